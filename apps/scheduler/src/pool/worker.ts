import { on } from 'node:events';
import { threadId } from 'node:worker_threads';
import { RipsawError } from '@ripsaw/core';
import { TaskRunner } from '@ripsaw/core/exec';
import { type FromWorker, type ToWorker, transfersOf, type WorkerStart } from './messages.ts';

async function answer(message: ToWorker, runner: TaskRunner, signal: AbortSignal): Promise<FromWorker | undefined> {
  try {
    if (message.type === 'merge') return void runner.scanner.aggregation.merge(message.partial);
    if (message.type === 'task') return { type: 'report', report: await runner.run(message.task, signal) };
    return { type: 'partial', partial: runner.scanner.aggregation.toPartial() };
  } catch (error) {
    if (signal.aborted) return undefined;
    if (error instanceof RipsawError) return { type: 'error', code: error.code, message: error.message };
    throw error;
  }
}

export async function work({ plan, storage, port }: WorkerStart): Promise<void> {
  const runner = new TaskRunner(plan, storage);
  const cancellation = new AbortController();
  port.once('close', () => cancellation.abort());
  try {
    port.postMessage({ type: 'ready', threadId } satisfies FromWorker);
    for await (const [message] of on(port, 'message', { close: ['close'] })) {
      if (cancellation.signal.aborted) return;
      const reply = await answer(message, runner, cancellation.signal);
      if (!reply) continue;
      port.postMessage(reply, transfersOf(reply));
      if (reply.type !== 'report') return;
    }
  } finally {
    await runner.close();
  }
}
