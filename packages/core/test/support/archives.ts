// Writers of zip and tar for tests. A member is `[name, content, options]`.
import { crc32, deflateRawSync } from 'node:zlib';

const MARCH_2025 = Date.UTC(2025, 2, 15);

/** Little-endian numbers, each given as `[bytes, value]`. */
function numbers(...fields) {
  return Buffer.concat(
    fields.map(([length, value]) => {
      const bytes = Buffer.alloc(length);
      bytes.writeUIntLE(value, 0, length);
      return bytes;
    }),
  );
}

/** With `isStreamed`, sizes and checksums come after each member. `stored` stands in for the member's packed bytes. */
export function zipOf(members, { isStreamed = false } = {}) {
  const [parts, directory] = [[], []];
  let offset = 0;
  for (const [path, content = '', { method = 8, modified = MARCH_2025, link, stored } = {}] of members) {
    const [name, bytes, time] = [Buffer.from(path), Buffer.from(link ?? content), new Date(modified)];
    const packed = stored ?? (method === 8 ? deflateRawSync(bytes) : bytes);
    const date = ((time.getUTCFullYear() - 1980) << 9) | ((time.getUTCMonth() + 1) << 5) | time.getUTCDate();
    const start = numbers([2, 20], [2, isStreamed ? 8 : 0], [2, method], [2, 0], [2, date]);
    const sums = numbers([4, crc32(bytes)], [4, packed.length], [4, bytes.length]);
    const lengths = numbers([2, name.length], [2, 0]);
    const member = Buffer.concat([
      ...[Buffer.from('PK\x03\x04'), start, isStreamed ? Buffer.alloc(12) : sums, lengths, name, packed],
      ...(isStreamed ? [Buffer.from('PK\x07\x08'), sums] : []),
    ]);
    const place = numbers([6, 0], [2, 0], [2, link ? 0o120777 : 0o100644], [4, offset]);
    directory.push(Buffer.from('PK\x01\x02\x14\x03'), start, sums, lengths, place, name);
    parts.push(member);
    offset += member.length;
  }
  const listed = Buffer.concat(directory);
  const end = numbers([4, 0], [2, members.length], [2, members.length], [4, listed.length], [4, offset], [2, 0]);
  return Buffer.concat([...parts, listed, Buffer.from('PK\x05\x06'), end]);
}

export function tarOf(members) {
  const octal = (value, digits) => value.toString(8).padStart(digits, '0');
  const blocks = members.flatMap(([name, content = '', { modified = MARCH_2025, link, type } = {}]) => {
    const [header, bytes] = [Buffer.alloc(512), Buffer.from(content)];
    header.write(name);
    header.write(`0000644\0${'0000000\0'.repeat(2)}${octal(bytes.length, 11)}\0${octal(modified / 1000, 11)}\0`, 100);
    header.write(`        ${type ?? (link ? 2 : name.endsWith('/') ? 5 : 0)}${link ?? ''}`, 148);
    header.write('ustar\x0000', 257);
    header.write(
      `${octal(
        header.reduce((sum, byte) => sum + byte, 0),
        6,
      )}\0`,
      148,
    );
    return [header, bytes, Buffer.alloc(-bytes.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

/** A copy in which one bit differs. */
export function flipped(bytes, at, bit = 0) {
  const copy = Buffer.from(bytes);
  copy[at < 0 ? bytes.length + at : at] ^= 1 << bit;
  return copy;
}
