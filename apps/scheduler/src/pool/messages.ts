import type { MessagePort } from 'node:worker_threads';
import type { ErrorCode } from '@ripsaw/core';
import type { PartialResult, Report, Storage, Task } from '@ripsaw/core/exec';
import type { Plan } from '@ripsaw/core/plan';

/** The one Piscina task that a worker gets. It lasts the whole run, so that each worker makes one partial. */
export interface WorkerStart {
  plan: Plan;
  storage: Storage;
  port: MessagePort;
}

export type ToWorker = { type: 'task'; task: Task } | { type: 'merge'; partial: PartialResult } | { type: 'finish' };

/** `ready`, and then one answer to each message but `merge`, in order. Errors travel as data, because a thrown one loses its class and code. */
export type FromWorker =
  | { type: 'ready'; threadId: number }
  | { type: 'report'; report: Report }
  | { type: 'partial'; partial: PartialResult }
  | { type: 'error'; code: ErrorCode; message: string };

/** The buffers that a message gives away instead of copying. */
export function transfersOf(message: ToWorker | FromWorker): ArrayBuffer[] {
  let views: ArrayBufferView[] = [];
  if (message.type === 'task' && message.task.kind === 'block') views = [message.task.bytes];
  if (message.type === 'report') views = message.report.tally.output.flatMap(({ bytes, ends }) => [bytes, ends]);
  if (message.type === 'report' && message.report.spent) views.push(message.report.spent);
  if ('partial' in message) views = message.partial.flatMap(({ header, frames }) => [header, ...frames]);
  return views.map((view) => view.buffer as ArrayBuffer);
}
