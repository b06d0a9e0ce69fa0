import type { Measure } from '../base/result.ts';
import type { Bucket } from '../base/time/bucket.ts';
import { AGGREGATE_INPUTS, type AggregateSpec, goesByTime } from '../expr/aggregates.ts';
import { type Computed, fieldsOfComputation } from '../expr/computation.ts';
import { fieldsTested, type Predicate } from '../expr/predicate.ts';
import type { CLASSES } from '../formats/fields/classes.ts';

/** The kinds of record that the summary counts apart, and the fields that tell each. `errors` are 5xx, or at level error or above. */
const SUBSET_FIELDS = { '5xx': ['status'], '404': ['status'], errors: ['status', 'level'] };
export type Subset = keyof typeof SUBSET_FIELDS;

/** With `only`, it is a count of the records in that subset. */
export type TableAggregate = AggregateSpec & { only?: Subset };

export interface KeySpec {
  field: string;
  /** Of its column, if that is not the field's. */
  name?: string;
  /** For `time`. Without one, each millisecond is a group. */
  bucket?: Bucket;
  /** Groups by the class of each value. */
  classes?: keyof typeof CLASSES;
  /** For a table's only key: it is the input's path, even where records have a `file` of their own. */
  isInput?: boolean;
}

export interface TableSpec {
  name: string;
  /**
   * How the table stays bounded:
   * - `exact` spills to disk
   * - `top-list` counts one key, and turns into a sketch when that has too many values
   * - `timeline` has time as its first key, in buckets that widen to fit the span
   */
  kind: 'exact' | 'top-list' | 'timeline';
  keys: KeySpec[];
  aggregates: TableAggregate[];
  /** Set if the columns after the keys are not simply the aggregates. Its fields are the keys' and the aggregates' names. */
  derived?: { computed: Computed; outputs: { name: string; cell: string; isTime: boolean }[]; having?: Predicate };
  measures?: Record<string, Measure>;
  /** `column` is an index into the table's columns. `errorsFirst` is for counts grouped by level. */
  sort: { column: number; ascending: boolean; errorsFirst?: boolean };
  /** 0 is all rows. */
  top: number;
  /** Ranks only the groups with records that have this field. The first aggregate must count those. */
  needs?: string;
  /** Also leaves out the groups with too few of those to judge. */
  skipsRare?: boolean;
  /**
   * A top list whose key this one's key is a function of, so that its groups can stand in for the records.
   * A list of a subset cuts its few keys out of that field instead.
   */
  rollsUp?: string;
  /**
   * For a top list of a subset: an earlier top list of all records by the same key.
   * Each row gains its `count` there, and its own `share` of that.
   */
  shareOf?: string;
  /** Leaves the table out of the result if there are records but none has its key, or if all are of one input. */
  optional?: boolean;
}

export interface RowsSpec {
  fields?: string[];
  /** Of their columns, if some is not the field's. */
  names?: string[];
  /** Without `fields`: the computed fields that follow a record's usual ones. */
  added?: string[];
  /** Without `fields`, for inputs of several kinds: the keys that every row starts with, standard fields first. */
  columns?: string[];
  /** `objects` are not encoded, but left to whoever listens to the scanner. */
  encoding: 'ndjson' | 'raw' | 'pretty' | 'objects';
  /** For `pretty`. `labels` has a short name for each path, if there are several. */
  style?: { color: boolean; labels?: [path: string, label: string][] };
  sort?: { field: string; ascending: boolean };
  /** How many records around each match are rows too. */
  context?: { before: number; after: number };
  /** Set if only so many rows at one end of the output will be shown, so that a worker may drop others. */
  wanted?: { count: number; end: 'first' | 'last' };
}

/** Raise it with any change to the shape or the meaning of a plan, its filter and its tables included. */
export const PLAN_VERSION = 4;

/** A checked query. It is plain data, and means the same whenever and wherever it runs. */
export interface Plan {
  version: typeof PLAN_VERSION;
  /** The rest of the plan reads these as it reads the log's own fields. */
  computed?: Computed;
  filter?: Predicate;
  /** Set if the query has a clock reading, whose day is today unless the planner was told when the log ends. */
  readsClock?: true;
  /** Set if the run relies on each input being in order of time, which it then checks. */
  sorted?: true;
  tables: TableSpec[];
  rows?: RowsSpec;
  /** The fields that the user asked for by name. */
  namedFields: string[];
  tz?: string;
  inputTz?: string;
  strict: boolean;
  /** Whether the query or the format has a regular expression of the user's that may run for long. */
  hasUserRegex: boolean;
}

/** For a plan from another process. What is inside its parts is interpreted, and never evaluated. */
export function isPlan(data: unknown): data is Plan {
  const { version, tables, namedFields }: Partial<Plan> = typeof data === 'object' && data !== null ? data : {};
  return version === PLAN_VERSION && Array.isArray(tables) && Array.isArray(namedFields);
}

/** The computed fields among them too. */
export function fieldsRead({
  computed = [],
  filter,
  tables,
  rows,
}: Pick<Plan, 'computed' | 'filter' | 'tables' | 'rows'>): string[] {
  const inTables = tables.flatMap(({ keys, aggregates }) => [
    ...keys.flatMap(({ field, isInput }) => (isInput ? [] : field)),
    ...aggregates.flatMap(({ only }) => (only ? SUBSET_FIELDS[only] : [])),
    ...aggregates.flatMap((one) => [one.field ?? [], one.otherFields ?? [], goesByTime(one) ? 'time' : []].flat()),
  ]);
  const inComputed = computed.flatMap(([, computation]) => fieldsOfComputation(computation));
  const inRows = [rows?.fields ?? [], rows?.sort?.field ?? []].flat();
  return [...new Set([...(filter ? fieldsTested(filter) : []), ...inTables, ...inRows, ...inComputed])];
}

/** The same plan with other rows, or with none, so that it only counts. */
export function withRows(plan: Plan, rows?: RowsSpec): Plan {
  const read = [...fieldsRead({ ...plan, rows }), ...(plan.computed ?? []).map(([name]) => name)];
  return { ...plan, rows, namedFields: plan.namedFields.filter((field) => read.includes(field)) };
}

/** Whether parts of an input may be left unread. */
export const maySeek = ({ sorted, rows }: Plan) => sorted === true || (rows?.wanted?.end === 'last' && !rows.sort);

export const isByTime = ({ sort }: RowsSpec) => sort?.field === 'time' && sort.ascending;

/** Whether it may need the number of a record's line. */
export function readsLine(plan: Plan): boolean {
  return plan.namedFields.includes('line') && !plan.computed?.some(([name]) => name === 'line');
}

/** The names of a table's columns in a result. */
export function columnsOf({ keys, aggregates, derived, shareOf }: TableSpec): string[] {
  return [
    ...keys.map((key) => key.name ?? key.field),
    ...(derived?.outputs ?? aggregates).map(({ name }) => name),
    ...(shareOf ? ['count', 'share'] : []),
  ];
}

/** The fields that aggregates need as numbers. */
export function numericFields({ tables }: Plan): string[] {
  const numeric = tables
    .flatMap((table) => table.aggregates)
    .filter(({ kind }) => AGGREGATE_INPUTS[kind].startsWith('numbers'));
  return [...new Set(numeric.flatMap(({ field }) => (field === undefined || field === 'time' ? [] : [field])))];
}
