// The workloads that Polars has a lazy reader for.
import { createRequire } from 'node:module';
import type { Workload } from '../answers.ts';

interface Expression {
  gtEq(value: number): Expression;
  alias(name: string): Expression;
  count(): Expression;
  mean(): Expression;
  sum(): Expression;
  first(): Expression;
  sort(): Expression;
  gather(index: Expression): Expression;
  add(value: number): Expression;
  sub(value: number): Expression;
  mul(value: number): Expression;
  div(value: number): Expression;
  str: { split(mark: string): { lst: { first(): Expression; get(index: number): Expression } } };
}
interface Frame {
  filter(test: Expression): Frame;
  withColumns(column: Expression): Frame;
  groupBy(key: string): { agg(...aggregates: Expression[]): Frame };
  sort(column: string, descending: boolean): Frame;
  head(rows: number): Frame;
  collect(options: { streaming: boolean }): Promise<{ rows(): unknown[][] }>;
}
interface Polars {
  col(name: string): Expression;
  scanCSV(path: string, options?: object): Frame;
  scanJson(path: string): Frame;
}

const [workload, path, manifest] = process.argv.slice(2) as [Exclude<Workload, 'summary'>, string, string];
const { col, scanCSV, scanJson } = createRequire(manifest)('nodejs-polars') as Polars;

const words = () => scanCSV(path, { sep: ' ', hasHeader: false });
const [REQUEST, STATUS, BYTES] = ['column_6', 'column_7', 'column_8'].map((name) => col(name));
const part = (text: Expression, mark: string, index: number) => text.str.split(mark).lst.get(index);
const grouped = (frame: Frame, key: Expression, ...aggregates: Expression[]) =>
  frame
    .withColumns(key.alias('key'))
    .groupBy('key')
    .agg(col('key').count().alias('count'), ...aggregates)
    .sort('count', true);

/** Its own `quantile` picks another rank. */
const nearestRank = (values: Expression) =>
  values.sort().gather(values.count().mul(95).add(99).div(100).sub(1)).first();

const QUERIES: Record<typeof workload, () => Frame> = {
  verbs: () => grouped(words(), part(REQUEST, ' ', 0)),
  status: () => grouped(words(), STATUS, BYTES.sum()),
  paths: () => grouped(words(), part(part(REQUEST, ' ', 1), '?', 0), BYTES.sum()).head(10),
  json: () =>
    grouped(
      scanJson(path).filter(col('status').gtEq(500)),
      part(col('url'), '?', 0),
      nearestRank(col('duration_ms')),
    ).head(10),
  csv: () => grouped(scanCSV(path), col('status'), col('duration_ms').mean()),
};

const rows = (await QUERIES[workload]().collect({ streaming: true })).rows();
console.log(
  JSON.stringify(
    rows.map((row) => ['result', ...row]),
    (_, value) => (typeof value === 'bigint' ? Number(value) : value),
  ),
);
