// Where the entries of a live run come from: files, or one stream.

import type { Entry, History, Place } from '@ripsaw/core/follow';
import type { BlockStore } from '../inputs/block-store.ts';
import type { LiveOptions, Progress } from '../options.ts';

/** What the accounts say of one input now. */
export interface Standing {
  path: string;
  place?: Place;
  error?: string;
  warning?: string;
}

export interface Feed {
  readonly blocks: BlockStore;
  readonly places: Place[];
  readonly history: History;
  readonly progress: Pick<Progress, 'bytes' | 'totalBytes'>;
  /** Whether a look itself waits for text, so that there need be no pause between two. */
  readonly waits: boolean;
  readonly isEnded: boolean;
  /** What is new. With `isLast`, no record waits for its input to go quiet. */
  look(isLast: boolean): AsyncGenerator<Entry>;
  standings(): Standing[];
  close(): void;
}

export interface FeedOptions extends LiveOptions {
  follows: boolean;
  history?: History;
  /** As for a `Tracker`. */
  takesOpenRecords: boolean;
  /** The real path of a file that is never an input. */
  leavesOut?: string;
}
