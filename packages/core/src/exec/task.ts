import { addSkipped, emptyTally, type Skipped, type Tally } from '../base/tally.ts';
import type { Piece } from '../formats/cutting/piece-cutter.ts';
import type { SourceReference } from '../io/byte-source.ts';

export interface Origin {
  /** The number of the input's account. */
  input: number;
  path: string;
  /** Set if the plan needs the numbers of lines. NaN if those above were passed over. */
  linesAbove?: number;
}

/** A part of an input to scan. It is plain data, so that it can cross threads. */
export type Task =
  | (Origin & Piece & { kind: 'range'; source: SourceReference })
  | (Origin & Piece & { kind: 'block'; bytes: Uint8Array })
  /** A whole source that must be decompressed or decoded. Where its text ends is known only afterwards. */
  | (Origin & Piece & { kind: 'encoded'; source: SourceReference; encoding?: string })
  /** Nothing is left to scan, but the report must be accounted for in its turn. */
  | (Origin & { kind: 'counted'; report: Report });

export interface Report {
  tally: Tally;
  /** The bytes of text that were read. */
  bytes: number;
  /** Why no more could be read. */
  error?: string;
  /** A block's bytes, handed back to be filled again: left to the garbage collector, they pile up. */
  spent?: Uint8Array;
}

export interface Outcome {
  task: Task;
  report: Report;
}

export function skippedTask(origin: Origin, { start, end }: Piece, skipped: Skipped): Task {
  const tally = emptyTally();
  addSkipped(tally, skipped);
  return { kind: 'counted', ...origin, report: { tally, bytes: end - start } };
}

export const failureReport = (error: string): Report => ({ tally: emptyTally(), bytes: 0, error });
