import { expect } from 'vitest';

const withoutErrors = (time) => ({
  ...time,
  columns: ['time', 'count'],
  rows: time.rows.map(({ errors: _, ...row }) => row),
  ...(time.measures && { measures: { count: 'count' } }),
});

const withoutFirstSeen = (pattern) => ({
  ...pattern,
  columns: pattern.columns.filter((column) => column !== 'first_seen'),
  rows: pattern.rows.map(({ first_seen: _, ...row }) => row),
});

/** A state cannot give what the summary has gained since it was saved. */
export function releasedTables({ failing_routes, not_found, files, totals, time, pattern, ...others }) {
  if (!totals) return others;
  const { 'distinct(ip, user_agent)': _, ...row } = totals.rows[0];
  return {
    totals: { ...totals, columns: totals.columns.filter((column) => column in row), rows: [row] },
    ...(time && { time: withoutErrors(time) }),
    ...(pattern && { pattern: withoutFirstSeen(pattern) }),
    ...others,
  };
}

/** A plain run's result, as it is when the run goes on from a state of the release. */
export function asReleased(result) {
  const lacking = result.tables.totals ? [expect.stringContaining('saved by an older Ripsaw')] : [];
  return { ...result, tables: releasedTables(result.tables), warnings: [...result.warnings, ...lacking] };
}
