import type { FormatSpec, Skipped, Tally } from '@ripsaw/core/engine';

interface Piece {
  /** The input's place in the list of inputs. */
  input: number;
  path: string;
  format: FormatSpec;
  /** Offsets in the input's text, after any decompression and decoding. */
  start: number;
  end: number;
}

/** `identity` tells whether a path still names the same file. */
export type Task =
  | (Piece & { kind: 'range'; identity: string })
  | (Piece & { kind: 'block'; bytes: Uint8Array })
  | (Piece & { kind: 'skipped'; skipped: Skipped })
  /** A whole file that must be decoded. Where its text ends is known only afterwards. */
  | (Piece & { kind: 'packed'; identity: string; size: number; encoding?: string });

export interface Report {
  tally: Tally;
  /** The bytes of text that were read. */
  bytes: number;
  /** Why no more could be read. */
  error?: string;
  /** A block's bytes, handed back to be filled again: left to the garbage collector, they pile up. */
  spent?: Uint8Array;
}
