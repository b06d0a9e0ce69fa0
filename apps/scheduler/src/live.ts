// The entries to live runs and saved states. Their code is loaded on first use, so that a plain run starts sooner.
import type { Query, Result, RowBatches } from '@ripsaw/core';
import type { FollowOptions, Update } from './live/follow.ts';
import type { Input } from './options.ts';
import type { MergeOptions } from './state/merge.ts';

/**
 * Yields the result for what the logs hold, and a new one whenever they have grown. It ends, with a last result, when
 * `stopSignal` aborts or a stream ends.
 *
 * @example
 * for await (const { lines } of follow('app.log', { where: 'level >= error' })) console.log(lines.matched);
 */
export async function* follow(inputs: Input | readonly Input[], options: FollowOptions = {}): AsyncGenerator<Update> {
  yield* (await import('./live/follow.ts')).followResults(inputs, options);
}

/**
 * Gives `use` what one run over the logs of all the states would, as `withResult` does, and their query.
 *
 * @example
 * await withMerged(['web1.ripsaw', 'web2.ripsaw'], {}, ({ lines }) => console.log(lines.matched));
 */
export async function withMerged<Outcome>(
  states: readonly string[],
  options: MergeOptions,
  use: (result: Result<RowBatches>, query: Pick<Query, 'by' | 'agg' | 'tz'>) => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  return (await import('./state/merge.ts')).mergeStates(states, options, use);
}
