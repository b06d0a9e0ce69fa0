// Times the parts of a run on one thread, and predicts from them what more cores would do.
import { openSync, readSync, statSync } from 'node:fs';
import type { Query } from '@ripsaw/core';
import { emptyTally } from '@ripsaw/core/base';
import { Scanner, temporaryStorage } from '@ripsaw/core/exec';
import { buildFormat } from '@ripsaw/core/formats';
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

function timed<Result>(work: () => Result): [seconds: number, result: Result] {
  const start = performance.now();
  const result = work();
  return [(performance.now() - start) / 1000, result];
}

/** A partial of 1 GB has every key of the generated site, so no larger input makes a larger one. */
function measure(plan: Plan, path: string): Record<'scan' | 'encode' | 'merge' | 'finish', number> {
  const [range, descriptor] = [
    { path, format: buildFormat({ name: 'combined' }), start: 0, end: statSync(path).size },
    openSync(path, 'r'),
  ];
  const [scanner, tally] = [new Scanner(plan, temporaryStorage(2 ** 30)), emptyTally()];
  const { aggregation } = scanner;
  const [scan] = timed(() =>
    scanner.scan(range, tally, (space, at) => readSync(descriptor, space, 0, space.length, at)),
  );
  const [encode, partial] = timed(() => aggregation.toPartial());
  const [merge] = timed(() => aggregation.merge(partial));
  const [finish] = timed(() => aggregation.finish(tally.lines.matched));
  scanner.close();
  return { scan, encode, merge, finish };
}

export function describeMergeShare(runs: number): string {
  const path = generated('combined', '1GB');
  const rows = Object.entries(QUERIES).map(([name, query]) => {
    const plan = planQuery(query)([buildFormat({ name: 'combined' })]);
    const all = Array.from({ length: runs }, () => measure(plan, path));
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
    return [name, ...parts, ...predictions];
  });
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
