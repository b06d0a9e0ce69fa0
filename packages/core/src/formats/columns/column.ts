import type { FieldColumn } from './field-column.ts';

/** One field of a batch, whether the log has it or it is computed. */
export type Column = Pick<
  FieldColumn,
  'text' | 'numbers' | 'hashes' | 'hasSource' | 'mayHaveLiterals' | 'hasUnusable' | 'unusable'
>;

/** What holds something for each row of a batch, and so must hear when those change. */
export interface RowHolder {
  startBatch?(): void;
  /** Only the listed rows are left. */
  keep?(rowList: Uint32Array, count: number): void;
  /** Follows both of the others. */
  forget?(): void;
}
