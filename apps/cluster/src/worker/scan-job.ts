import { setImmediate } from 'node:timers/promises';
import { emptyTally, entryOf, toPlainTally } from '@ripsaw/core/base';
import { encodePartial } from '@ripsaw/core/exec';
import { buildFormat } from '@ripsaw/core/formats';
import type { Plan } from '@ripsaw/core/plan';
import { type OpenedInput, PoolExecutor, Scan } from '@ripsaw/scheduler/internal';
import type { Range, Reports } from '../protocol.ts';
import { CHUNK_BYTES } from '../result-chunks.ts';
import type { Found, Root } from './root.ts';

/** Each range is an input of its own, which a scan cuts further for its threads. `worker` is this one's name. */
export async function inputsOf(ranges: Range[], root: Root, worker: string): Promise<OpenedInput[]> {
  const files = new Map<string, Promise<Found>>();
  const inputs: OpenedInput[] = [];
  for (const { kind, file, member, format, encoding, start, end, linesAbove } of ranges) {
    const { path } = member ?? file;
    const found = await entryOf(files, JSON.stringify(file), () => root.find(file));
    if ('error' in found) inputs.push({ kind: 'failed', path, error: `on worker ${worker}, ${found.error}` });
    else
      inputs.push({
        kind,
        path,
        source: { ...found, ...member, size: end },
        format: buildFormat(format),
        encoding,
        start,
        linesAbove,
        preamble: emptyTally(),
      });
  }
  return inputs;
}

/** Scans in the pool, and yields encoded partials: first an empty one with the reports, then those named `name`. */
export async function* scanJob(
  name: string,
  inputs: OpenedInput[],
  plan: Plan,
  settings: Scan['settings'],
): AsyncGenerator<Buffer> {
  const scan = new Scan(settings, new PoolExecutor(settings.resources));
  try {
    const { driver, outcomes } = scan.start(inputs, plan);
    const { accounting } = driver;
    for await (const _ of outcomes) {
      // Only the coordinator knows the line's number, so it is the one to fail.
      if (accounting.failure) break;
      // While this thread inflates, the loop would not turn, and the job would lose its lock.
      await setImmediate();
    }
    const sums: Reports = accounting.accounts.map(({ tally, bytes, error }, index) => {
      const input = inputs[index];
      return { tally: toPlainTally(tally), bytes: bytes - ('start' in input ? input.start : 0), error };
    });
    yield encodePartial(JSON.stringify(sums), []);
    if (accounting.failure) return;
    for (const partial of driver.aggregation.standalonePartials(CHUNK_BYTES)) yield encodePartial(name, partial);
  } finally {
    await scan.close();
  }
}
