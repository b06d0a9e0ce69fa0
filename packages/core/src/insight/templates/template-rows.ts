// From the rows of patterns, one for each level, to the rows of their templates.
import { severityOf } from '../../base/severity.ts';
import { type Row, toText, type Value } from '../../base/value.ts';
import { joinPatterns } from './join.ts';
import type { Trends } from './trend.ts';

/** No more than this is joined at once, so that memory stays bounded. */
const MAX_JOINED_PATTERNS = 300_000;
const MAX_JOINED_CHARACTERS = 64 * 1024 * 1024;

/** Some patterns, each with its rows. */
type Part = Map<string, Row[]>;

export type TemplateRow = Row & { template: string; count: number; patterns: string[] };

/** The rows are in the order of their patterns, so the parts depend on nothing but the table. */
export function* partsOf(batches: Iterable<Row[]>): Generator<Part> {
  let part: Part = new Map();
  let characters = 0;
  for (const rows of batches) {
    for (const row of rows) {
      const pattern = toText(row.pattern ?? '');
      const others = part.get(pattern);
      if (!others && (part.size === MAX_JOINED_PATTERNS || characters > MAX_JOINED_CHARACTERS)) {
        yield part;
        [part, characters] = [new Map(), 0];
      }
      if (others) others.push(row);
      else part.set(pattern, [row]);
      characters += pattern.length + String(row.example).length;
    }
  }
  yield part;
}

/** Printed times do not sort as text where their zone's offset changes. */
export const instantOf = (time: Value) => (time === null ? Number.NaN : Date.parse(String(time)));

/** A level that is not a standard one is below those, and above none. */
export const rankOf = (level: Value) => (level === null ? Number.NaN : severityOf(String(level)));

/** The first row with the highest score. NaN is the lowest. */
function highest(rows: Row[], scoreOf: (row: Row) => number): Row {
  if (rows.length === 1) return rows[0];
  let [best, most] = [rows[0], Number.NEGATIVE_INFINITY];
  for (const row of rows) {
    const score = scoreOf(row);
    if (score > most) [best, most] = [row, score];
  }
  return best;
}

const countOf = (rows: Row[]) => rows.reduce((sum, { count }) => sum + Number(count), 0);

export function* templateRows(part: Part, trends?: Trends): Generator<TemplateRow> {
  for (const [template, patterns] of joinPatterns([...part.keys()])) {
    const members = patterns
      .map((pattern) => {
        const rows = part.get(pattern) ?? [];
        return { pattern, rows, count: countOf(rows) };
      })
      .sort((left, right) => right.count - left.count || (left.pattern < right.pattern ? -1 : 1));
    const rows = members.length === 1 ? members[0].rows : members.flatMap((member) => member.rows);
    const { first_seen, example } = highest(rows, (row) => -instantOf(row.first_seen));
    yield {
      template,
      count: countOf(rows),
      level: highest(rows, (row) => rankOf(row.level)).level,
      first_seen,
      last_seen: highest(rows, (row) => instantOf(row.last_seen)).last_seen,
      example,
      where: null,
      patterns: members.map((member) => member.pattern),
      ...(trends && { trend: trends.sumOf(rows.map((row) => row.times)) }),
    };
  }
}
