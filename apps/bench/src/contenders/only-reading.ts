// The floor: a thread for each core reads its share of a file, and looks at none of it.
import { fstatSync, openSync, readSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { isMainThread, Worker, workerData } from 'node:worker_threads';

const descriptor = isMainThread ? openSync(process.argv[2], 'r') : workerData.descriptor;
const threads = availableParallelism();
if (isMainThread) {
  for (let share = 1; share < threads; share++)
    new Worker(new URL(import.meta.url), { workerData: { descriptor, share } });
}

const buffer = Buffer.allocUnsafe(256 * 1024);
const { size } = fstatSync(descriptor);
const shareBytes = Math.ceil(size / threads);
const start = (workerData?.share ?? 0) * shareBytes;
for (let at = start; at < Math.min(size, start + shareBytes); )
  at += readSync(descriptor, buffer, 0, buffer.length, at);
