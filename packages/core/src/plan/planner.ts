import { usageError } from '../base/errors.ts';
import { checkWholeNumber } from '../base/options.ts';
import { zonesOf } from '../base/time/zone.ts';
import type { Binder } from '../expr/binder.ts';
import { ClockReadings, limitsTime } from '../expr/clock.ts';
import { type Computed, hasRegex } from '../expr/computation.ts';
import type { Condition, Expression, Selection } from '../expr/condition.ts';
import { checkItems, type Names, NO_NAMES } from '../expr/items.ts';
import { parseWhere } from '../expr/parser.ts';
import { hasTest, type Predicate } from '../expr/predicate.ts';
import { parseTypedTime } from '../expr/typed-time.ts';
import type { Format } from '../formats/format.ts';
import { mayBacktrack, type ReadOptions } from '../formats/read-options.ts';
import { type InputSample, KnownFields } from './known-fields.ts';
import { fieldsRead, isByTime, PLAN_VERSION, type Plan, type RowsSpec } from './plan.ts';
import type { Query, RowsQuery } from './query.ts';
import { definitionsOf, recordBinder } from './record-scope.ts';
import { resultTable } from './result-table.ts';
import { checkRowsQuery, rowsSpec } from './rows-spec.ts';
import { summaryTables } from './summary.ts';

/** A query whose syntax is checked. It becomes a plan once the inputs' formats are known, or one that suits `any`. */
export type Planner = (formats: readonly Format[] | 'any', samples?: readonly InputSample[], logEnd?: number) => Plan;

export function isSummary({ by, agg }: Pick<Query, 'by' | 'agg'>): boolean {
  return !by?.length && !agg?.length;
}

/** What a query asks of the records that pass its filter. Its expressions become the binder's computed fields. */
export type Ask = (records: Binder, names: Names) => Pick<Plan, 'tables' | 'rows'>;

function toFilter({ where, grep, ignoreCase, since, until }: Selection, records: Binder): Predicate | undefined {
  const conditions: Condition[] = [];
  const definitionOf = (name: string) =>
    [records.scope.definitionOf?.(name)].find((one) => one && !('type' in one)) as Expression | undefined;
  if (where !== undefined) conditions.push(typeof where === 'string' ? parseWhere(where, { definitionOf }) : where);
  if (since !== undefined) conditions.push({ field: 'time', op: '>=', value: since });
  if (until !== undefined) conditions.push({ field: 'time', op: '<', value: until });
  const of = conditions.map((condition) => records.predicate(condition));
  if (grep !== undefined) of.push({ test: 'grep', text: grep, ...(ignoreCase && { ignoreCase }) });
  else if (ignoreCase)
    throw usageError("-i is for --grep. In a filter, write a pattern such as message ~ '(?i)timeout'.");
  return of.length > 0 ? { test: 'all', of } : undefined;
}

export function planner(selection: Selection & ReadOptions, ask: Ask): Planner {
  const { tz, inputTz, strict = false } = selection;
  const [zone, now, defined] = [zonesOf(selection).output, Date.now(), definitionsOf(selection)];
  const planWith = (names: Names, logEnd?: number): Plan => {
    const clocks = new ClockReadings(zone, now, logEnd);
    const records = recordBinder(defined, (value) => clocks.timeOf(value) ?? parseTypedTime(value, zone, now));
    const [filter, asked] = [toFilter(selection, records), ask(records, names)];
    const computed = records.computed.map(([name, one]): Computed[number] => [
      name,
      'predicate' in one ? { ...one, predicate: clocks.inOrder(one.predicate) } : one,
    ]);
    const isNamed = (field: string) => defined.has(field) || !computed.some(([name]) => name === field);
    const namedFields = fieldsRead({ computed, filter, ...asked }).filter(isNamed);
    const hasUserRegex = hasTest(filter, 'regex') || hasRegex(computed) || mayBacktrack(selection);
    const isLatest = asked.rows?.wanted?.end === 'last' && isByTime(asked.rows);
    return {
      version: PLAN_VERSION,
      ...asked,
      ...(computed.length > 0 && { computed }),
      filter: filter && clocks.inOrder(filter),
      ...(clocks.wereUsed && { readsClock: true }),
      ...(selection.sorted && (limitsTime(filter) || isLatest) && { sorted: true }),
      namedFields,
      tz,
      inputTz,
      strict,
      hasUserRegex,
    };
  };

  // A text such as `a - b` is an expression, unless an input turns out to have a field of that name.
  let needsInputs = false;
  const unaware = (): false => {
    needsInputs = true;
    return false;
  };
  const planUnaware = (logEnd?: number) => {
    try {
      return planWith({ ...NO_NAMES, has: unaware }, logEnd);
    } catch (error) {
      if (!needsInputs) throw error;
      // The fault shows again once the inputs are known, unless it was a name, as `sum(bytes)` is in a saved result.
      return planWith({ ...NO_NAMES, has: () => true }, logEnd);
    }
  };
  const forAny = planUnaware();
  return (formats, samples = [], logEnd) => {
    if (formats === 'any' || formats.length === 0) return logEnd === undefined ? forAny : planUnaware(logEnd);
    const known = new KnownFields(formats, samples);
    const onDoubt = (error: Error) => {
      throw error;
    };
    const plan =
      needsInputs || logEnd !== undefined ? planWith({ has: (name) => known.shows(name), onDoubt }, logEnd) : forAny;
    known.check(
      plan.namedFields.filter((field) => !defined.has(field)),
      [...defined.keys()],
    );
    return plan;
  };
}

export function planQuery(query: Query & ReadOptions): Planner {
  checkWholeNumber('top', query.top, 0);
  checkItems('by', query.by);
  checkItems('agg', query.agg);
  if (!isSummary(query)) return planner(query, (records, names) => ({ tables: [resultTable(query, records, names)] }));
  if (query.sort !== undefined)
    throw usageError('The summary cannot be sorted. Ask for one table, with --by or --agg.');
  if (query.having !== undefined) throw usageError('--having tests the groups of one table. Ask for it with --by.');
  const planSelection = planner(query, () => ({ tables: [] }));
  return (formats, samples, logEnd) => {
    const plan = planSelection(formats, samples, logEnd);
    return {
      ...plan,
      tables: summaryTables(
        formats,
        query,
        plan.computed?.map(([name]) => name),
      ),
    };
  };
}

export function planRows(query: RowsQuery & ReadOptions, encoding: RowsSpec['encoding']): Planner {
  checkRowsQuery(query, encoding);
  return planner(query, (records, known) => ({ tables: [], rows: rowsSpec(query, encoding, records, known) }));
}

/** Guessing the order of day and month would put records on the wrong days without a sign. */
function checkDatesAreClear({ namedFields }: Plan, { spec }: Format, path: string): void {
  const flags = spec.timeHints?.dateOrders?.map((order) => `--date-order ${order}`) ?? [];
  if (flags.length < 2 || !namedFields.includes('time')) return;
  throw usageError(`${path}: the order of day and month in its first dates is ambiguous. Add ${flags.join(' or ')}.`);
}

/** The plan for these inputs, if the query suits their formats. */
export function planFor(planner: Planner, inputs: readonly { path: string; format: Format; sample?: Buffer }[]): Plan {
  const samples = inputs.flatMap(({ format, sample }) => (sample ? [{ format, sample }] : []));
  const plan = planner([...new Set(inputs.map(({ format }) => format))], samples);
  for (const { path, format } of inputs) checkDatesAreClear(plan, format, path);
  return plan;
}
