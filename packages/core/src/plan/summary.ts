import { measureOf, parseAggregate } from '../expr/aggregates.ts';
import { mayHaveField, originOf } from '../formats/fields/sources.ts';
import type { Format } from '../formats/format.ts';
import type { TableAggregate, TableSpec } from './plan.ts';
import type { Query } from './query.ts';

const USUAL_TOP = 10;
const TOTALS = ['count', 'min(time)', 'max(time)', 'sum(bytes)', 'count(ip)', 'distinct(ip)'].concat(
  ['p50', 'p95', 'p99', 'max'].map((name) => `${name}(duration_ms)`),
);
const WHOLE_LISTS = ['level', 'status', 'method'];
const TOP_LISTS = ['path', 'route', 'ip', 'referrer', 'user_agent'];

const errorCount = (): TableAggregate => ({ ...parseAggregate('count'), name: 'errors', only: 'errors' });

export const whenSeen = (): TableAggregate[] => [
  { ...parseAggregate('min(time)'), name: 'first_seen' },
  { ...parseAggregate('max(time)'), name: 'last_seen' },
];

/** The inputs with the most errors come first, because there may be thousands. */
function filesTable(hasErrors: boolean, hasTime: boolean, top: number): TableSpec {
  const count = parseAggregate('count');
  const errors = hasErrors ? [errorCount()] : [];
  const aggregates = [count, ...errors, ...(hasTime ? whenSeen() : [])];
  return {
    name: 'files',
    kind: 'exact',
    keys: [{ field: 'file', isInput: true }],
    aggregates,
    measures: Object.fromEntries(aggregates.map((aggregate) => [aggregate.name, measureOf(aggregate)])),
    sort: hasErrors ? { column: 2, ascending: false } : { column: 0, ascending: true },
    top,
    optional: true,
  };
}

/** The queries that make up the summary, for those fields that the formats can have. */
export function summaryTables(
  known: readonly Format[] | 'any',
  { top = USUAL_TOP, detailed }: Query,
  computed: string[] = [],
): TableSpec[] {
  const formats = known === 'any' ? [] : known;
  const isOffered = ({ field }: { field?: string }) =>
    field === undefined ||
    known === 'any' ||
    computed.includes(field) ||
    formats.some((format) => mayHaveField(format, field) && !format.searchedFields?.includes(field));
  const count = parseAggregate('count');
  const byKey = { column: 0, ascending: true };
  const countBy = (field: string): TableSpec => ({
    name: field,
    kind: 'exact',
    keys: [{ field }],
    aggregates: [count],
    sort: { column: 1, ascending: false },
    top: 0,
    optional: true,
  });

  const commonOrigin = (field: string) =>
    TOP_LISTS.find(
      (origin) =>
        formats.every((format) => originOf(format, field) === origin) &&
        formats.length > 0 &&
        !computed.includes(origin) &&
        !computed.includes(field),
    );
  const patternLevel = [{ field: 'level' }].filter(isOffered);
  const timeline: TableSpec = { ...countBy('time'), kind: 'timeline', sort: byKey };
  const hasAll = (...fields: string[]) => fields.every((field) => isOffered({ field }));
  const hasErrors = hasAll('status') || hasAll('level');
  const visitors = { ...parseAggregate('distinct(ip)'), name: 'distinct(ip, user_agent)', otherFields: ['user_agent'] };
  const durations = { ...parseAggregate('count(duration_ms)'), name: 'count' };
  const tables: TableSpec[] = [
    {
      name: 'totals',
      kind: 'exact',
      keys: [],
      aggregates: [...TOTALS.map(parseAggregate).filter(isOffered), ...(hasAll('ip', 'user_agent') ? [visitors] : [])],
      sort: byKey,
      top: 0,
    },
    hasErrors
      ? { ...timeline, aggregates: [count, errorCount()], measures: { count: 'count', errors: 'count' } }
      : timeline,
    ...WHOLE_LISTS.map(countBy),
    {
      name: 'pattern',
      kind: 'exact',
      keys: [{ field: 'pattern' }, ...patternLevel],
      aggregates: [{ ...parseAggregate('count(pattern)'), name: 'count' }, ...whenSeen().filter(isOffered)],
      sort: { column: 1 + patternLevel.length, ascending: false, errorsFirst: patternLevel.length > 0 },
      top,
      needs: 'pattern',
      optional: true,
    },
    ...TOP_LISTS.map(
      (field): TableSpec => ({ ...countBy(field), kind: 'top-list', top, rollsUp: commonOrigin(field) }),
    ),
    {
      name: 'slowest_routes',
      kind: 'exact',
      keys: [{ field: 'route' }],
      aggregates: [durations, parseAggregate('p95(duration_ms)')],
      sort: { column: 2, ascending: false },
      top,
      needs: 'duration_ms',
      skipsRare: true,
      optional: true,
    },
  ];
  if (hasAll('status'))
    tables.push(
      {
        ...countBy('route'),
        name: 'failing_routes',
        kind: 'top-list',
        aggregates: [{ ...count, name: 'errors', only: '5xx' }],
        measures: { errors: 'count', count: 'count', share: 'share' },
        top,
        rollsUp: commonOrigin('route'),
        shareOf: 'route',
      },
      { ...countBy('path'), name: 'not_found', kind: 'top-list', aggregates: [{ ...count, only: '404' }], top },
    );
  tables.push(filesTable(hasErrors, hasAll('time'), top));
  if (detailed) {
    const percentiles = ['p50', 'p95', 'p99'].map((name) => parseAggregate(`${name}(duration_ms)`));
    tables.push(
      ...(['status', 'level'] as const).map((field) => ({
        ...timeline,
        name: `time_by_${field}`,
        keys: [...timeline.keys, { field, classes: field }],
      })),
      { ...timeline, name: 'latency', aggregates: [durations, ...percentiles], needs: 'duration_ms' },
      ...['browser', 'os'].map((field): TableSpec => ({ ...countBy(field), kind: 'top-list', top })),
    );
  }
  return tables.filter(({ keys, aggregates }) => keys[0]?.isInput || [...keys, ...aggregates].every(isOffered));
}
