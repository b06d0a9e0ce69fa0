// With a focus or a baseline, the user says which records are to be explained.
import { usageError } from '../../base/errors.ts';
import { printTime } from '../../base/time/print.ts';
import type { Zone } from '../../base/time/zone.ts';
import { readTimeCounts } from '../../exec/sketches/time-histogram.ts';
import { histogramOf, parseAggregate } from '../../expr/aggregates.ts';
import { type Computed, fieldsOfComputation } from '../../expr/computation.ts';
import type { Condition, Selection } from '../../expr/condition.ts';
import { parseWhere } from '../../expr/parser.ts';
import { printExpression } from '../../expr/print.ts';
import type { ReadOptions } from '../../formats/read-options.ts';
import { type Planner, planner } from '../../plan/planner.ts';
import { chartOf } from './charting.ts';
import { Grid, MAX_CELLS } from './grid.ts';
import { rowsOf } from './overview.ts';
import { allOf, isTrue, PlanBuilder, tableOf } from './plans.ts';
import type { Scans, Subject } from './subject.ts';
import type { Target } from './target.ts';

export interface ExplainQuery extends Selection {
  /** The records to explain, as a filter. By default they are those of each period that stands out. */
  focus?: string | Condition;
}

const partsOf = (condition: Condition): Condition[] =>
  'and' in condition ? condition.and.flatMap(partsOf) : [condition];

function isAboutTime(condition: Condition): boolean {
  if ('not' in condition) return isAboutTime(condition.not);
  if ('and' in condition) return condition.and.every(isAboutTime);
  return 'or' in condition ? condition.or.every(isAboutTime) : 'field' in condition && condition.field === 'time';
}

/** Its plans have one table, whose keys `when` and `what` are the parts of the focus that do and do not test the time. */
export function planExplanation(query: ExplainQuery & ReadOptions): Planner {
  const { focus } = query;
  if (focus !== undefined && typeof focus !== 'string' && Object(focus) !== focus)
    throw usageError(`Cannot read the focus ${JSON.stringify(focus)}.`);
  const parts = focus === undefined ? [] : partsOf(typeof focus === 'string' ? parseWhere(focus) : focus);
  const named = Object.entries({ when: parts.filter(isAboutTime), what: parts.filter((part) => !isAboutTime(part)) });
  return planner(query, (records) => {
    const keys = named.flatMap(([name, and]) =>
      and.length > 0 ? { name, field: records.field({ condition: { and } }).field } : [],
    );
    return { tables: [tableOf('focus', keys, [parseAggregate('count')])] };
  });
}

/** The field itself, and all that it is computed from. */
function originsOf(field: string, computed: Computed): string[] {
  const computation = computed.find(([name]) => name === field)?.[1];
  return [field, ...(computation ? fieldsOfComputation(computation).flatMap((part) => originsOf(part, computed)) : [])];
}

export function chosenSubject(scans: Scans, { focus }: ExplainQuery, zone: Zone): Promise<Subject> {
  const { plan, baseline } = scans;
  const [when, what] = ['when', 'what'].map((part) => plan.tables[0].keys.find(({ name }) => name === part)?.field);
  const builder = new PlanBuilder(plan);
  const isBaseline = baseline && isTrue(builder.add('baseline', { probe: 'input', paths: baseline, type: 'boolean' }));
  const inside = builder.test(
    'inside',
    allOf(when === undefined ? undefined : isTrue(when), isBaseline && { not: isBaseline }),
  );
  const keys = [{ name: 'inside', field: inside }, ...(what === undefined ? [] : [{ name: 'what', field: what }])];
  // The chart is not worth refusing a log for, in which day and month cannot be told apart.
  const hasChart = !baseline && scans.formats.every(({ spec }) => (spec.timeHints?.dateOrders?.length ?? 0) < 2);
  const aggregates = [parseAggregate('count'), ...(hasChart ? [histogramOf('times', MAX_CELLS)] : [])];
  const base = builder.build({ tables: [tableOf('strata', keys, aggregates)] });
  return scans.tables(base, (tables, accounting) => {
    const rows = [...rowsOf(tables.strata)];
    const rowsWith = (isInside: boolean, isWhat: boolean) =>
      rows.filter((row) => row.inside === isInside && (row.what ?? isInside) === isWhat);
    const sizeOf = (isInside: boolean, isWhat: boolean) => Number(rowsWith(isInside, isWhat)[0]?.count ?? 0);
    const sizes = {
      focus: sizeOf(true, true),
      peers: sizeOf(true, false),
      usualFocus: sizeOf(false, true),
      usual: sizeOf(false, false),
    };
    const records = accounting.lines.matched;
    if (records > 0 && (sizes.focus === 0 || sizes.focus === records)) {
      const lacking =
        focus === undefined
          ? sizes.focus === 0
            ? 'Only the baseline has records'
            : 'The baseline has no records'
          : `${sizes.focus === 0 ? 'No' : 'Every'} record is in the focus`;
      accounting.warnings.push(`${lacking}, so there is nothing to compare.`);
    }
    const target: Target = {
      kind: 'chosen',
      when: when !== undefined || baseline ? { inside: isTrue(inside), outside: { not: isTrue(inside) } } : undefined,
      what: what === undefined ? undefined : isTrue(what),
      defining: [
        ...(what === undefined ? [] : originsOf(what, plan.computed ?? []).slice(1)),
        ...(baseline ? ['file'] : []),
      ],
      sizes,
    };
    const grid = sizes.focus === 0 ? undefined : Grid.over(rows.map(({ times }) => readTimeCounts(times)));
    const some = grid?.seriesOf(rowsWith(true, true).map(({ times }) => readTimeCounts(times)));
    const points = grid && some ? chartOf({ grid, some, all: some }, { from: 0, to: grid.length }, false) : [];
    return {
      accounting,
      base,
      targets: sizes.focus > 0 && sizes.focus < records ? [target] : [],
      periods: [],
      timeline: points.map(({ time, value }) => ({ period: null, time: printTime(time, zone), value })),
      scope: {
        records,
        count: sizes.focus,
        focus: typeof focus === 'object' ? printExpression({ condition: focus }) : (focus ?? null),
        baseline: baseline ?? null,
      },
    };
  });
}
