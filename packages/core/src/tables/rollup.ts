import { cutColumn } from '../fields/parts.ts';
import { partOf } from '../fields/sources.ts';
import { Arena } from '../kernel/arena.ts';
import type { Kernel, Spans } from '../kernel/kernel.ts';
import { TOP_LIST_EXACT_BYTES, TOP_LIST_EXACT_VALUES } from '../limits.ts';
import type { BoundedTable } from './table.ts';

/** Well before a top list starts to drop values. */
const FULL_SHARE = 0.8;

/**
 * Fills a table from the groups of another, when its key is a part of the other's key. That spares a second
 * look-up for every record, but works only while the source has every value, so it is done once, as late as possible.
 */
export class Rollup {
  constructor(
    readonly source: BoundedTable,
    readonly target: BoundedTable,
  ) {}

  get isDue(): boolean {
    const { size, keyBytes } = this.source.groups;
    return size > TOP_LIST_EXACT_VALUES * FULL_SHARE || keyBytes > TOP_LIST_EXACT_BYTES * FULL_SHARE;
  }

  run(kernel: Kernel): void {
    const part = partOf(this.target.groups.spec.keys[0].field);
    const derived = new Arena(kernel);
    const editKeys = (keys: Spans, rows: number) => part && cutColumn(kernel, derived, keys, rows, part);
    for (const frame of this.source.groups.encode()) {
      this.target.groups.merge(frame, editKeys);
      derived.clear();
    }
  }
}
