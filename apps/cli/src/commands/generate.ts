import { parseSize, usageError } from '@ripsaw/core/base';
import { openDestination } from '../destination.ts';
import type { GeneratedFormat } from '../generate/formats.ts';
import { generateLog } from '../generate/log.ts';
import { ProgressBar } from '../progress.ts';

export interface GenerateFlags {
  size: string;
  format: GeneratedFormat;
  seed: number;
}

export async function generateCommand(
  file: string,
  { size, format, seed }: GenerateFlags,
  signal: AbortSignal,
): Promise<void> {
  const totalBytes = parseSize(size);
  if (totalBytes === undefined) throw usageError(`Cannot read the size "${size}". Write it like 500KB, 100MB or 10GB.`);
  const write = openDestination(file === '-' ? undefined : file, signal);
  const progress = new ProgressBar(file === '-');

  function* withProgress(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
    let bytes = 0;
    for (const chunk of chunks) {
      bytes += chunk.length;
      progress.update({ bytes, totalBytes, workers: 1 });
      yield chunk;
    }
  }

  await write(withProgress(generateLog(format, totalBytes, seed))).finally(() => progress.clear());
  progress.sayTiming();
}
