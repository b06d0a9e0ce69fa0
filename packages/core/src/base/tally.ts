import { MAX_REJECT_SAMPLES, MAX_SAMPLE_CHARACTERS } from './limits.ts';
import type { Stall } from './regex-limit.ts';
import type { LineCounts, RejectedRecord } from './result.ts';

export type SortKey = number | string | null;

/** Encoded rows. `ends` has the length of `bytes` after each one. */
export interface RowChunk {
  bytes: Uint8Array;
  ends: Uint32Array;
  /** What each row is sorted by. */
  keys?: Float64Array | SortKey[];
  /** For rows that may be context: how many records their batch had, which of those each row is, and whether it matched. */
  context?: { records: number; indexes: Uint32Array; matches: Uint8Array };
}

/** What became of the lines of one range. It is plain data, so that it can cross threads. */
export interface Tally {
  lines: LineCounts;
  /** Their line numbers count from the start of the range. */
  rejects: RejectedRecord[];
  /** How many rejects are listed. */
  maxRejects: number;
  /** By field: values that are no number, or no time. */
  unusable: Map<string, { count: number; example: string }>;
  /** The query's fields that some record had. */
  seenFields: Set<string>;
  oddities: Oddities;
  /** Noted only for an input that is said to be sorted, and while a filter on time has matched nothing. */
  period?: Period;
  output: RowChunk[];
  /** Set if a user's regular expression ran out of time. Nothing after that line was read. */
  stall?: Stall;
}

/** The earliest and the latest time of so many records. If none had a time, `first` is the greater. */
export interface Period {
  first: number;
  last: number;
  records: number;
  /** The most milliseconds by which a record is earlier than one above it. */
  stepBack?: number;
}

/** What deserves a warning, although nothing was rejected. */
interface Oddities {
  /** Records that were read as Windows-1252. */
  legacy: number;
  /** Records in which bytes that are not UTF-8 were replaced. */
  replaced: number;
  nulBytes: number;
  /** Records that are only a piece of a container's line. */
  fragments: number;
  /** Records of so many lines that those may be in another format. */
  sprawling: number;
}

/** Its ends are finite, so that it survives JSON. */
export const NO_PERIOD: Period = { first: Number.MAX_VALUE, last: -Number.MAX_VALUE, records: 0 };

function noLines(): LineCounts {
  return { total: 0, matched: 0, filtered: 0, rejected: 0, blank: 0, header: 0, continued: 0 };
}

export function emptyTally(maxRejects = MAX_REJECT_SAMPLES): Tally {
  return {
    lines: noLines(),
    rejects: [],
    maxRejects,
    unusable: new Map(),
    seenFields: new Set(),
    oddities: { legacy: 0, replaced: 0, nulBytes: 0, fragments: 0, sprawling: 0 },
    output: [],
  };
}

export function addReject(tally: Tally, reject: RejectedRecord): void {
  tally.lines.rejected++;
  if (tally.rejects.length < tally.maxRejects) {
    tally.rejects.push({ ...reject, text: reject.text.slice(0, MAX_SAMPLE_CHARACTERS) });
  }
}

export function addUnusable(all: Tally['unusable'], field: string, found: { count: number; example: string }): void {
  const known = all.get(field) ?? { count: 0, example: found.example.slice(0, 60) };
  all.set(field, { ...known, count: known.count + found.count });
}

/** `period` is of the records that come next. */
export function addPeriod(tally: Pick<Tally, 'period'>, period: Period): void {
  const { first, last, records, stepBack = 0 } = tally.period ?? NO_PERIOD;
  tally.period = {
    first: Math.min(first, period.first),
    last: Math.max(last, period.last),
    records: records + period.records,
    stepBack: Math.max(stepBack, period.stepBack ?? 0, last - period.first),
  };
}

function addCounts<Key extends string>(sum: Record<Key, number>, counts: Record<Key, number>): void {
  for (const key in sum) sum[key] += counts[key];
}

/** Adds all that is counted. Rejects and output are left to the caller. */
export function addTally(sum: Tally, tally: Tally): void {
  addCounts(sum.lines, tally.lines);
  addCounts(sum.oddities, tally.oddities);
  if (tally.period) addPeriod(sum, tally.period);
  for (const [field, found] of tally.unusable) addUnusable(sum.unusable, field, found);
  for (const field of tally.seenFields) sum.seenFields.add(field);
}

/** Adds the tally of the lines that come next in an input, whose rejects get their numbers from those before. */
export function appendTally(sum: Tally, next: Tally): void {
  for (const reject of next.rejects.slice(0, sum.maxRejects - sum.rejects.length))
    sum.rejects.push({ ...reject, line: sum.lines.total + reject.line });
  if (next.stall) sum.stall ??= { ...next.stall, line: sum.lines.total + next.stall.line };
  addTally(sum, next);
}

/** What JSON can hold of a tally: all but its output. */
export interface PlainTally extends Pick<Tally, 'lines' | 'rejects' | 'oddities' | 'period' | 'stall'> {
  unusable: [field: string, found: { count: number; example: string }][];
  seenFields: string[];
}

export function toPlainTally({ lines, rejects, oddities, period, stall, unusable, seenFields }: Tally): PlainTally {
  return { lines, rejects, oddities, period, stall, unusable: [...unusable], seenFields: [...seenFields] };
}

export function fromPlainTally(plain: PlainTally): Tally {
  return { ...emptyTally(), ...plain, unusable: new Map(plain.unusable), seenFields: new Set(plain.seenFields) };
}

/** Bytes that were passed over unscanned: a record that cannot be read, or else a hole of NULs. */
export interface Skipped {
  start: number;
  end: number;
  record?: { reason: string; head: string; lines: number };
}

export function addSkipped(tally: Tally, { start, end, record }: Skipped): void {
  if (!record) {
    tally.oddities.nulBytes += end - start;
    return;
  }
  addReject(tally, { line: tally.lines.total + 1, offset: start, reason: record.reason, text: record.head });
  tally.lines.continued += record.lines - 1;
  tally.lines.total += record.lines;
}
