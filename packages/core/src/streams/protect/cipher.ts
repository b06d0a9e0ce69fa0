import { groupDigits } from '../../base/wording.ts';
import type { Chunks } from '../../io/chunks.ts';
import { resized } from '../parse/split.ts';
import { byteStage, type Stage } from '../stage.ts';
import {
  checkedSecret,
  checkHeader,
  HEADER_BYTES,
  newHeader,
  refusal,
  type Secret,
  sealedBytes,
  segmentCipher,
  TAG_BYTES,
} from './envelope.ts';

/** Each segment is held until the next shows that it is not the last. No bytes at all make one empty segment. */
async function* numbered(segments: Chunks): AsyncGenerator<{ bytes: Buffer; index: number; isLast: boolean }> {
  let held: Buffer | undefined;
  let index = 0;
  for await (const segment of segments) {
    if (held) yield { bytes: held, index: index++, isLast: false };
    held = segment;
  }
  yield { bytes: held ?? Buffer.alloc(0), index, isLast: true };
}

/**
 * Encrypts bytes with AES-256-GCM, in segments of 64 KiB and under a new key for each stream.
 *
 * @example
 * await pipeline(createReadStream('db.dump'), createGzip(), encrypt({ key }), atomicFile('db.dump.gz.enc'));
 */
export function encrypt(secret: Secret): Stage<Buffer> {
  const own = checkedSecret(secret);
  return byteStage(async function* (chunks) {
    const header = newHeader(own);
    const cipher = await segmentCipher(header, own);
    for await (const { bytes, index, isLast } of numbered(resized(chunks, (index) => sealedBytes(index) - TAG_BYTES))) {
      if (index === 0) yield header;
      yield cipher.seal(bytes, index, isLast);
    }
  });
}

/**
 * Undoes `encrypt`. No byte comes out before its segment is verified. A wrong key, or bytes that were changed, moved,
 * added or cut off, fail the stream with the code `decrypt`.
 *
 * @example
 * await pipeline(createReadStream('db.dump.gz.enc'), decrypt({ key }), createGunzip(), atomicFile('db.dump'));
 */
export function decrypt(secret: Secret): Stage<Buffer> {
  const own = checkedSecret(secret);
  return byteStage(async function* (chunks) {
    const parts = resized(chunks, (index) => (index === 0 ? HEADER_BYTES : sealedBytes(index - 1)));
    const header: Buffer = (await parts.next()).value ?? Buffer.alloc(0);
    checkHeader(header, own);
    const cipher = await segmentCipher(header, own);
    let offset = HEADER_BYTES;
    for await (const { bytes, index, isLast } of numbered(parts)) {
      const plain = cipher.open(bytes, index, isLast);
      const end = groupDigits(offset + bytes.length);
      if (plain) yield plain;
      else if (bytes.length < TAG_BYTES || (isLast && cipher.open(bytes, index, false)))
        throw refusal(`it is cut short, at byte ${end}`);
      else if (!isLast && cipher.open(bytes, index, true)) throw refusal(`other data follows its end, at byte ${end}`);
      else if (index === 0) throw refusal(`the ${own.key ? 'key' : 'passphrase'} is wrong, or the data is damaged`);
      else throw refusal(`the segment at byte ${groupDigits(offset)} is damaged, cut short or out of order`);
      offset += bytes.length;
    }
  });
}
