import { setImmediate } from 'node:timers/promises';
import { emptyTally, entryOf, toPlainTally } from '@ripsaw/core/base';
import { encodePartial } from '@ripsaw/core/exec';
import { buildFormat } from '@ripsaw/core/formats';
import type { Plan } from '@ripsaw/core/plan';
import { Ledger, Run, type RunOptions, type Source } from '@ripsaw/scheduler/internal';
import { PARCEL_BYTES } from '../parcels.ts';
import type { Range, Reports } from '../protocol.ts';
import type { Found, Root } from './root.ts';

/** Each range is an input of its own, which a run cuts further for its threads. `worker` is this one's name. */
export function sourcesOf(ranges: Range[], root: Root, worker: string): Source[] {
  const files = new Map<string, Found>();
  return ranges.map(({ kind, file, format, encoding, start, end }) => {
    const found = entryOf(files, JSON.stringify(file), () => root.find(file));
    if ('error' in found) return { kind: 'failed', path: file.path, error: `on worker ${worker}, ${found.error}` };
    return { kind, ...found, format: buildFormat(format), encoding, start, size: end, preamble: emptyTally() };
  });
}

/** Scans in the pool, and yields encoded partials: first an empty one with the reports, then those named `name`. */
export async function* scanJob(
  name: string,
  sources: Source[],
  plan: Plan,
  options: RunOptions,
): AsyncGenerator<Buffer> {
  const run = new Run(options);
  try {
    const ledger = new Ledger(sources, plan);
    for await (const _ of run.scan(sources, ledger)) {
      // Only the coordinator knows the line's number, so it is the one to fail.
      if (ledger.breaksStrict) break;
      // While this thread inflates, the loop would not turn, and the job would lose its lock.
      await setImmediate();
    }
    const reports: Reports = sources
      .map((_, input) => ledger.reportOn(input))
      .map((report) => ({ ...report, tally: toPlainTally(report.tally) }));
    yield encodePartial(JSON.stringify(reports), []);
    if (ledger.breaksStrict) return;
    for (const partial of (await run.gather(plan)).standalonePartials(PARCEL_BYTES)) yield encodePartial(name, partial);
  } finally {
    await run.close();
  }
}
