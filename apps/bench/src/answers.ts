// Each contender's output is brought to one shape, and compared with that of the plain script.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Contender } from './race.ts';
import { made, RIPSAW, scriptPath } from './workbench.ts';

/** A list, a key, a count, and any further aggregate. Only the summary has more than one list. */
export type Group = [list: string, key: string, count: number, aggregate?: number];

const SUMMARY_LISTS = ['method', 'status', 'path', 'ip', 'referrer', 'user_agent'];

export const WORKLOADS = {
  verbs: { format: 'minimal', flags: ['--by', 'method'] },
  status: { format: 'combined', flags: ['--by', 'status', '--agg', 'count,sum(bytes)'] },
  paths: { format: 'combined', flags: ['--by', 'path', '--agg', 'count,sum(bytes)', '--top', '10'] },
  summary: { format: 'combined', flags: [] },
  json: {
    format: 'ndjson',
    flags: ['--where', 'status >= 500', '--by', 'path', '--agg', 'count,p95(duration_ms)', '--top', '10'],
  },
  csv: { format: 'csv', flags: ['--by', 'status', '--agg', 'count,avg(duration_ms)'] },
};
export type Workload = keyof typeof WORKLOADS;

/** A percentile is an estimate, and sums of fractions depend on their order. */
const TOLERANCES: Partial<Record<Workload, number>> = { json: 0.01, csv: 1e-9 };
const TOP = 10;

/** Throws unless each group is right, and the largest of each list are there. */
export function compare(groups: Group[], expected: Group[], tolerance = 0): void {
  for (const list of new Set(expected.map(([name]) => name))) {
    const [ours, right] = [groups, expected].map((all) => all.filter(([name]) => name === list));
    const topCounts = (some: Group[]) =>
      some
        .map(([, , count]) => Number(count))
        .sort((left, right) => right - left)
        .slice(0, TOP);
    assert.deepEqual(topCounts(ours), topCounts(right), `the largest groups of ${list}`);
    const byKey = new Map(right.map((group) => [group[1], group]));
    for (const [, key, count, aggregate] of ours) {
      const [, , rightCount, rightAggregate] = byKey.get(String(key)) ?? [];
      assert.equal(Number(count), rightCount, `the count of ${key}`);
      if (rightAggregate === undefined) continue;
      assert.ok(
        Math.abs(Number(aggregate) - rightAggregate) <= rightAggregate * tolerance,
        `${key}: ${aggregate} is not ${rightAggregate}`,
      );
    }
  }
}

/** A check of some groups against the right ones for a plain file. */
export function checker(workload: Workload, path: string): (groups: Group[]) => void {
  const saved = made(`${basename(path)}.${workload}.json`, (file) =>
    writeFileSync(file, execFileSync(process.execPath, [scriptPath('plain'), workload, path], { maxBuffer: 2 ** 29 })),
  );
  const expected: Group[] = JSON.parse(readFileSync(saved, 'utf8'));
  return (groups) => compare(groups, expected, TOLERANCES[workload]);
}

export interface Result {
  lines: Record<'total' | 'matched' | 'rejected', number>;
  tables: Record<string, { rows: Record<string, string | number | null>[]; groups: number }>;
}

/** Ripsaw on a workload. `input` has the text of the plain file `path`. */
export function ripsaw(name: string, workload: Workload, path: string, input = path, flags: string[] = []): Contender {
  const check = checker(workload, path);
  return {
    name,
    args: [RIPSAW, input, '--json', ...WORKLOADS[workload].flags, ...flags],
    check(stdout) {
      const { lines, tables }: Result = JSON.parse(stdout);
      assert.equal(lines.rejected, 0);
      const groupsOf = (list: string) =>
        tables[list]?.rows.map(Object.values).map(([key, ...rest]) => [list, key ?? '-', ...rest] as Group) ?? [];
      check(['result', ...SUMMARY_LISTS].flatMap(groupsOf));
    },
  };
}
