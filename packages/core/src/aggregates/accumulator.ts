import type { ByteReader, ByteWriter } from '../binary.ts';
import type { Batch } from '../scan/batch.ts';
import type { AggregateSpec } from './registry.ts';

/** The running state of an aggregate for every group of a table. Its values must not depend on the order of input. */
export interface Accumulator {
  /** Roughly the memory held. */
  readonly bytes: number;
  /** Makes room for this many groups. */
  reserve(groups: number): void;
  /** `groups` has each row's group, in the kernel's memory. Without it, all rows are in the first. */
  add(groups: Uint32Array | undefined, batch: Batch): void;
  write(group: number, writer: ByteWriter): void;
  /** Adds what `write` wrote. */
  merge(group: number, reader: ByteReader): void;
  value(group: number, spec: AggregateSpec): number | string | null;
  isEstimate?(group: number): boolean;
  /** `willRefill` keeps memory that will be needed again. */
  clear(willRefill: boolean): void;
}
