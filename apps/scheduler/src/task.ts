import type { Oversized, Tally } from '@ripsaw/core/engine';

interface Piece {
  /** The input's place in the list of inputs. */
  input: number;
  path: string;
  format: string;
  start: number;
  end: number;
}

/** Whole records of one input, to be scanned by any thread. */
export type Task =
  | (Piece & { kind: 'range' /** Tells whether the path still names the same file. */; identity: string })
  | (Piece & { kind: 'block'; bytes: Uint8Array })
  | (Piece & { kind: 'oversized'; record: Oversized });

export interface Report {
  tally: Tally;
  /** Why the task's bytes could not all be read. The tally covers those that were. */
  error?: string;
  /** A block's bytes, handed back to be filled again: left to the garbage collector, they pile up. */
  spent?: Uint8Array;
}
