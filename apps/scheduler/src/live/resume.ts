import type { Result, RowBatches } from '@ripsaw/core';
import type { Input } from '../options.ts';
import { type LiveQuery, LiveRun } from './live-run.ts';

/** Reads what is new since the state was saved, and saves it again. An abort keeps what has been read. */
export async function resume<Outcome>(
  inputs: Input | readonly Input[],
  { signal, ...options }: LiveQuery,
  use: (result: Result<RowBatches>) => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  signal?.throwIfAborted();
  const run = await LiveRun.open(inputs, { ...options, stopSignal: signal }, { follows: false });
  try {
    for await (const _ of run.rounds());
    signal?.throwIfAborted();
    return await run.withResult(use);
  } finally {
    await run.close();
  }
}
