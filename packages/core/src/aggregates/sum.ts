import type { ByteReader, ByteWriter } from '../binary.ts';
import type { Batch } from '../scan/batch.ts';
import type { Accumulator } from './accumulator.ts';
import { FloatStates } from './float-states.ts';
import type { AggregateSpec } from './registry.ts';

const TOTAL = 0;
/** What rounding has dropped from the total. With it a sum has about 106 bits, so the order of input does not show. */
const DROPPED = 1;
const COUNT = 2;
const WIDTH = 3;

const MAX_EXACT_SUM = 2 ** 100;

/** Knuth's two-sum. */
function addExactly(states: Float64Array, at: number, value: number): void {
  const before = states[at + TOTAL];
  const total = before + value;
  const taken = total - before;
  states[at + TOTAL] = total;
  states[at + DROPPED] += before - (total - taken) + (value - taken);
}

/** `sum` and `avg`. */
export class Sum extends FloatStates implements Accumulator {
  constructor(readonly field: string) {
    super(WIDTH);
  }

  add(groups: Uint32Array, batch: Batch): void {
    const { states } = this;
    const numbers = batch.field(this.field).numbers();
    for (let row = 0, { rows } = batch; row < rows; row++) {
      if (Number.isNaN(numbers[row])) continue;
      const at = groups[row] * WIDTH;
      addExactly(states, at, numbers[row]);
      states[at + COUNT]++;
    }
  }

  write(group: number, writer: ByteWriter): void {
    for (let part = 0; part < WIDTH; part++) writer.float(this.states[group * WIDTH + part]);
  }

  merge(group: number, reader: ByteReader): void {
    const at = group * WIDTH;
    addExactly(this.states, at, reader.float());
    this.states[at + DROPPED] += reader.float();
    this.states[at + COUNT] += reader.float();
  }

  value(group: number, { kind }: AggregateSpec): number | string | null {
    const { states } = this;
    const at = group * WIDTH;
    if (states[at + COUNT] === 0) return null;
    const [total, dropped] = [states[at + TOTAL], states[at + DROPPED]];
    const sum = total + dropped;
    if (!Number.isFinite(sum)) return String(total);
    // A JSON reader would round a whole number this large, so it is given as its digits.
    const isLargeWhole =
      Math.abs(sum) > Number.MAX_SAFE_INTEGER && Math.abs(sum) < MAX_EXACT_SUM && Number.isInteger(dropped);
    if (kind === 'sum' && isLargeWhole) return String(BigInt(total) + BigInt(dropped));
    const value = kind === 'avg' ? sum / states[at + COUNT] : sum;
    // The last digits only show how decimals were rounded to binary: 0.1 + 0.2 is 0.3.
    return Number.isInteger(value) || kind === 'avg' ? value : Number(value.toPrecision(15));
  }
}
