import { usageError } from '../errors.ts';
import type { DecimalMark } from '../fields/local-numbers.ts';
import { readSources, sourcesOf } from '../fields/sources.ts';
import { foldSample, needsFolding } from '../input/fold-json.ts';
import { cleanRecord, countLeadingNuls, showsUtf8 } from '../parsing/clean.ts';
import { LINE_FEED, lineEnd } from '../parsing/framing.ts';
import { inferTimeHints, type TimeClues } from '../time/hints.ts';
import { readAnyStamp } from '../time/stamp.ts';
import { type Row, toText } from '../value.ts';
import { joinPieces, WRAPPERS } from './containers.ts';
import { type Format, type FormatKind, type FormatSpec, isRecord, type Sample } from './format.ts';
import { buildFormat, kindNamed, LINE_FORMATS } from './registry.ts';
import { findTableShape, type TableShape } from './table-shape.ts';

/** What is known of an input beside its bytes. */
export interface Clues extends TimeClues {
  path: string;
  /** The format that the user asked for, if any: a name, and for a custom format its source. */
  named?: FormatSpec;
  decimalMark?: DecimalMark;
  /** Whether the text is known to be UTF-8. */
  isUtf8: boolean;
}

export interface Detected {
  format: Format;
  /** Where a table's titles and header end, or the banner above a JSON array. */
  rowsStart: number;
}

const SAMPLE_LINES = 40;
const SAMPLE_RECORDS = 1000;
/** A format for one program beats a general one that reads up to this much more, such as banners with a time. */
const SPECIFIC_ADVANTAGE = 1.5;

function toSample(text: string, isNamed: boolean, most = SAMPLE_LINES): Sample {
  const lines = text.split('\n').filter((line) => line.trim());
  // Taken evenly, so that a banner at the top does not decide. An odd stride does not lock on to alternating lines.
  const stride = lines.length > most ? Math.floor(lines.length / most) | 1 : 1;
  return { text, lines: lines.filter((_, index) => index % stride === 0), isNamed };
}

function propose(kind: FormatKind, sample: Sample): FormatSpec | undefined {
  const settings = kind.propose ? kind.propose(sample) : {};
  return settings && { name: kind.name, ...settings };
}

/** The format that reads the most lines, and the share that it reads. */
function bestOnLines(sample: Sample): { spec: FormatSpec; share: number } | undefined {
  let best: { spec: FormatSpec; share: number } | undefined;
  for (const kind of LINE_FORMATS) {
    const spec = propose(kind, sample);
    if (!spec) continue;
    const { parse } = buildFormat(spec);
    const share =
      sample.lines.map(parse).filter((parsed) => parsed === 'header' || isRecord(parsed)).length / sample.lines.length;
    const isGeneral = kind.name === 'text' || kind.name === 'syslog';
    if (share > (best?.share ?? 0) * (isGeneral ? SPECIFIC_ADVANTAGE : 1)) best = { spec, share };
    if (share === 1 || spec.columns) return spec.columns ? { spec, share: 1 } : best;
  }
  return best;
}

function detectLines(text: string): ReturnType<typeof bestOnLines> {
  return bestOnLines(toSample(text, false)) ?? bestOnLines(toSample(text, false, SAMPLE_RECORDS));
}

/** A container's format, with the format of what its program wrote. */
function detectWrapped(sample: Sample, { named }: Clues): FormatSpec | undefined {
  const isWrapper = ({ name, unwrap }: (typeof WRAPPERS)[number]) =>
    named && !named.source ? name === named.name : sample.lines.filter(unwrap).length * 2 > sample.lines.length;
  const wrapper = WRAPPERS.find(isWrapper);
  if (!wrapper) return undefined;
  const written = joinPieces(sample.text.split('\n').flatMap((line) => wrapper.unwrap(line) ?? []));
  const inner = named?.source ? named : detectLines(written)?.spec;
  // Many logs put bars between their fields; only a known format after the first shows that it is compose's.
  if (wrapper.name === 'compose' && (named?.source || (!named && (!inner || inner.variant === 'undated'))))
    return undefined;
  return { name: wrapper.name, inner: inner?.columns ? undefined : inner };
}

