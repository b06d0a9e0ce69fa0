// A log is known by its text, because rotation changes its name, its inode and even its compression.
import { LINE_FEED } from '../base/bytes.ts';

/** Some of a log's text, and the offset where that stands. */
export interface Excerpt {
  at: number;
  bytes: Buffer;
}

/** Stands for an excerpt in a few bytes. It has a digest for each line, so that a shorter excerpt can be compared too. */
export interface Fingerprint {
  at: number;
  length: number;
  /** One for each of the first lines, and a last one for the rest, which may be empty. */
  digests: string;
}

const MAX_LINES = 32;
const DIGEST_BYTES = 6;
const DIGEST_LENGTH = 8;
const digest = Buffer.alloc(DIGEST_BYTES);

/** Two multiplicative hashes, 48 bits in all. States store them, so they must never change. */
function digestOf(bytes: Buffer, start: number, end: number): string {
  let [low, high] = [0x811c9dc5 | 0, end - start];
  for (let at = start; at < end; at++) {
    low = Math.imul(low ^ bytes[at], 0x01000193);
    high = Math.imul((high ^ (high >>> 15)) + bytes[at], 0x9e3779b1);
  }
  digest.writeInt32LE(low);
  digest.writeUInt16LE(high >>> 16, 4);
  return digest.toString('base64');
}

export function fingerprintOf({ at, bytes }: Excerpt): Fingerprint {
  let [digests, start] = ['', 0];
  for (let end = bytes.indexOf(LINE_FEED) + 1, lines = 0; end > 0 && lines < MAX_LINES; lines++) {
    digests += digestOf(bytes, start, end);
    [start, end] = [end, bytes.indexOf(LINE_FEED, end) + 1];
  }
  return { at, length: bytes.length, digests: digests + digestOf(bytes, start, bytes.length) };
}

/** Logs that start alike have the same key. */
export const keyOf = ({ at, digests }: Fingerprint) => `${at} ${digests.slice(0, DIGEST_LENGTH)}`;

/** Whether one may be the start of the other, as far as their whole lines show. */
export function startAlike(left: Fingerprint, right: Fingerprint): boolean {
  if (left.at !== right.at || left.length === right.length)
    return left.at === right.at && left.digests === right.digests;
  const [shorter, longer] = left.length < right.length ? [left, right] : [right, left];
  return longer.digests.startsWith(shorter.digests.slice(0, -DIGEST_LENGTH));
}

/** The same for text at hand, which shows more if it is the longer. */
export function agrees(known: Fingerprint, { at, bytes }: Excerpt): boolean {
  return startAlike(known, fingerprintOf({ at, bytes: bytes.subarray(0, known.length) }));
}
