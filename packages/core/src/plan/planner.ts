import { usageError } from '../base/errors.ts';
import { checkNames, checkWholeNumber } from '../base/options.ts';
import { suggest } from '../base/suggest.ts';
import { parseBucket } from '../base/time/bucket.ts';
import { zonesOf } from '../base/time/zone.ts';
import { parseAggregate } from '../expr/aggregates.ts';
import type { Selection } from '../expr/condition.ts';
import { hasTest, toPredicate } from '../expr/predicate.ts';
import type { Format } from '../formats/format.ts';
import { mayBacktrack, type ReadOptions } from '../formats/read-options.ts';
import { checkFields, type InputSample } from './check-fields.ts';
import { fieldsRead, type KeySpec, PLAN_VERSION, type Plan, type RowsSpec, type TableSpec } from './plan.ts';
import type { Query, RowsQuery } from './query.ts';
import { summaryTables } from './summary.ts';

/** A query whose syntax is checked. It becomes a plan once the inputs' formats are known, or one that suits `any`. */
export type Planner = (formats: readonly Format[] | 'any', samples?: readonly InputSample[]) => Plan;

/** A table notes in one 32-bit word which of a group's keys are literals. */
const MAX_KEYS = 32;

export function isSummary({ by, agg }: Pick<Query, 'by' | 'agg'>): boolean {
  return !by?.length && !agg?.length;
}

function checkNoRepeats(names: readonly string[]): void {
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) throw usageError(`The column ${repeated} is asked for twice.`);
  if (names.includes('')) throw usageError('A field name is empty.');
}

function parseKey(text: string): KeySpec {
  if (!text.startsWith('time:')) return { field: text };
  const bucket = parseBucket(text.slice('time:'.length));
  if (bucket) return { field: 'time', bucket };
  throw usageError(
    `Cannot read the bucket "${text}". Write it like time:30s, time:5m, time:1h, time:1d, time:1w, time:1mo or time:1y.`,
  );
}

function parseSort(sort: string, columns: string[]): TableSpec['sort'] {
  const name = sort.replace(/:(asc|desc)$/i, '');
  const column = columns.indexOf(name.startsWith('time:') ? 'time' : name);
  if (column === -1) throw usageError(`Cannot sort by "${name}", which is not a column. ${suggest(name, columns)}`);
  return { column, ascending: /:asc$/i.test(sort) };
}

function resultTable({ by = [], agg, sort, top = 0 }: Query): TableSpec {
  if (by.length > MAX_KEYS) throw usageError(`The limit is ${MAX_KEYS} fields to group by.`);
  const keys = by.map(parseKey);
  const aggregates = (agg?.length ? agg : ['count']).map(parseAggregate);
  const columns = [...keys.map((key) => key.field), ...aggregates.map((aggregate) => aggregate.name)];
  checkNoRepeats(columns);
  const time = columns.indexOf('time');
  const usualSort = { column: time === -1 ? keys.length : time, ascending: time !== -1 };
  return {
    name: 'result',
    kind: 'exact',
    keys,
    aggregates,
    sort: sort === undefined ? usualSort : parseSort(sort, columns),
    top,
  };
}

function planner(selection: Selection & ReadOptions, asked: Pick<Plan, 'tables' | 'rows'>): Planner {
  const { tz, inputTz, strict = false } = selection;
  const filter = toPredicate(selection, zonesOf(selection).output);
  const namedFields = fieldsRead({ filter, ...asked });
  const hasUserRegex = hasTest(filter, 'regex') || mayBacktrack(selection);
  return (formats, samples = []) => {
    if (formats !== 'any') checkFields(namedFields, formats, samples);
    return { version: PLAN_VERSION, ...asked, filter, namedFields, tz, inputTz, strict, hasUserRegex };
  };
}

export function planQuery(query: Query & ReadOptions): Planner {
  checkWholeNumber('top', query.top, 0);
  checkNames('by', query.by);
  checkNames('agg', query.agg);
  if (!isSummary(query)) return planner(query, { tables: [resultTable(query)] });
  if (query.sort !== undefined)
    throw usageError('The summary cannot be sorted. Ask for one table, with --by or --agg.');
  const plan = planner(query, { tables: [] });
  return (formats, samples) => ({ ...plan(formats, samples), tables: summaryTables(formats, query) });
}

export function planRows(query: RowsQuery & ReadOptions, encoding: RowsSpec['encoding']): Planner {
  checkWholeNumber('limit', query.limit, 0);
  checkNames('fields', query.fields);
  const fields = query.fields?.length ? [...query.fields] : undefined;
  if (fields && encoding === 'raw') throw usageError('Raw output gives whole lines, so it takes no list of fields.');
  checkNoRepeats(fields ?? []);
  return planner(query, { tables: [], rows: { fields, encoding } });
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
