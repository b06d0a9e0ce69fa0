import type { Table } from '../../base/result.ts';
import type { Zone } from '../../base/time/zone.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import type { Groups } from './groups.ts';
import type { Storage } from './temporary-file.ts';

export interface TableContext {
  kernel: Kernel;
  zone: Zone;
  storage: Storage;
}

/** One table's share of a partial. */
export interface TablePartial {
  /** Whatever the kind of table keeps beside its groups. */
  header: Uint8Array;
  frames: Uint8Array[];
}

/** What a kind of table adds to its result. */
export type TableNotes = Partial<Pick<Table, 'groups' | 'estimated' | 'errorBound' | 'bucket'>>;

/** A way of keeping a table's groups within bounds. */
export interface BoundedTable {
  readonly groups: Groups;
  add(batch: Batch): void;
  toPartial(): TablePartial;
  merge(partial: TablePartial): void;
  /** Pauses each time that `groups` holds a further share of the final groups. */
  finish(): Generator<void, TableNotes>;
}

/** Copies of all groups' frames, each with a buffer of its own so that it can move between threads. */
export function ownFrames(groups: Groups): Uint8Array[] {
  return Array.from(groups.encode(), (frame) => frame.slice());
}
