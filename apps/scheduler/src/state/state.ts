import type { ReadOptions } from '@ripsaw/core';
import type { PlainTally, Tally } from '@ripsaw/core/base';
import type { PartialResult } from '@ripsaw/core/exec';
import type { Checkpoint, History } from '@ripsaw/core/follow';
import type { SavedQuery } from './saved-query.ts';

export interface SavedLog {
  checkpoint: Checkpoint;
  tally: Tally;
}

/** What a run saves for the next. */
export interface State {
  query: SavedQuery;
  reading: ReadOptions;
  passed: Omit<History, 'checkpoints'>;
  logs: SavedLog[];
  partial: PartialResult;
}

/** All of it but the partial, as JSON holds it. The open record is in base64. */
export interface StateIndex extends Pick<State, 'query' | 'reading'>, Omit<History, 'checkpoints'> {
  logs: { checkpoint: Omit<Checkpoint, 'openRecord'> & { openRecord: string }; tally: PlainTally }[];
}
