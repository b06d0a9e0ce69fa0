// The ways in which logs and spreadsheets write a time. Each is a pattern with named parts.
// The kernel learns them as it goes. Only a new way to start or to end needs a change there, in assembly/stamp-context.ts.

const MONTH_NAMES = [
  'jan janv ene gen jän',
  'feb févr fév fev',
  'mar mars mär mrz mrt',
  'apr avr avril abr',
  'may mai mag mei',
  'jun juin giu',
  'jul juil lug',
  'aug août aou ago',
  'sep sept set',
  'oct okt ott out',
  'nov',
  'dec déc dez dic',
].map((names) => names.split(' '));

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

/** From 1; 0 for a word that is no month. */
export function monthNumber(text: string): number {
  const name = text.toLowerCase();
  const find = (wanted: string) => MONTH_NAMES.findIndex((names) => names.includes(wanted)) + 1;
  return (text.length <= 2 && Number(text)) || find(name) || find(name.slice(0, 3));
}

/** In hours. Names with several meanings, such as CST, IST and BST, are left to the input zone. */
export const ZONE_OFFSETS: Record<string, number> = {
  WET: 0,
  WEST: 1,
  CET: 1,
  CEST: 2,
  EET: 2,
  EEST: 3,
  SAST: 2,
  HKT: 8,
  SGT: 8,
  AWST: 8,
  BRT: -3,
  JST: 9,
  KST: 9,
  AEST: 10,
  AEDT: 11,
  NZST: 12,
  NZDT: 13,
  EST: -5,
  EDT: -4,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
  AKST: -9,
  AKDT: -8,
  HST: -10,
  ACST: 9.5,
  ACDT: 10.5,
  WAT: 1,
  EAT: 3,
  MSK: 3,
  PKT: 5,
  ICT: 7,
  WIB: 7,
  WITA: 8,
  WIT: 9,
};

const ZONE_NAMES = Object.keys(ZONE_OFFSETS);

/** A stamp that starts with a letter starts like one of these. */
export const STAMP_NAMES = [...MONTH_NAMES.flat(), ...WEEKDAYS, ...ZONE_NAMES, 'UTC', 'GMT'];

const join = (...parts: (RegExp | string)[]) =>
  parts.map((part) => (typeof part === 'string' ? part : part.source)).join('');

const MERIDIEM = /(?:[ \u202f]?(?<meridiem>[AP]M|[ap]m)\b)?/;
// After a colon, only three digits are a fraction. Others may be a process's number.
const FRACTION = /(?:(?:[.,]|:(?=\d{3}(?!\d)))(?<fraction>\d+))?/;
const CLOCK = join(/(?<hour>\d\d?):(?<minute>\d\d|\d(?=:\d))/, '(?::(?<second>\\d\\d?)', FRACTION, ')?', MERIDIEM);
const FULL_CLOCK = join(/(?<hour>\d\d?):(?<minute>\d\d):(?<second>\d\d)/, FRACTION);
// After a space, only what is clearly an offset is a zone: `10:00:00 -12 degrees` has none.
const ZONE = join(
  '(?<zone>(?:',
  /Z|[+-]\d\d(?::?\d\d)?| [+-]\d\d:?\d\d(?: (?:UTC|GMT|[A-Z]{1,2}[SDE]T))?| (?:[+-]0\d|\+1[0-4])(?![^ \r\n])| ?(?:UTC|GMT)(?:[+-](?:\d\d:?\d\d|\d\d?))?/,
  // A host may be named after its zone, as in `MSK-gw1`.
  `| (?:${ZONE_NAMES.join('|')}|CST|CDT|IST|BST)(?![.-]\\w)`,
  ')\\b)?(?!\\d)',
);
const PLACE = /(?: (?<place>(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)\/[A-Za-z_/-]+))?/;
const WEEKDAY = `(?:(?:${WEEKDAYS.join('|')})[a-z]{0,6},? )?`;
const MONTH_NAME = /(?<month>[A-Za-zäéû]{3,9})\.?/;
const THEN_CLOCK = join('(?:(?:,? {1,2}| - | at |::|\\] ?\\[|[T_:@\\t-])', CLOCK, ZONE, PLACE, ')?');

const COMPACT_CLOCK = /(?<hour>[0-2]\d)(?<minute>[0-5]\d)(?<second>[0-5]\d)/;
const COMPACT_DATE = /(?<year>(?:19|20)\d\d|\d\d)(?<month>[01]\d)(?<day>[0-3]\d)/;

/** The date alone is a small pattern, so the whole one is compiled only for a log that has such dates. */
export interface Spelling {
  date: string;
  whole: string;
}

const spelling = (date: RegExp | string, ...rest: (RegExp | string)[]): Spelling => ({
  date: join(date),
  whole: join(date, ...rest),
});

export const ISO = spelling(/(?<year>\d{4}|[+-]\d{6})(?<dash>[-/])(?<month>\d\d)\k<dash>(?<day>\d\d)[T ]/, CLOCK, ZONE);

export const CLF = spelling(/(?<day>\d\d?)\/(?<month>[A-Za-z]{3})\/(?<year>\d{4})[: ]/, CLOCK, ZONE);

/**
 * The parts `first`, `middle` and `last` are a day, a month and perhaps a year, in an order that the text does not show.
 * A spelling without a year stands before any that would take its hour for one.
 */
