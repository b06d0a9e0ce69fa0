// The merged table of patterns, in parts that fit in memory.
import { severityOf } from '../../base/severity.ts';
import { type Row, toText, type Value } from '../../base/value.ts';

const MAX_PATTERNS = 300_000;
const MAX_CHARACTERS = 64 * 1024 * 1024;

/** What is known of the records of a pattern, or of a template. Times are milliseconds. */
export interface Figures {
  count: number;
  /** The most severe. */
  level: Value;
  first_seen: number | null;
  last_seen: number | null;
  /** The earliest message. */
  example: Value;
}

/** By the index of a pattern. */
export interface Part {
  patterns: string[];
  figures: Figures[];
  /** A pattern has one for each level, if they were asked for. */
  histograms: (Value | Value[])[];
}

/** A level that is not a standard one is below those, and above none. */
export const rankOf = (level: Value) => (level === null ? -2 : severityOf(String(level)));

/** Of equals, those of `sum` stay. */
export function addFigures(sum: Figures, other: Figures): Figures {
  sum.count += other.count;
  if (other.level !== sum.level && rankOf(other.level) > rankOf(sum.level)) sum.level = other.level;
  if (other.first_seen === null || other.last_seen === null) return sum;
  if (sum.first_seen === null || other.first_seen < sum.first_seen) {
    sum.first_seen = other.first_seen;
    sum.example = other.example;
  }
  sum.last_seen = Math.max(sum.last_seen ?? other.last_seen, other.last_seen);
  return sum;
}

const emptyPart = (): Part => ({ patterns: [], figures: [], histograms: [] });

/** The rows, one for each pattern and level, are in the order of those. So the parts depend on nothing but the table. */
export function* partsOf(batches: Iterable<Row[]>): Generator<Part> {
  let part = emptyPart();
  let characters = 0;
  for (const rows of batches) {
    for (const { pattern: key, count, level, first_seen, last_seen, example, times = null } of rows) {
      const pattern = toText(key ?? '');
      const figures = { count, level, first_seen, last_seen, example } as Figures;
      const last = part.patterns.length - 1;
      if (last >= 0 && part.patterns[last] === pattern) {
        addFigures(part.figures[last], figures);
        part.histograms[last] = [part.histograms[last], times].flat();
        continue;
      }
      if (part.patterns.length === MAX_PATTERNS || characters > MAX_CHARACTERS) {
        yield part;
        [part, characters] = [emptyPart(), 0];
      }
      part.patterns.push(pattern);
      part.figures.push(figures);
      part.histograms.push(times);
      characters += pattern.length + String(example).length + String(times).length;
    }
  }
  yield part;
}
