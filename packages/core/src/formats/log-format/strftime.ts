// Apache's `%{layout}t`. A time may be spread over many directives, so each part of it becomes a variable. Parts that
// together are a usual stamp become one again; any others are joined for each record.
import { usageError } from '../../base/errors.ts';
import { ZONE_OFFSETS } from '../../base/time/spellings.ts';
import type { FieldSource } from '../format.ts';
import { choice, DIGITS, exactly, not, optional, type Part, run, textField } from '../grammar/elements.ts';

/** As the C locale has them, in which Apache runs. */
const SHORTHANDS: Record<string, string> = {
  F: '%Y-%m-%d',
  T: '%H:%M:%S',
  X: '%H:%M:%S',
  R: '%H:%M',
  D: '%m/%d/%y',
  x: '%m/%d/%y',
  r: '%I:%M:%S %p',
  c: '%a %b %e %H:%M:%S %Y',
};
const LITERALS: Record<string, string> = { '%': '%', t: '\t' };

/** The parts, and the letters that stand for each. */
const LETTERS = {
  year: 'Y',
  shortyear: 'y',
  month: 'm',
  monthname: 'bBh',
  day: 'de',
  hour: 'HIkl',
  minute: 'M',
  second: 'S',
  meridiem: 'pP',
  offset: 'z',
  zone: 'Z',
  epoch: 's',
  word: 'aA',
  number: 'CgGjuUVwW',
};
/** The layouts that are Apache's own words. */
const WORDS: Record<string, string> = {
  sec: 'epoch',
  msec: 'msec',
  usec: 'msec',
  msec_frac: 'milli',
  usec_frac: 'micro',
};

const PREFIX = 'strftime_';
/** With `isOfEnd`, the variables are those of a second time, which is not the record's. */
export function timeVariables(argument: string, isOfEnd: boolean): string {
  const variable = (part: string) => `\${${isOfEnd ? 'end_' : ''}${PREFIX}${part}}`;
  const layout = argument.replace(/^(?:begin|end)(?::|$)/, '') || '[%d/%b/%Y:%T %z]';
  if (Object.hasOwn(WORDS, layout)) return variable(WORDS[layout]);
  return layout
    .replace(/%[EO]?(.)/g, (code, letter) => SHORTHANDS[letter] ?? code)
    .replace(/%[-_0^]?[EO]?(.)/g, (code, letter: string) => {
      const part = Object.entries(LETTERS).find(([, letters]) => letters.includes(letter))?.[0];
      if (!part && !LITERALS[letter])
        throw usageError(
          `Cannot read the log format: ${code} in %{${argument}}t is not a part of a time that Ripsaw knows.`,
        );
      return part ? variable(part) : LITERALS[letter];
    });
}

const CLOCK = '<hour>:<minute>:<second>(?:[.,](?:<milli>|<micro>))?(?:Z| ?<offset>)?(?! ?(?:<meridiem>|<zone>))';
const STAMPS = {
  time_iso8601: `<year>-<month>-<day>[T ]${CLOCK}`,
  time_local: `<day>/<monthname>/<year>:${CLOCK}`,
  msec: '<msec>|<epoch>(?:\\.?(?:<milli>|<micro>))?',
};

/** Replaces the parts of usual stamps by nginx's variables for those, unless a part that stands apart belongs to them. */
export function joinStamps(format: string): string {
  const join = (text: string, side: string) =>
    Object.entries(STAMPS).reduce(
      (joined, [name, stamp]) =>
        joined.replace(
          new RegExp(stamp.replace(/<(\w+)>/g, `\\$\\{${side}${PREFIX}$1\\}`), 'g'),
          () => `\${${side}${name}}`,
        ),
      text,
    );
  const apart = join(format, 'end_');
  const joined = join(apart, '');
  const isWhole = !/\{strftime_(?:milli|micro|offset|zone)\}/.test(joined) || apart.includes(`{${PREFIX}msec}`);
  return (isWhole ? joined : apart).replace(/(\{strftime_(?:second|milli|micro)\})Z/, `$1\${${PREFIX}utc}Z`);
}

const keyOf = (part: string) => `#${part}`;

/** How a variable is read, if it is a part of a time. */
export function timePart(name: string): Part | undefined {
  const [, side, part] = /^(end_)?strftime_(\w+)$/.exec(name) ?? [];
  if (!part) return undefined;
  const keep = (text: Part) => (side ? text : textField(keyOf(part), text, null));
  const letters = run(/[A-Za-z]/);
  // Any other zone's name may have several meanings, and is left to the input zone.
  const zones = ['UTC', 'GMT', ...Object.keys(ZONE_OFFSETS)];
  const parts: Record<string, Part> = {
    year: keep(exactly(4, /\d/)),
    monthname: keep(letters),
    milli: keep(exactly(3, /\d/)),
    micro: keep(exactly(6, /\d/)),
    meridiem: keep(letters),
    offset: keep([exactly(1, /[+-]/), exactly(4, /\d/)]),
    zone: choice([keep(choice(...zones)), not(letters)], run(/[\w+-]/)),
    epoch: keep(run(/\d/, 1, 10)),
    msec: keep(DIGITS),
    utc: keep(''),
    word: letters,
    number: DIGITS,
  };
  return parts[part] ?? [optional(' '), keep(run(/\d/, 1, 2))];
}

/** The time that these variables make together, in a spelling that leaves no doubt of the order. */
export function joinedTime(names: string[]): FieldSource | undefined {
  const has = (part: string) => names.includes(PREFIX + part);
  const year = has('year') ? 'year' : 'shortyear';
  const fraction = has('micro') ? '.micro' : '.milli';
  const clock = ` hour:minute:second${fraction} meridiem${has('offset') ? ' offset' : has('zone') ? ' zone' : 'Zutc'}`;
  const dates = [`year-month-day`, 'day.month.shortyear', `day-monthname-${year}`, 'monthname day', 'month-day'];
  const date = dates.find((layout) => layout.split(/\W/).every(has));
  if (!date && !has('epoch')) return undefined;
  const layout = has('epoch') ? `epoch${fraction}` : date + (has('hour') ? clock : '');
  const [first, ...others] = layout.split(/(?=[^a-z])/);
  return {
    key: keyOf(first),
    append: others.filter((other) => has(other.slice(1))).map((other) => [other[0], keyOf(other.slice(1))]),
  };
}