function likeliest(text: string): FormatSpec {
  const [first] = text.trimStart().slice(0, 1024).split('\n', 1);
  if (/^(?:\{|\[[^\w]*$|\[[{["]|(?:"|-?[\d.eE+-]+|true|false|null)$|".*"$)/.test(first)) return { name: 'ndjson' };
  return { name: text.slice(0, 1024).includes('] "') ? 'combined' : 'text' };
}

/** Much text passes for a table, so a table must account for the lines that its rival format reads. */
function isTable(
  { spec, fit, rows, hasDates, leftOut }: TableShape,
  { lines }: Sample,
  path: string,
  rival?: FormatSpec,
): boolean {
  const hasHeader = spec.headerLine !== undefined;
  if (/\.[ct]sv(?:\.(?:gz|zst|bz2))?$/i.test(path)) return hasHeader || !rival;
  const width = spec.columns?.length ?? 0;
  if (width < 2 || fit < 0.6) return false;
  if (!rival) return hasHeader ? rows > 0 : width > 2 && rows > 1;
  // Some spellings of a time hold a comma, log4j's among them.
  const splitsTime = (line: string) => {
    const end = readAnyStamp(line, line[0] === '[' ? 1 : 0)?.end ?? 0;
    return line.slice(0, end).includes(spec.delimiter ?? ',') && /[ \t\]]/.test(line.charAt(end));
  };
  const rivalTimes = lines.map(buildFormat(rival).parse).filter((parsed) => isRecord(parsed) && parsed.time).length;
  const splitsTimes =
    lines.filter(splitsTime).length > lines.length / 4 || (rivalTimes > lines.length / 2 && !hasDates);
  const lost = leftOut.map(buildFormat(rival).parse).filter(isRecord).length;
  return hasHeader && rows > 0 && !splitsTimes && lost <= Math.ceil(rows / 10) && lost < rows;
}

const ARRAY_BELOW_BANNER = /^(?:.*\r?\n){1,5}?(?=\[\s*\{\s*")/;

function jsonArrayFrom(head: Buffer, rowsStart: number): { spec?: FormatSpec; rowsStart: number } {
  return {
    spec: propose(kindNamed('json-array'), toSample(foldSample(head.subarray(rowsStart)).toString(), true)),
    rowsStart,
  };
}

function chooseSpec(head: Buffer, clues: Clues, mayBeLegacy: boolean): { spec?: FormatSpec; rowsStart?: number } {
  const { named, path } = clues;
  const text = cleanRecord(head, mayBeLegacy).text.replace(/^\0+/gm, '');
  const sample = toSample(text, named !== undefined);
  const wrapped = detectWrapped(sample, clues);
  if (wrapped || named?.source) return { spec: wrapped ?? named };

  const kind = named && kindNamed(named.name);
  const mayBeArray = !named || named.name === 'json' || kind?.name === 'json-array';
  if (kind?.name === 'json-array' || (mayBeArray && needsFolding(text))) return jsonArrayFrom(head, 0);
  const wantsTable = kind?.name === 'csv' || kind?.name === 'tsv';
  if (kind && !wantsTable) return { spec: propose(kind, sample) };

  const best = wantsTable ? undefined : detectLines(text);
  if (best && best.share >= 0.5 && best.spec.name !== 'text') return best;
  const arrayStart =
    wantsTable || (best?.share ?? 0) >= 0.5
      ? undefined
      : ARRAY_BELOW_BANNER.exec(head.toString('latin1', 0, 4096))?.[0].length;
  if (arrayStart) return jsonArrayFrom(head, arrayStart);
  const table = findTableShape(head, mayBeLegacy, kind?.name === 'tsv' ? '\t' : undefined);
  if (wantsTable) return table ?? { spec: { name: kind.name, columns: ['column1'] } };
  return table && isTable(table, sample, path, best?.spec) ? table : { spec: best?.spec };
}

/** The records of an input's head, read by the reference parser. `head` starts on a record and ends with a line feed. */
export function sampleRecords(format: Format, head: Buffer): Row[] {
  const bytes = format.spec.name === 'json-array' ? foldSample(head) : head;
  const next = format.framing?.splitter(bytes) ?? ((start: number) => lineEnd(bytes, start) + 1);
  const records: Row[] = [];
  for (let start = 0, end = 0; start < bytes.length && records.length < SAMPLE_RECORDS; start = end) {
    end = next(start);
    const record = bytes.subarray(start, end - 1);
    const { text } = cleanRecord(record.subarray(countLeadingNuls(record)), format.spec.mayBeLegacy);
    const parsed = text.trim() ? format.parse(text.trimEnd()) : 'blank';
    if (isRecord(parsed)) records.push(parsed);
  }
  return records;
}

/** Whole lines only, unless there is none. `isWhole` says that the input ends here. */
export function toWholeLines(head: Buffer, isWhole: boolean): Buffer {
  const end = head.lastIndexOf(LINE_FEED) + 1;
  const keepsRest = end < head.length && (isWhole || end < head.length / 2);
  return keepsRest ? Buffer.concat([head, Buffer.of(LINE_FEED)]) : head.subarray(0, end);
}

/** Stamps that have their year first, or a month's name and a year, need no hints. */
const PLAIN_TIME = /^(?:\d{4}-|\d\d\/\w{3}\/\d{4}|\d{9})/;

function withTimeHints(spec: FormatSpec, rows: Buffer, clues: Clues): FormatSpec {
  const format = buildFormat(spec);
  const sources = sourcesOf(format, 'time');
  const timesIn = (bytes: Buffer) =>
    sampleRecords(format, bytes)
      .flatMap((record) => readSources(sources, record) ?? [])
      .map(toText);
  // Most inputs show at once that they need none, and thousands of small files should not each be parsed twice.
  const first = timesIn(toWholeLines(rows.subarray(0, 2048), false));
  const isPlain = sources.length === 0 || (first.length > 0 && first.every((time) => PLAIN_TIME.test(time)));
  return {
    ...spec,
    timeHints: inferTimeHints(isPlain ? [] : timesIn(rows), clues, spec.name === 'csv' || spec.name === 'tsv'),
  };
}

/** `head` ends with a line feed. */
export function detectFormat(head: Buffer, clues: Clues): Detected {
  const mayBeLegacy = !clues.isUtf8 && !showsUtf8(head);
  const { spec: found, rowsStart = 0 } = chooseSpec(head, clues, mayBeLegacy);
  const spec = { ...(found ?? { ...likeliest(head.toString()), isGuess: true }), mayBeLegacy };
  if (clues.decimalMark) spec.decimalMarks = spec.decimalMarks?.fill(clues.decimalMark);
  return {
    format: buildFormat(withTimeHints(spec, head.subarray(rowsStart), clues)),

    rowsStart,
  };
}

/** Checks the flags that name a format, before any input is opened. */
export function namedFormat({
  format,
  logFormat,
  regex,
}: {
  format?: string;
  logFormat?: string;
  regex?: string;
}): Clues['named'] {
  if ([format, logFormat, regex].filter((flag) => flag !== undefined).length > 1)
    throw usageError('Give only one of --format, --log-format and --regex.');
  const source = logFormat ?? regex;
  if (source !== undefined) return buildFormat({ name: regex === undefined ? 'log-format' : 'regex', source }).spec;
  if (format === 'log-format' || format === 'regex') throw usageError(`Give the format itself, with --${format}.`);
  if (format !== undefined) kindNamed(format);
  return format === undefined ? undefined : { name: format };
}
