import { asBuffer } from '../../base/bytes.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import { LITERAL, NULL } from '../../kernel/layout.ts';
import { kindOf } from '../../kernel/spans.ts';
import type { Accumulator, Cell } from './accumulator.ts';

/** A record's place in the order, and its value. A record without a time has none here. */
type Entry = [time: number | null, path: string, offset: number, value: Cell];

const ENTRY_BYTES = 160;

const sizeOf = ([, , , value]: Entry) => ENTRY_BYTES + (typeof value === 'string' ? 2 * value.length : 0);

/**
 * `first`, or with a sign of -1 `last`: the value of the earliest record that has one. Records of one time are in the order
 * of their file, and files in that of their names. Those without a time count only where no other does.
 */
export class ByTime implements Accumulator {
  bytes = 0;
  #entries: (Entry | undefined)[] = [];
  /** By group, one more than its best row in the current batch. */
  #bestRows = new Uint16Array(1);

  constructor(
    readonly field: string,
    readonly sign: 1 | -1,
    readonly isTime: boolean,
  ) {}

  reserve(groups: number): void {
    if (groups > this.#bestRows.length) this.#bestRows = new Uint16Array(2 * groups);
    while (this.#entries.length < groups) this.#entries.push(undefined);
  }

  add(groups: Uint32Array | undefined, batch: Batch): void {
    const [column, times, offsets] = [batch.field(this.field), batch.field('time').numbers(), batch.offsets()];
    const [numbers, texts] = this.isTime ? [column.numbers()] : [undefined, column.text()];
    const [bestRows, { sign }] = [this.#bestRows, this];
    const rank = (row: number) => (Number.isNaN(times[row]) ? Number.POSITIVE_INFINITY : sign * times[row]);
    const touched: number[] = [];
    for (let row = 0, { rows } = batch; row < rows; row++) {
      if (texts ? kindOf(texts, row) === NULL : Number.isNaN(numbers?.[row])) continue;
      const group = groups ? groups[row] : 0;
      const best = bestRows[group] - 1;
      if (best === -1) touched.push(group);
      if (best === -1 || rank(row) < rank(best) || (sign === -1 && rank(row) === rank(best))) bestRows[group] = row + 1;
    }
    for (const group of touched) {
      const row = bestRows[group] - 1;
      bestRows[group] = 0;
      const entry: Entry = [Number.isNaN(times[row]) ? null : times[row], batch.path, offsets(row), null];
      if (this.#compare(entry, this.#entries[group]) > 0) continue;
      const text = texts && batch.kernel.textAt(texts, row);
      const isScalar = texts && kindOf(texts, row) === LITERAL && !/^[[{]/.test(text ?? '');
      entry[3] = numbers?.[row] ?? (isScalar ? JSON.parse(text ?? '') : text);
      this.#offer(group, entry);
    }
  }

  encode(groups: Uint32Array): Uint8Array {
    return Buffer.from(JSON.stringify(Array.from(groups, (group) => this.#entries[group] ?? null)));
  }

  merge(groups: Uint32Array, states: Uint8Array): void {
    const entries: (Entry | null)[] = JSON.parse(asBuffer(states).toString());
    for (const [index, entry] of entries.entries()) if (entry) this.#offer(groups[index], entry);
  }

  bytesOf(groups: Uint32Array): number {
    return groups.reduce((sum, group) => sum + sizeOf(this.#entries[group] ?? [null, '', 0, null]), 0);
  }

  value(group: number): Cell {
    return this.#entries[group]?.[3] ?? null;
  }

  clear(): void {
    this.#entries = [];
    this.bytes = 0;
  }

  /** Below 0 if `entry` is the better. */
  #compare(entry: Entry, other: Entry | undefined): number {
    if (!other) return -1;
    const [[time, path, offset], [otherTime, otherPath, otherOffset]] = [entry, other];
    if (time !== otherTime) return time === null ? 1 : otherTime === null ? -1 : this.sign * (time - otherTime);
    return this.sign * (path === otherPath ? offset - otherOffset : path < otherPath ? -1 : 1);
  }

  #offer(group: number, entry: Entry): void {
    const kept = this.#entries[group];
    // Partials from different machines may have the same paths and offsets.
    const order =
      this.#compare(entry, kept) || (JSON.stringify(entry[3]) < JSON.stringify(kept?.[3]) ? -this.sign : this.sign);
    if (order > 0) return;
    this.bytes += sizeOf(entry) - (kept ? sizeOf(kept) : 0);
    this.#entries[group] = entry;
  }
}
