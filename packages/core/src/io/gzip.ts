import { countLeadingNuls } from '../base/bytes.ts';
import { cutShort, damaged } from './archive-errors.ts';
import type { Chunks } from './chunks.ts';
import { DAMAGED, FINISHED, NEEDS_INPUT } from './inflate-layout.ts';
import { Inflater } from './inflater.ts';

/** The first pieces of output are small, because often only the head of a file is wanted. */
const FIRST_OUTPUT_BYTES = 4 * 1024;
const OUTPUT_GROWTH = 15;

// RFC 1952
const MAGIC = Buffer.of(0x1f, 0x8b, 0x08);
const FIXED_HEADER_BYTES = 10;
const MAX_HEADER_BYTES = 1024 * 1024;
const TRAILER_BYTES = 8;
const FLAGS = { checksum: 2, extra: 4, name: 8, comment: 16 };

/** Undefined if the bytes end inside the header. */
function headerLength(bytes: Buffer): number | undefined {
  const flags = bytes[MAGIC.length];
  let end = FIXED_HEADER_BYTES;
  if (flags & FLAGS.extra) end += 2 + (bytes.length < end + 2 ? 0 : bytes.readUInt16LE(end));
  for (const text of [FLAGS.name, FLAGS.comment]) if (flags & text) end = bytes.indexOf(0, end) + 1 || bytes.length + 1;
  if (flags & FLAGS.checksum) end += 2;
  return end <= bytes.length ? end : undefined;
}

/** Reads all members. Each chunk that it gives is overwritten by the next. */
export async function* gunzip(chunks: Chunks): AsyncGenerator<Buffer> {
  const source = chunks[Symbol.asyncIterator]();
  const inflater = Inflater.borrow();
  let unread: Buffer = Buffer.alloc(0);
  const readMore = async () => {
    const { done, value } = await source.next();
    if (!done) unread = unread.length === 0 ? value : Buffer.concat([unread, value]);
    return !done;
  };
  const needMore = async () => {
    if (!(await readMore())) throw cutShort('gzip');
  };

  async function* readMember(): AsyncGenerator<Buffer> {
    for (; ; await needMore()) {
      const start = unread.subarray(0, MAGIC.length);
      if (
        !start.equals(MAGIC.subarray(0, start.length)) ||
        (unread.length > MAX_HEADER_BYTES && !headerLength(unread))
      ) {
        throw damaged('gzip', 'other data follows it');
      }
      if (headerLength(unread)) break;
    }
    unread = unread.subarray(headerLength(unread));

    inflater.restart();
    let [checksum, length] = [0, 0];
    for (let outcome = NEEDS_INPUT; outcome !== FINISHED; ) {
      const step = inflater.inflate(unread, Math.max(FIRST_OUTPUT_BYTES, length * OUTPUT_GROWTH));
      outcome = step.outcome;
      unread = unread.subarray(step.used);
      checksum = inflater.crc32(step.output, checksum);
      length += step.output.length;
      if (step.output.length > 0) yield step.output;
      if (outcome === DAMAGED) throw damaged('gzip', 'it holds a code that is not valid');
      if (outcome === NEEDS_INPUT && step.sawAll) await needMore();
    }

    while (unread.length < TRAILER_BYTES) await needMore();
    if (unread.readUInt32LE(0) !== checksum || unread.readUInt32LE(4) !== length >>> 0)
      throw damaged('gzip', 'its checksum is wrong');
    unread = unread.subarray(TRAILER_BYTES);
  }

  try {
    while (unread.length > 0 || (await readMore())) {
      unread = unread.subarray(countLeadingNuls(unread));
      if (unread.length > 0) yield* readMember();
    }
  } finally {
    inflater.giveBack();
    await source.return?.();
  }
}
