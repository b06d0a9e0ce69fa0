import { parseSize, usageError } from '@ripsaw/core/base';
import { openDestination } from '../destination.ts';
import type { GeneratedFormat, IncidentKind } from '../generate/formats.ts';
import { generateLog } from '../generate/log.ts';
import { say } from '../messages.ts';
import { ProgressBar } from '../progress.ts';

export interface GenerateFlags {
  size: string;
  format: GeneratedFormat;
  seed: number;
  incident?: IncidentKind;
  small?: boolean;
}

export async function generateCommand(
  file: string,
  { size, format, seed, incident: kind, small = false }: GenerateFlags,
  signal: AbortSignal,
): Promise<void> {
  const totalBytes = parseSize(size);
  if (totalBytes === undefined) throw usageError(`Cannot read the size "${size}". Write it like 500KB, 100MB or 10GB.`);
  if (small && !kind) throw usageError('--small needs --incident.');
  const { chunks, incident } = generateLog(format, totalBytes, seed, kind && { kind, isSmall: small });
  const write = openDestination(file === '-' ? undefined : file, signal);
  const progress = new ProgressBar(file === '-');

  function* withProgress(): Generator<Uint8Array> {
    let bytes = 0;
    for (const chunk of chunks) {
      bytes += chunk.length;
      progress.update({ bytes, totalBytes, workers: 1 });
      yield chunk;
    }
  }

  await write(withProgress()).finally(() => progress.clear());
  if (incident) {
    const [since, until] = [incident.since, incident.until].map((time) =>
      Number.isFinite(time) ? new Date(time).toISOString() : 'the end',
    );
    say(`planted ${kind} from ${since} until ${until}, where ${incident.where}`);
  }
  progress.sayTiming();
}
