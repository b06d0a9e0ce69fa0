import { damaged } from './archive-errors.ts';
import type { Cursor } from './cursor.ts';
import { DAMAGED, FINISHED, NEEDS_INPUT } from './inflate-layout.ts';
import { Inflater } from './inflater.ts';

/** The first pieces of output are small, because often only the head of a file is wanted. */
const FIRST_OUTPUT_BYTES = 4 * 1024;
const OUTPUT_GROWTH = 15;

/** Of all the output. The checksum is CRC-32. */
export interface Totals {
  checksum: number;
  length: number;
}

/** Inflates the DEFLATE stream at the cursor. Each chunk that it gives is overwritten by the next. */
export async function* inflate(cursor: Cursor): AsyncGenerator<Buffer, Totals> {
  const inflater = Inflater.borrow();
  try {
    inflater.restart();
    let [checksum, length] = [0, 0];
    for (let outcome = NEEDS_INPUT; outcome !== FINISHED; ) {
      const step = inflater.inflate(cursor.unread, Math.max(FIRST_OUTPUT_BYTES, length * OUTPUT_GROWTH));
      outcome = step.outcome;
      cursor.take(step.used);
      checksum = inflater.crc32(step.output, checksum);
      length += step.output.length;
      if (step.output.length > 0) yield step.output;
      if (outcome === DAMAGED) throw damaged(cursor.kind, 'it holds a code that is not valid');
      if (outcome === NEEDS_INPUT && step.sawAll) await cursor.need(cursor.unread.length + 1);
    }
    return { checksum, length };
  } finally {
    inflater.giveBack();
  }
}
