import { countLeadingNuls, countLineFeeds } from '../base/bytes.ts';
import { emptyTally, type Tally } from '../base/tally.ts';
import { BinaryError, checkIsText } from '../io/binary-files.ts';
import { IDLE, type Reader, skipBytes } from '../io/reader.ts';
import { withoutByteOrderMark } from './clean.ts';
import { type Clues, detectFormat } from './detect.ts';
import type { Format } from './format.ts';
import { quotedFraming } from './quoted-framing.ts';
import { toWholeLines } from './sample.ts';

/** Where records are wanted as they come: how long detection waits for more of a quiet stream, in milliseconds. */
export const IDLE_TIMEOUT = 200;

/** What the head of an input shows. */
export interface Inspection {
  format: Format;
  /** Where its records start: after a hole, a byte-order mark, and a table's titles and header. */
  start: number;
  /** What lies before that. */
  preamble: Tally;
  /** The first whole lines from `start` on. */
  sample: Buffer;
}

const GLANCE_BYTES = 2 * 1024;
/** Detection looks further only if it finds nothing, or too few records. */
const HEAD_SIZES = [64 * 1024, 2 * 1024 * 1024];

/** Returns the number of NULs passed over. */
export async function skipHole(reader: Reader): Promise<number> {
  let skipped = 0;
  for await (const chunk of reader) {
    const nuls = countLeadingNuls(chunk);
    skipped += nuls;
    if (nuls === chunk.length) continue;
    reader.putBack(chunk.subarray(nuls));
    return skipped;
  }
  if (skipped > 0) throw new BinaryError('is a binary file of nothing but NUL bytes');
  return 0;
}

/** Fewer lines in no known format may be a banner or a header, so detection waits for more. */
export const LINES_TO_GIVE_UP = 10;

/**
 * Up to `size` bytes, which stay in the reader. So does a failure, for the scan to report. Once it has more than
 * `knownLines` lines, it stops at a pause of `idleTimeout`.
 */
async function peekHead(reader: Reader, size: number, idleTimeout: number | undefined, knownLines: number) {
  const chunks: Buffer[] = [];
  let [lines, isIdle] = [0, false];
  for (let length = 0; length < size; ) {
    const chunk = await reader.read(lines > knownLines ? idleTimeout : undefined).catch(() => undefined);
    isIdle = chunk === IDLE;
    if (chunk === undefined || chunk === IDLE) break;
    length += chunk.length;
    // A chunk may be overwritten by the next.
    chunks.push(length < size ? Buffer.from(chunk) : chunk);
    if (idleTimeout !== undefined) lines += countLineFeeds(chunk);
  }
  const head = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
  reader.putBack(head);
  return { head: head.subarray(0, size), lines, isIdle };
}

function tallyPreamble(titles: Buffer, nulBytes: number): Tally {
  const tally = emptyTally();
  tally.oddities.nulBytes = nulBytes;
  for (const line of titles.toString('latin1').split('\n').slice(0, -1)) {
    tally.lines[/^[\s,;|]*$/.test(line) ? 'blank' : 'header']++;
    tally.lines.total++;
  }
  return tally;
}

const ENOUGH_RECORDS = 3;
/** Lists that no ordinary record is likely to start with. */
const SURE_LISTS = ['Records', 'logEvents', 'resourceLogs'];

/** Whether `rows`, the head from where its records start, is too short for records as long as these. */
function showsTooLittle(format: Format, rows: Buffer): boolean {
  const { listKey, delimiter = ',' } = format.spec;
  // Only what follows the list can show that it belongs to an ordinary record.
  if (listKey !== undefined) return !SURE_LISTS.includes(listKey) && !rows.includes('\n{');
  if (format.foldsLines) return false;
  // Until a quoted cell closes, its lines may pass for any format.
  let end = 0;
  const next = quotedFraming(delimiter).splitter(rows, () => {
    end = rows.length;
  });
  for (let count = 0; count < ENOUGH_RECORDS && end < rows.length; count++) end = Math.max(next(end), end);
  return end >= rows.length;
}

export interface InspectOptions {
  /** How many quiet milliseconds end the wait for more of a stream. Without it, the wait has no end. */
  idleTimeout?: number;
  /** A format that a glance at the head is enough for, because many inputs before this one had it. */
  expected?: Format;
}

/** Leaves the reader where the records start. Undefined for an empty input. */
export async function inspect(
  reader: Reader,
  clues: Clues,
  { idleTimeout, expected }: InspectOptions,
): Promise<Inspection | undefined> {
  const nulBytes = await skipHole(reader);
  const sizes = [...(expected ? [GLANCE_BYTES] : []), ...HEAD_SIZES];
  for (let knownLines = clues.header ?? 0; ; ) {
    const [size] = sizes;
    const { head, lines: lineCount, isIdle } = await peekHead(reader, size, idleTimeout, knownLines);
    if (head.length === 0) break;
    checkIsText(head);
    const mark = head.length - withoutByteOrderMark(head).length;
    const lines = toWholeLines(head.subarray(mark), head.length < size);
    const { format, rowsStart } = detectFormat(lines, { ...clues, isUtf8: clues.isUtf8 || mark > 0 });
    const isDoubtful = format.spec.isGuess || (size === GLANCE_BYTES && format !== expected);
    knownLines = lineCount;
    // No record could be given yet, so waiting delays nothing.
    if (isIdle && (rowsStart === lines.length || (isDoubtful && lineCount < LINES_TO_GIVE_UP))) continue;
    const wantsMore = isDoubtful || (size !== GLANCE_BYTES && showsTooLittle(format, head.subarray(mark + rowsStart)));
    if (wantsMore && head.length === size && sizes.shift() && sizes.length > 0) continue;
    const skipped = Math.min(head.length, mark + rowsStart);
    await skipBytes(reader, skipped);
    return {
      format,
      start: nulBytes + skipped,
      preamble: tallyPreamble(lines.subarray(0, rowsStart), nulBytes),
      sample: lines.subarray(rowsStart),
    };
  }
  return undefined;
}
