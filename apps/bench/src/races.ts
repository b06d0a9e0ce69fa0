import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import type { Contender } from './race.ts';
import { generated, installed, methodCounts, RIPSAW } from './workbench.ts';

type Rows = Record<string, string | number | null>[];

interface Result {
  lines: { total: number; matched: number };
  tables: Record<string, { rows: Rows; groups: number }>;
}

const DUCKDB_VERSION = '1.5.6-r.1';
const DUCKDB_SUMMARY = fileURLToPath(new URL('duckdb-summary.js', import.meta.url));
const TWO_WORKERS = ['--workers', '2'];

const countsBy = (key: string, rows: Rows) => Object.fromEntries(rows.map((row) => [row[key], Number(row.count)]));
const linesOf = (path: string) => Object.values(methodCounts(path)).reduce((sum, count) => sum + count);

function ripsawSummary(name: string, path: string, flags: string[], keep?: (result: Result) => void): Contender {
  return {
    name,
    args: [RIPSAW, path, '--json', ...flags],
    check(stdout) {
      const result: Result = JSON.parse(stdout);
      assert.deepEqual([result.lines.total, result.lines.matched], [linesOf(path), linesOf(path)]);
      assert.deepEqual(countsBy('method', result.tables.method.rows), methodCounts(path));
      keep?.(result);
    },
  };
}

function summaryAgainstDuckDb(): Contender[] {
  const path = generated('combined', '1GB');
  let ours: Result['tables'] = {};
  const duckDb: Contender = {
    name: `DuckDB ${DUCKDB_VERSION}`,
    args: [DUCKDB_SUMMARY, installed('@duckdb/node-api', DUCKDB_VERSION), path],
    check(stdout) {
      const rows: Rows = JSON.parse(stdout);
      for (const key of ['method', 'status', 'path', 'ip', 'referrer', 'user_agent']) {
        const theirs = countsBy(key, rows);
        for (const row of ours[key].rows) assert.equal(theirs[row[key] ?? '-'], row.count, `${key} ${row[key]}`);
      }
    },
  };
  const keep = (result: Result) => {
    ours = result.tables;
  };
  return [ripsawSummary('Ripsaw', path, [], keep), duckDb];
}

const growth = (format: string) => () =>
  ['1GB', '10GB'].map((size) => ripsawSummary(size, generated(format, size), TWO_WORKERS));

function manyGroups(): Contender[] {
  const path = generated('minimal', '750MB');
  const args = [RIPSAW, path, '--by', 'ip', '--memory', '128MB', ...TWO_WORKERS];
  const checkAll = (stdout: string) => {
    let ones = 0;
    for (let at = stdout.indexOf(',1\n'); at !== -1; at = stdout.indexOf(',1\n', at + 1)) ones++;
    assert.equal(ones, linesOf(path));
  };
  const checkTop = (stdout: string) => assert.equal((JSON.parse(stdout) as Result).tables.result.groups, linesOf(path));
  return [
    { name: 'top 20', args: [...args, '--json', '--top', '20'], check: checkTop },
    { name: 'all, as CSV', args: [...args, '--to', 'csv'], check: checkAll },
  ];
}

export const RACES: Record<string, () => Contender[]> = {
  summary: summaryAgainstDuckDb,
  'growth-combined': growth('combined'),
  'growth-minimal': growth('minimal'),
  groups: manyGroups,
};
