// Where the entries of a live run come from: files, or one stream.

import type { Checkpoint, Entry, History } from '@ripsaw/core/follow';
import type { BlockStore } from '../inputs/block-store.ts';
import type { Progress } from '../options.ts';

/** How one input stands now. */
export interface InputStatus {
  path: string;
  checkpoint?: Checkpoint;
  error?: string;
  warning?: string;
}

export interface Feed {
  readonly blocks: BlockStore;
  readonly checkpoints: Checkpoint[];
  readonly history: History;
  readonly progress: Pick<Progress, 'bytes' | 'totalBytes'>;
  /** Whether a poll itself waits for text, so that there need be no pause between two. */
  readonly waits: boolean;
  readonly isEnded: boolean;
  /** What is new. With `isLast`, no record waits for its input to go quiet. */
  poll(isLast: boolean): AsyncGenerator<Entry>;
  statuses(): InputStatus[];
  close(): void;
}

export interface FeedOptions {
  history?: History;
  /** This and the next two are as for a `Tracker`. */
  takesOpenRecords: boolean;
  takesWholePast?: boolean;
  starts?: Map<string, number>;
  /** The real path of a file that is never an input. */
  leavesOut?: string;
}

const LOST =
  'was moved out of sight, truncated or rewritten between two runs. Lines that were added before that are missing from the totals, and any that its new text repeats count twice.';

/** For logs that no file holds now. Each name is warned of once, however often its log was lost. */
export function statusesOfSaved(checkpoints: Checkpoint[]): InputStatus[] {
  const lastLost = new Map(checkpoints.filter(({ status }) => status === 'lost').map((lost) => [lost.path, lost]));
  return checkpoints.map((checkpoint) => {
    const { path } = checkpoint;
    return { path, checkpoint, ...(lastLost.get(path) === checkpoint && { warning: LOST }) };
  });
}
