import { countLeadingNuls, countLineFeeds, LINE_FEED } from '../base/bytes.ts';
import { mapInTime } from '../base/regex-limit.ts';
import { inferTimeHints, type TimeClues } from '../base/time/hints.ts';
import { type Row, toText } from '../base/value.ts';
import { foldSample } from '../io/fold-json.ts';
import { unwrapSample } from '../io/unwrap-json.ts';
import { cleanRecord } from './clean.ts';
import { readSources, sourcesOf } from './fields/sources.ts';
import type { Format, FormatSpec } from './format.ts';
import { lineEnd } from './framing.ts';
import { isRecord } from './parsed.ts';
import { buildFormat } from './registry.ts';

export const SAMPLE_RECORDS = 1000;

/** The records in whole lines, from the reference parser. With `most`, a slow pattern of the user's may give fewer. */
export function parseRecords(format: Format, bytes: Buffer, most = Number.POSITIVE_INFINITY): Row[] {
  const next = format.framing?.splitter(bytes) ?? ((start: number) => lineEnd(bytes, start) + 1);
  const parse = ([start, end]: number[]) => {
    const record = bytes.subarray(start, end - 1);
    const { text } = cleanRecord(record.subarray(countLeadingNuls(record)), format.spec.mayBeLegacy);
    return text.trim() ? format.parse(text.trimEnd()) : 'blank';
  };
  function* spans(): Generator<number[]> {
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      end = next(start);
      yield [start, end];
    }
  }
  const pattern = format.backtrackingRegex;
  if (pattern !== undefined) {
    const lineOf = ([start]: number[]) => countLineFeeds(bytes.subarray(0, start)) + 1;
    const limit = { pattern, lineOf, mayStopEarly: Number.isFinite(most) };
    return mapInTime([...spans()], parse, limit)
      .filter(isRecord)
      .slice(0, most);
  }
  const records: Row[] = [];
  for (const span of spans()) {
    const parsed = parse(span);
    if (isRecord(parsed) && records.push(parsed) === most) break;
  }
  return records;
}

/** The records of an input's head. `head` starts on a record and ends with a line feed. */
export function sampleRecords(format: Format, head: Buffer, most = SAMPLE_RECORDS): Row[] {
  if (format.unwrapsRecords) return parseRecords(format, unwrapSample(head, format.spec.listKey), most);
  return parseRecords(format, format.foldsLines ? foldSample(head) : head, most);
}

/** Whole lines only, unless there is none. `isWhole` says that the input ends here. */
export function toWholeLines(head: Buffer, isWhole: boolean): Buffer {
  const end = head.lastIndexOf(LINE_FEED) + 1;
  const keepsRest = end < head.length && (isWhole || end < head.length / 2);
  return keepsRest ? Buffer.concat([head, Buffer.of(LINE_FEED)]) : head.subarray(0, end);
}

/** Stamps that have their year first, or a month's name and a year, need no hints. */
const PLAIN_TIME = /^(?:\d{4}-|\d\d\/\w{3}\/\d{4}|\d{9}|\d{6} \d{6}|\d{8}[T _-])/;

export function withTimeHints(spec: FormatSpec, rows: Buffer, clues: TimeClues): FormatSpec {
  const format = buildFormat(spec);
  const sources = sourcesOf(format, 'time');
  const timesIn = (bytes: Buffer) =>
    sampleRecords({ ...format, parse: format.skim ?? format.parse }, bytes)
      .flatMap((record) => readSources(sources, record) ?? [])
      .map(toText);
  // Most inputs show at once that they need none, and thousands of small files should not each be parsed twice.
  const first = timesIn(toWholeLines(rows.subarray(0, 1024), false));
  const isPlain =
    sources.length === 0 || (!format.mixesStamps && first.length > 0 && first.every((time) => PLAIN_TIME.test(time)));
  const timeHints = inferTimeHints(isPlain ? [] : timesIn(rows), clues, spec.name === 'csv' || spec.name === 'tsv');
  if (format.usualDateOrder && timeHints.dateOrders?.includes(format.usualDateOrder))
    timeHints.dateOrders = [format.usualDateOrder];
  return { ...spec, timeHints };
}
