// Times the parts of a run on one thread, and predicts from them what more cores would do.

import { statSync } from 'node:fs';
import type { Query } from '@ripsaw/core';
import { Driver } from '@ripsaw/core/exec';
import { buildFormat } from '@ripsaw/core/formats';
import { identityOf } from '@ripsaw/core/io';
import { type Plan, planQuery } from '@ripsaw/core/plan';
import { markdownTable, median } from './standings.ts';
import { generated } from './workbench.ts';

const QUERIES: Record<string, Query> = {
  status: { by: ['status'], agg: ['count', 'sum(bytes)'] },
  paths: { by: ['path'], agg: ['count', 'sum(bytes)'], top: 10 },
  summary: {},
};
const GIGABYTES = 10;
const CORES = [2, 16, 64];
/** Workers merge in pairs until at most this many are left; see the scheduler's pool. */
const LAST_PARTIALS = 3;

async function timed<Result>(work: () => Result | Promise<Result>): Promise<[seconds: number, result: Result]> {
  const start = performance.now();
  const result = await work();
  return [(performance.now() - start) / 1000, result];
}

/** A partial of 1 GB has every key of the generated site, so no larger input makes a larger one. */
async function measure(plan: Plan, path: string): Promise<Record<'scan' | 'encode' | 'merge' | 'finish', number>> {
  const stats = statSync(path, { bigint: true });
  const source = { path, identity: identityOf(stats), size: Number(stats.size) };
  const driver = new Driver(plan, { memory: 2 ** 30 });
  const input = driver.accounting.open({ path });
  const task = {
    kind: 'range',
    input,
    path,
    source,
    format: { name: 'combined' },
    start: 0,
    end: source.size,
  } as const;
  const { aggregation } = driver;
  const [scan] = await timed(() => driver.run([task]).next());
  const [encode, partial] = await timed(() => aggregation.toPartial());
  const [merge] = await timed(() => aggregation.merge(partial));
  const [finish] = await timed(() => driver.finish());
  await driver.close();
  return { scan, encode, merge, finish };
}

export async function describeMergeShare(runs: number): Promise<string> {
  const path = generated('combined', '1GB');
  const rows: string[][] = [];
  for (const [name, query] of Object.entries(QUERIES)) {
    const plan = planQuery(query)([buildFormat({ name: 'combined' })]);
    const all: Awaited<ReturnType<typeof measure>>[] = [];
    while (all.length < runs) all.push(await measure(plan, path));
    const [scan, encode, merge, finish] = (['scan', 'encode', 'merge', 'finish'] as const).map((part) =>
      median(all.map((run) => run[part])),
    );
    const predictions = CORES.map((cores) => {
      const rounds = Math.max(0, Math.ceil(Math.log2((cores - 1) / LAST_PARTIALS)));
      const serial = rounds * (encode + merge) + encode + Math.min(cores - 1, LAST_PARTIALS) * merge + finish;
      const total = (scan * GIGABYTES) / cores + serial;
      return `${total.toFixed(2)} s, ${Math.round((serial / total) * 100)}%`;
    });
    const parts = [scan, encode, merge, finish].map(
      (seconds) => `${(seconds * 1000).toFixed(seconds < 0.01 ? 1 : 0)} ms`,
    );
    rows.push([name, ...parts, ...predictions]);
  }
  const columns = [
    'merge',
    'scan 1 GB',
    'encode',
    'merge',
    'finish',
    ...CORES.map((cores) => `predicted for ${GIGABYTES} GB, ${cores} cores`),
  ];
  return markdownTable(columns, rows);
}
