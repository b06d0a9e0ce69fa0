// A partial as one run of bytes, to store or send. docs/stream-formats.md describes the layout.
import { ByteReader, ByteWriter } from '../../base/binary.ts';
import { asBuffer } from '../../base/bytes.ts';
import { RipsawError } from '../../base/errors.ts';
import { zlib } from '../../base/lazily.ts';
import type { Chunks } from '../../io/chunks.ts';
import { Reader, readBytes } from '../../io/reader.ts';
import type { PartialResult } from './partial.ts';

const MAGIC = Buffer.from('RSWP').readUInt32LE();
const VERSION = 2;
const WORD_BYTES = 4;
/** The magic number, the version and the whole length. */
const HEAD_BYTES = 3 * WORD_BYTES;

/** `query` is any text that tells which partials may be merged. */
export function encodePartial(query: string, partial: PartialResult): Buffer {
  const writer = new ByteWriter();
  writer.word(MAGIC);
  writer.word(VERSION);
  writer.word(0);
  writer.bytes(Buffer.from(query));
  writer.word(partial.length);
  for (const { layout, header, frames } of partial) {
    writer.bytes(Buffer.from(JSON.stringify(layout ?? null)));
    writer.bytes(header);
    writer.word(frames.length);
    for (const frame of frames) writer.bytes(frame);
  }
  const body = writer.take();
  const bytes = Buffer.concat([body], body.length + WORD_BYTES);
  bytes.writeUInt32LE(bytes.length, HEAD_BYTES - WORD_BYTES);
  bytes.writeUInt32LE(zlib().crc32(bytes.subarray(0, body.length)), body.length);
  return bytes;
}

/** The partials that stand one after another in some bytes. */
export async function* decodePartials(
  chunks: Chunks,
): AsyncGenerator<{ name: string; query: string; partial: PartialResult }> {
  const source = new Reader(chunks);
  for (let number = 1; ; number++) {
    const name = `Partial ${number}`;
    const refusal = (reason: string) => new RipsawError('input', `${name} ${reason}.`);
    const head = await readBytes(source, HEAD_BYTES);
    if (head.length === 0) return;
    const [magic, version, length] = [0, 1, 2].map((word) =>
      head.length < HEAD_BYTES ? 0 : head.readUInt32LE(word * WORD_BYTES),
    );
    if (magic !== MAGIC) throw refusal('is not a Ripsaw partial');
    if (version < 1 || version > VERSION)
      throw refusal(`has format version ${version}, but this Ripsaw reads only 1 to ${VERSION}`);
    const rest = await readBytes(source, Math.max(WORD_BYTES, length - HEAD_BYTES));
    if (rest.length < Math.max(WORD_BYTES, length - HEAD_BYTES)) throw refusal('is cut short');
    const body = rest.subarray(0, -WORD_BYTES);
    if (zlib().crc32(body, zlib().crc32(head)) !== rest.readUInt32LE(body.length))
      throw refusal('is damaged: its checksum is wrong');

    const reader = new ByteReader(body);
    const listOf = <Item>(read: () => Item) => Array.from({ length: reader.word() }, read);
    const text = () => asBuffer(reader.bytes()).toString();
    const query = text();
    const partial = listOf(() => ({
      layout: (version > 1 && JSON.parse(text())) || undefined,
      header: reader.bytes(),
      frames: listOf(() => reader.bytes()),
    }));
    yield { name, query, partial };
  }
}