export const SPELLINGS = [
  ISO,
  // 2025-03-04-10.00.00.123456, 2025.03.04-10.00.00:123, 2025-03-04_10-00-00
  spelling(
    /(?<year>\d{4})[.-](?<month>\d\d)[.-](?<day>\d\d)[T _-](?=\d\d[.-])/,
    /(?<hour>\d\d)(?<dot>[.-])(?<minute>\d\d)\k<dot>(?<second>\d\d)/,
    FRACTION,
    ZONE,
  ),
  // 2025/3/4 9:05
  spelling(/(?<year>\d{4})(?<dash>[-/])(?<month>\d\d?)\k<dash>(?<day>\d\d?)/, THEN_CLOCK),
  // 2025. 3. 4. and 2025年3月4日
  spelling(/(?<year>\d{4})[.年년] ?(?<month>\d\d?)[.月월] ?(?<day>\d\d?)[.日일]?/, THEN_CLOCK),
  // 2025-Mar-04 10:00:00, 2025 Mar  4 10:00:00
  spelling(join(/(?<year>(?:19|20)\d\d)[-/ ]/, MONTH_NAME, /(?:[-/]| {1,2})(?<day>\d\d?)/), THEN_CLOCK),
  // Tue Mar  4 10:00:00 UTC 2025, syslog's Mar  4 10:00:00, and Mar-04 10:00:00
  spelling(
    join(WEEKDAY, MONTH_NAME, /(?: {1,2}|[-/])(?<day>\d\d?) /),
    CLOCK,
    ZONE,
    /(?: (?<year>(?:19|20)\d\d)\b(?![.:-]\w))?/,
  ),
  // 14 Mar 09:15:42.120, 04-Mar 10:00
  spelling(join(WEEKDAY, /(?<day>\d\d?)\.?[-/ ]/, MONTH_NAME, / (?=\d\d?:)/), CLOCK, ZONE),
  // 04/Mar/2025:10:00:00, 04-Mar-25, Tue, 4 March 2025 10:00:00 GMT
  spelling(join(WEEKDAY, /(?<day>\d\d?)\.?[-/ ]/, MONTH_NAME, /[-/ ](?<year>\d{4}|\d\d)/), THEN_CLOCK),
  // Mar 4, 2025 10:00:00 AM, Mar/04/2025 10:00:00
  spelling(join(WEEKDAY, MONTH_NAME, /(?: {1,2}|[-/])(?<day>\d\d?)(?:st|nd|rd|th)?,?[-/ ](?<year>\d{4})/), THEN_CLOCK),
  // 4.3. 10:00:00
  spelling(/(?<day>\d\d?)\. ?(?<month>\d\d?)\. (?=\d\d?:)/, CLOCK, ZONE),
  // 4.3.2025, which no country writes month first
  spelling(/(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4}|\d\d)/, THEN_CLOCK),
  // 04/03/2025, 3-4-25
  spelling(/(?<first>\d\d?)(?<dash>[-/])(?<middle>\d\d?)\k<dash>(?<last>\d{4}|\d\d)/, THEN_CLOCK),
  // 20250304-9:5:7:60, in which nothing is padded, so that the last is 60 milliseconds
  spelling(join(COMPACT_DATE, '-'), /(?<hour>\d\d?):(?<minute>\d\d?):(?<second>\d\d?):(?<milliseconds>\d{1,3})/, ZONE),
  // 20250304T100000Z, 250304 100000, 20250304-10:00:00
  spelling(join(COMPACT_DATE, '[T _:-]'), /(?<hour>\d\d):?(?<minute>\d\d):?(?<second>\d\d)/, FRACTION, ZONE),
  // 250304  9:05:07
  spelling(join(COMPACT_DATE, / {1,2}(?=\d:)/), FULL_CLOCK, ZONE),
  // klog's 0304 10:00:00.123456, Android's 03-04 10:00:00.123
  spelling(
    /(?<month>[01]\d)-?(?<day>[0-3]\d) /,
    /(?<hour>\d\d):(?<minute>\d\d):(?<second>\d\d)\.(?<fraction>\d+)/,
    ZONE,
  ),
  // 03-04 10:00:00
  spelling(/(?<month>[01]\d)-(?<day>[0-3]\d) /, FULL_CLOCK, /(?!\d)/),
  // 03/04 10:00:00, 10.30 16:49:06
  spelling(/(?<first>[0-3]\d)[./](?<middle>[0-3]\d) /, FULL_CLOCK, /(?!\d)/),
  // Snort's 03/04-10:00:00.123456, and 03-04|10:00:00.123
  spelling(/(?<month>[01]\d)[/-](?<day>[0-3]\d)[|-](?=\d\d:\d\d:\d\d\.\d)/, FULL_CLOCK, /(?!\d)/),
  // Chromium's 0304/100000.123456
  spelling(/(?<month>[01]\d)(?<day>[0-3]\d)\//, COMPACT_CLOCK, /\.(?<fraction>\d+)/),
  // 2025:03:04-10:00:00
  spelling(/(?<year>(?:19|20)\d\d):(?<month>[01]\d):(?<day>[0-3]\d)[ -]/, FULL_CLOCK, ZONE),
  // 20250304100000, perhaps with three more digits. As a number since 1970 it would be in the year 2611.
  spelling(
    /(?<year>20\d\d)(?<month>[01]\d)(?<day>[0-3]\d)/,
    COMPACT_CLOCK,
    /(?:(?<milliseconds>\d{3})|[.,](?<fraction>\d+))?/,
    ZONE,
  ),
  // Mar-04-25 10:00:00
  spelling(/(?<month>[A-Z][a-z]{2})-(?<day>\d\d)-(?<year>\d\d) /, FULL_CLOCK, ZONE),
  // Monit's CET Mar  4 10:00:00
  spelling(
    `(?<zone>UTC|GMT|${ZONE_NAMES.join('|')}) (?=[A-Z][a-z])`,
    /(?<month>[A-Z][a-z]{2}) {1,2}(?<day>\d\d?) /,
    FULL_CLOCK,
    /(?![^\]])/,
  ),
];
