import { startWorker, type WorkerOptions } from '@ripsaw/cluster';
import { untilInterrupted } from '../interruption.ts';
import { say } from '../messages.ts';

export async function workerCommand(flags: WorkerOptions, signal: AbortSignal): Promise<void> {
  const worker = await startWorker({ ...flags, signal, onNotice: say });
  await untilInterrupted(signal);
  await worker.close();
}
