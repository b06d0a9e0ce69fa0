import { entryOf } from '../base/collections.ts';
import { SORTED_SLACK, SPRAWLING_LINES } from '../base/limits.ts';
import { type Reject, recordsIn } from '../base/result.ts';
import type { Tally } from '../base/tally.ts';
import { HOUR, MINUTE } from '../base/units.ts';
import { groupDigits, plural } from '../base/wording.ts';
import { fieldsTested } from '../expr/predicate.ts';
import type { FormatSpec } from '../formats/format.ts';
import type { Plan } from '../plan/plan.ts';

/** From this share of an input's records on, the format itself is in doubt. */
const MANY_REJECTS = 0.1;
const SHOWN_CHARACTERS = 120;
const SHOWN_PATHS = 3;

export const FORMAT_ADVICE =
  'Name the format with --format (see ripsaw formats), or describe it with --log-format or --regex.';

/** `a.log, b.log, c.log and 997 more inputs`. */
function namePaths(all: string[]): string {
  const paths = [...new Set(all)];
  const shown = paths.length > SHOWN_PATHS + 1 ? paths.slice(0, SHOWN_PATHS) : paths.slice(0, -1);
  const rest = paths.length - shown.length;
  if (shown.length === 0) return paths[0];
  return `${shown.join(', ')} and ${rest === 1 ? paths.at(-1) : plural(rest, 'more input')}`;
}

/** One warning for each sentence, however many inputs it is said of. */
export function warnOfAlike(said: { path: string; sentence: string | undefined }[]): string[] {
  const paths = new Map<string, string[]>();
  for (const { path, sentence } of said) if (sentence) entryOf(paths, sentence, () => []).push(path);
  return Array.from(paths, ([sentence, some]) => `${namePaths(some)}: ${sentence}`);
}

export function doubtOf(spec: FormatSpec | undefined): string | undefined {
  return spec && (spec.doubt ?? doubtOf(spec.inner));
}

export function warnOfRejects(
  format: string | null,
  { lines }: Tally,
  { path, line, offset, reason, text }: Reject,
): string[] {
  const records = recordsIn(lines) + lines.rejected;
  if (lines.rejected < 2 || lines.rejected < records * MANY_REJECTS) return [];
  const example = `${line > 0 ? `line ${line}` : `byte ${offset}`}, ${JSON.stringify(text.slice(0, SHOWN_CHARACTERS))}: ${reason}`;
  return [
    `${path}: ${groupDigits(lines.rejected)} of ${plural(records, 'record')} could not be read as ${format}, such as ${example}. ${FORMAT_ADVICE}`,
  ];
}

export function warnOfOddities({ oddities }: Tally): string[] {
  const { legacy, replaced, nulBytes, fragments, sprawling } = oddities;
  return [
    legacy > 0 &&
      `read ${plural(legacy, 'record')} as Windows-1252, for not being UTF-8. If that is wrong, use --encoding.`,
    replaced > 0 &&
      `replaced bytes that are not UTF-8 in ${plural(replaced, 'record')}. If the file has another encoding, use --encoding.`,
    nulBytes > 0 && `skipped ${plural(nulBytes, 'NUL byte')}, as truncating a log that is being written leaves them.`,
    fragments > 0 &&
      `${plural(fragments, 'split line')} could not be joined to the rest. The field partial marks the pieces.`,
    sprawling > 0 &&
      `${plural(sprawling, 'record')} ran over more than ${groupDigits(SPRAWLING_LINES)} lines. The format may change there.`,
  ].flatMap((warning) => warning || []);
}

export function describeUnread(reason: 'tail' | 'sorted', bytesRead: number): string {
  if (reason === 'sorted') return 'only the part around the period was read, as --sorted allows.';
  return `${bytesRead > 0 ? 'only the end was' : 'not'} read, as --tail needs no more.`;
}

export function warnOfDisorder({ period }: Tally, isInPart: boolean): string[] {
  if (!period?.stepBack || period.stepBack <= SORTED_SLACK) return [];
  const minutes = Math.floor(period.stepBack / MINUTE);
  const gap = minutes < 120 ? plural(minutes, 'minute') : plural(Math.floor(period.stepBack / HOUR), 'hour');
  const effect = isInPart ? 'Records may be missing; leave out --sorted.' : 'All of it was read.';
  return [`not in order of time: a record is ${gap} or more earlier than one above it. ${effect}`];
}

function adviceFor(field: string, example: string): string {
  if (field === 'time' && /^\s*\d\d?[-/]\d\d?[-/]\d/.test(example))
    return ' The order of day and month is unclear: add --date-order dmy or --date-order mdy.';
  if (!field.startsWith('time') && /^\d{4}-\d\d-\d\d[T ]\d/.test(example))
    return ` To read it as a time, write time(${field}).`;
  if (field === 'time' && /^Feb 29|^0229/.test(example)) return ' Its year is unclear: add --year.';
  return /^\s*-?[\d.]+,[\d.,]+\s*$|^[\d.]+$/.test(example) && field !== 'time'
    ? ' In CSV, --decimal comma or --decimal point says how numbers are written.'
    : '';
}

function warnOfUnusable(unusable: Tally['unusable']): string[] {
  return [...unusable]
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([field, { count, example }]) => {
      const meaning = field === 'time' || field.startsWith('time(') ? 'a time' : 'a number';
      return `${plural(count, 'value')} of ${field} could not be read as ${meaning}, such as ${JSON.stringify(example)}.${adviceFor(field, example)}`;
    });
}

/** A filter drops or keeps all records of an input that lacks its field. `total` is of all that was read. */
export function warnOfLackingInputs(
  { filter }: Plan,
  inputs: { path: string; tally: Tally }[],
  total: Tally,
): string[] {
  const fields = new Set(
    filter && fieldsTested(filter).filter((field) => field !== 'file' && total.seenFields.has(field)),
  );
  return [...fields].flatMap((field) => {
    const sentence = `no record has a value for "${field}", which the filter tests.`;
    const lacking = inputs.filter(({ tally }) => recordsIn(tally.lines) > 0 && !tally.seenFields.has(field));
    return warnOfAlike(lacking.map(({ path }) => ({ path, sentence })));
  });
}

/** `tally` is of all that was read. */
export function warnOfFields(
  namedFields: string[],
  { lines, seenFields, unusable }: Tally,
  isWhole: boolean,
): string[] {
  const hasRecords = isWhole && recordsIn(lines) > 0;
  const unseen = namedFields.filter((field) => hasRecords && field !== 'file' && !seenFields.has(field));
  return [...unseen.map((field) => `No record has a value for "${field}".`), ...warnOfUnusable(unusable)];
}

export function describeReject({ path, line, offset, reason }: Reject): string {
  return `${path}: ${line > 0 ? `line ${line} (byte ${offset})` : `byte ${offset}`}: ${reason}`;
}
