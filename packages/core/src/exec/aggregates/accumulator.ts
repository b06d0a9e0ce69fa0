import type { AggregateSpec } from '../../expr/aggregates.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import type { Arena } from '../../kernel/arena.ts';

/** A value of a table before it is shown. A time is its milliseconds. */
export type Cell = string | number | boolean | null;

/** The running state of an aggregate for every group of a table. Its values must not depend on the order of input. */
export interface Accumulator {
  /** Roughly the memory held. */
  readonly bytes: number;
  /** Makes room for this many groups. */
  reserve?(groups: number): void;
  /** `groups` has each row's group, in the kernel's memory. Without it, all rows are in the first. */
  add(groups: Uint32Array | undefined, batch: Batch): void;
  /** The states of at most a batch of groups, whose ids are in the kernel's memory. */
  encode(groups: Uint32Array, scratch: Arena): Uint8Array;
  /** Adds what `encode` gave, now in the kernel's memory, to these groups. It may start at any byte, unaligned. */
  merge(groups: Uint32Array, states: Uint8Array): void;
  /** Roughly what these groups' states take, if that is not a few floats each. */
  bytesOf?(groups: Uint32Array): number;
  /** Some groups among which are those with the `top` largest values, if that is quicker than asking for each value. */
  leaders?(top: number): Uint32Array;
  value(group: number, spec: AggregateSpec): Cell;
  isEstimate?(group: number): boolean;
  /** `willRefill` keeps memory that will be needed again. */
  clear(willRefill: boolean): void;
}
