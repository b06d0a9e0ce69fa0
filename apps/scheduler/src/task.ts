import { addSkipped, emptyTally, type Skipped, type Tally } from '@ripsaw/core/base';
import type { Piece } from '@ripsaw/core/formats';
import type { KnownFile } from './inputs/identity.ts';
import type { PackedFile } from './inputs/packed.ts';

export interface Origin {
  /** The input's place in the list of inputs. */
  input: number;
  path: string;
}

export type Task =
  | (Origin & Piece & KnownFile & { kind: 'range' })
  | (Origin & Piece & { kind: 'block'; bytes: Uint8Array })
  | (Origin & Piece & { kind: 'skipped'; skipped: Skipped })
  /** A whole file that must be decoded. Where its text ends is known only afterwards. */
  | (Origin & Piece & PackedFile & { kind: 'packed' });

export interface Report {
  tally: Tally;
  /** The bytes of text that were read. */
  bytes: number;
  /** Why no more could be read. */
  error?: string;
  /** A block's bytes, handed back to be filled again: left to the garbage collector, they pile up. */
  spent?: Uint8Array;
}

export function reportOnSkipped({ skipped, start, end }: Task & { kind: 'skipped' }): Report {
  const tally = emptyTally();
  addSkipped(tally, skipped);
  return { tally, bytes: end - start };
}
