// The first scan: how records of each kind are spread over time.
import type { Row } from '../../base/value.ts';
import { readTimeCounts, type TimeCounts } from '../../exec/sketches/time-histogram.ts';
import type { Tables } from '../../exec/tables/aggregation.ts';
import { histogramOf, parseAggregate } from '../../expr/aggregates.ts';
import type { KeySpec, Plan } from '../../plan/plan.ts';
import { MAX_CELLS } from './grid.ts';
import { PlanBuilder, tableOf } from './plans.ts';

/** In milliseconds. Each is about one and a half times the last. */
export const latencyBounds = () =>
  [1, 10, 100, 1000, 10_000, 100_000].flatMap((decade) => [1, 1.5, 2, 3, 5, 7].map((step) => step * decade));

/** There may be thousands of patterns, so each gets fewer cells. */
const PATTERN_CELLS = 1000;

export interface PatternCounts {
  pattern: string;
  count: number;
  times: TimeCounts;
}

export interface Overview {
  /** By the class of their status and by their level. */
  outcomes: { status: string | null; level: string | null; times: TimeCounts }[];
  /** `reached` is the number of latency bounds that they reach. */
  latencies: { reached: number; times: TimeCounts }[];
  /** When each input's records begin and end. */
  inputs: { path: string; count: number; since: number; until: number }[];
  /** The commonest first. They can be read once. */
  patterns: Iterable<PatternCounts>;
}

/** `has` tells which fields the inputs may have. */
export function planOverview(base: Plan, has: (field: string) => boolean): Plan {
  const builder = new PlanBuilder(base);
  const [count, times] = [parseAggregate('count'), histogramOf('times', MAX_CELLS)];
  const outcomes = (['status', 'level'] as const).filter(has).map((field): KeySpec => ({ field, classes: field }));
  const tables = [
    tableOf('outcomes', outcomes, [count, times]),
    tableOf('inputs', [{ field: 'file', isInput: true }], ['count', 'min(time)', 'max(time)'].map(parseAggregate)),
  ];
  if (has('duration_ms')) {
    const field = builder.add('reached', {
      probe: 'class',
      field: 'duration_ms',
      bounds: latencyBounds(),
      type: 'number',
    });
    tables.push(tableOf('latencies', [{ field, name: 'reached' }], [count, times]));
  }
  if (has('pattern'))
    tables.push(tableOf('patterns', [{ field: 'pattern' }], [count, histogramOf('times', PATTERN_CELLS)]));
  return builder.build({ tables }, ['pattern']);
}

export function* rowsOf(table: Tables[string] | undefined): Generator<Row> {
  for (const rows of table?.rows ?? []) yield* rows;
}

function* patternsIn(table: Tables[string] | undefined): Generator<PatternCounts> {
  for (const { pattern, count, times } of rowsOf(table))
    if (pattern !== null) yield { pattern: String(pattern), count: Number(count), times: readTimeCounts(times) };
}

export function readOverview(tables: Tables): Overview {
  return {
    outcomes: Array.from(rowsOf(tables.outcomes), ({ status = null, level = null, times }) => ({
      status: status as string | null,
      level: level as string | null,
      times: readTimeCounts(times),
    })),
    latencies: [...rowsOf(tables.latencies)]
      .filter(({ reached }) => reached !== null)
      .map(({ reached, times }) => ({ reached: Number(reached), times: readTimeCounts(times) })),
    inputs: Array.from(rowsOf(tables.inputs), (row) => ({
      path: String(row.file),
      count: Number(row.count),
      since: Date.parse(String(row['min(time)'])),
      until: Date.parse(String(row['max(time)'])),
    })).filter(({ since }) => !Number.isNaN(since)),
    patterns: patternsIn(tables.patterns),
  };
}
