// An explanation in words. The terminal, Markdown and the page lay out the same ones.
import type { Result, Row, Value } from '@ripsaw/core';
import { groupDigits, MINUTE, plural } from '@ripsaw/core/base';
import { toCommand } from './command.ts';
import { shortTime, zoneOf } from './figures.ts';
import { cellText, harmless } from './text.ts';
import { humanDuration, humanShare } from './units.ts';

export interface Chart {
  label: string;
  isShare: boolean;
  points: { time: string; value: number | null; isInside: boolean }[];
}

export interface Section {
  title: string;
  sentences: string[];
  chart?: Chart;
  /** What the findings have in common, or that there are none. */
  lead: string;
  findings: { where: string; figures: string; also?: string }[];
  messages: { time: string; file: string; text: string }[];
  /** What it lists, and the command. */
  command?: { purpose: string; text: string };
}

export interface Explanation {
  /** One sentence that says it all. */
  verdict: string;
  sections: Section[];
  notes: string[];
}

const MAX_VALUE_LENGTH = 60;
const MAX_ALSO = 3;
/** With fewer records, only a very large change could be told from chance. */
const FEW_RECORDS = 200;
const CHARTED: Record<string, string> = {
  errors: 'errors',
  latency: 'slow records',
  pattern: 'this message',
  volume: 'records',
};

const cut = (text: string, most: number) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);
const listed = (words: string[]) =>
  words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');
const share = (value: Value) => (value === 0 ? '0%' : value === 1 ? '100%' : humanShare(Number(value)));

function rate(perMinute: number): string {
  if (perMinute === 0) return 'none';
  const [count, unit] =
    perMinute >= 1
      ? [perMinute, 'a minute']
      : perMinute * 60 >= 1
        ? [perMinute * 60, 'an hour']
        : [perMinute * 1440, 'a day'];
  return `${count >= 10 ? groupDigits(Math.round(count)) : Number(count.toPrecision(2))} ${unit}`;
}

export const chartValue = ({ isShare }: Chart, value: number) => (isShare ? share(value) : rate(value));

function times(value: number, usual: number): string {
  const ratio = value / usual;
  return `${ratio >= 10 ? groupDigits(Math.round(ratio)) : ratio.toFixed(1)} times the usual`;
}

function nameOf({ signal, value, usual, what }: Row): string {
  if (signal === 'errors') return what === 'status = 4xx' ? 'Client errors rose' : 'Errors rose';
  if (signal === 'latency') return 'Latency rose';
  if (signal === 'pattern') return usual === 0 ? 'A new message appeared' : 'A message surged';
  return Number(value) > Number(usual) ? 'Volume surged' : 'Volume dropped';
}

function sizeOf({ signal, what, ...row }: Row): string {
  const [value, usual] = [Number(row.value), Number(row.usual)];
  if (signal === 'errors' || signal === 'latency') {
    const had =
      signal === 'errors' ? `had ${what}` : `took ${humanDuration(Number(String(what).split(' ').at(-1)))} or more`;
    return `${share(value)} of records ${had}, ${usual > 0 ? `${times(value, usual)} ${share(usual)}` : 'and usually none do'}.`;
  }
  const came = `${signal === 'pattern' ? 'It' : 'Records'} came at ${rate(value)}`;
  if (value === 0) return `No records came, where ${rate(usual)} are usual.`;
  if (usual === 0) return `${came}, and ${signal === 'pattern' ? 'at no other time' : 'none came just before'}.`;
  return `${came}, ${value > usual ? times(value, usual) : `${share(1 - value / usual)} below the usual`} ${rate(usual)}.`;
}

function spanOf({ since, until, ongoing }: Row): string {
  const [start, end] = [String(since), String(until)];
  const scale = [start, end].every((time) => /:00\.000/.test(time)) ? MINUTE : 0;
  const [from, to] = [shortTime(start, scale), shortTime(end, scale)];
  const length = humanDuration(Date.parse(end) - Date.parse(start));
  if (ongoing) return `from ${from} ${zoneOf(start)} to the end of the log (${length})`;
  return `from ${from} to ${from.split(' ')[0] === to.split(' ')[0] ? to.split(' ')[1] : to} ${zoneOf(end)} (${length})`;
}

/** What the records are called that a finding is a share of. */
function nounOf({ signal, what }: Row, whole: string): string {
  if (what === null) return whole;
  return signal === 'errors' ? 'these errors' : signal === 'latency' ? 'the slow records' : 'these messages';
}

function findingOf(row: Row, whole: string, others: string): Section['findings'][number] {
  const also = Object.entries(row.also as Row).map(
    ([field, value]) => `${field} = ${typeof value === 'string' ? `'${cut(value, MAX_VALUE_LENGTH)}'` : value}`,
  );
  return {
    where: harmless(String(row.where)),
    figures: `${share(row.share)} of ${nounOf(row, whole)} (${groupDigits(Number(row.count))}), and ${share(row.baseline_share)} of ${others}`,
    also: also.length > 0 ? harmless(`The same records have ${also.slice(0, MAX_ALSO).join(', ')}`) : undefined,
  };
}

function alsoOf(signal: Row): string {
  if (signal.signal === 'pattern')
    return `${nameOf(signal)} too: ${harmless(cut(String(signal.what), 2 * MAX_VALUE_LENGTH))}`;
  return `${nameOf(signal)} too: ${sizeOf(signal).replace(/^[RN]/, (letter) => letter.toLowerCase())}`;
}

const isGone = ({ share, baseline_share }: Row) => Number(share) < Number(baseline_share);
const bracketed = (filter: string) => (/\bor\b/i.test(filter) ? `(${filter})` : filter);

function periodSection(period: Row, index: number, { tables }: Result, rows: string[]): Section {
  const of = (name: string) => tables[name].rows.filter((row) => row.period === index);
  const [findings, { signal, since, until, focus }] = [of('findings'), period];
  const first = findings.find((row) => row.signal === signal);
  const isDrop = signal === 'volume' && Number(period.value) < Number(period.usual);
  const isShare = signal === 'errors' || signal === 'latency';
  const isInside = (time: Value) =>
    Date.parse(String(time)) >= Date.parse(String(since)) && Date.parse(String(time)) < Date.parse(String(until));
  const lastBefore = String(focus).replace(/^time >= (\S+) .*/, 'time < $1');
  const filter = [first && signal !== 'pattern' && first.where, isDrop ? lastBefore : focus]
    .filter(Boolean)
    .join(' and ');
  return {
    title: `${nameOf(period)} ${spanOf(period)}`,
    sentences: [sizeOf(period), ...(period.also as Row[]).map(alsoOf)],
    chart: {
      label: CHARTED[String(signal)],
      isShare,
      points: of('timeline').map(({ time, value }) => ({
        time: String(time),
        value: value as number | null,
        isInside: isInside(time),
      })),
    },
    lead:
      findings.length > 0
        ? isDrop
          ? 'What is missing'
          : 'What sets them apart'
        : period.count === 0
          ? ''
          : `No value of any field ${isDrop ? 'fell more than the others' : 'sets them apart'}.`,
    findings: findings.map((row) => findingOf(row, 'records then', 'other records')),
    messages: of('messages').map(({ time, file, message }) => ({
      time: shortTime(String(time)).split(' ')[1],
      file: harmless(cellText(file)),
      text: harmless(cut(cellText(message).split('\n')[0], 300)),
    })),
    command: {
      purpose: isDrop ? 'List the last records before it' : 'List the records',
      text: toCommand(['rows', ...rows, '--where', filter, ...(isDrop ? ['--tail', '20'] : [])]),
    },
  };
}

function chosenSection({ tables }: Result, scope: Row, rows: string[]): Section {
  const { focus, baseline, count, records } = scope;
  const [these, others] = [Number(count), Number(records) - Number(count)];
  const shown = tables.findings.rows.find((row) => !isGone(row));
  const filter = [shown?.where, shown?.what, focus && bracketed(String(focus))].filter(Boolean).join(' and ');
  const points = tables.timeline.rows.map(({ time, value }) => ({
    time: String(time),
    value: Number(value),
    isInside: true,
  }));
  const compared = baseline && !focus ? 'the baseline' : 'the others';
  return {
    title: harmless(focus ? `Records with ${focus}` : 'Compared with the baseline'),
    sentences: [
      `${plural(these, 'record')}, against ${groupDigits(others)} ${compared === 'the others' ? 'others' : 'in the baseline'}.`,
      ...tables.changes.rows.map((change) => `${nameOf(change)}: ${sizeOf(change)}`),
    ],
    chart: points.length > 1 ? { label: 'these records', isShare: false, points } : undefined,
    lead:
      these === 0 || others === 0
        ? ''
        : tables.findings.rows.length > 0
          ? 'What sets them apart'
          : 'No value sets them apart.',
    findings: tables.findings.rows.map((row) =>
      findingOf(row, 'them', row.what === null ? compared : 'all other records'),
    ),
    messages: [],
    command:
      filter && these > 0
        ? { purpose: 'List the records', text: toCommand(['rows', ...rows, '--where', filter]) }
        : undefined,
  };
}

/** What a quiet answer has not ruled out. */
function blindSpots({ signals, records }: Row): string[] {
  const lacks = (signal: string) => !(signals as string[]).includes(signal);
  return [
    ...(Number(records) < FEW_RECORDS ? ['So few records can show only a very large change.'] : []),
    ...(lacks('errors')
      ? [
          "Errors were not looked for, because no record has a status or a level. Name the bad records with --focus, as in --focus 'result = fail'.",
        ]
      : []),
    ...(lacks('latency') && !lacks('pattern')
      ? ["No record has a duration. To take one from the messages, write --extract 'took (?<duration_ms>\\d+)'."]
      : []),
  ];
}

const SIGNAL_WORDS: Record<string, string> = { pattern: 'messages' };

/** `rows` are the arguments with which `ripsaw rows` reads the same records. */
export function toExplanation(result: Result, rows: string[] = result.inputs.map(({ path }) => path)): Explanation {
  const [[scope], periods] = [result.tables.scope.rows, result.tables.periods.rows];
  const restating = (scope.restating as string[]).map(harmless);
  const notes = [
    ...(Number(scope.more_periods) > 0
      ? [`Left out: ${plural(Number(scope.more_periods), 'lesser period')}. Narrow the log with --since and --until.`]
      : []),
    ...(restating.length > 0
      ? [
          `Not listed: ${restating.join(', ')}. ${restating.length > 1 ? 'These fields only restate' : 'This field only restates'} what the records were chosen by.`,
        ]
      : []),
    ...(restating.includes('pattern')
      ? ['A value inside the messages can be a finding once --extract makes it a field.']
      : []),
  ];
  if ('focus' in scope) return { verdict: '', sections: [chosenSection(result, scope, rows)], notes };
  if (!scope.since) return { verdict: 'There are no records to explain.', sections: [], notes };
  const [since, until] = [String(scope.since), String(scope.until)];
  const within = `${plural(Number(scope.records), 'record')}, from ${shortTime(since, MINUTE)} to ${shortTime(until, MINUTE)} ${zoneOf(until)}`;
  const signals = listed((scope.signals as string[]).map((signal) => SIGNAL_WORDS[signal] ?? signal));
  return {
    verdict:
      periods.length === 0
        ? `Nothing stands out in ${within}: no unusual change in ${signals}.`
        : `${periods.length === 1 ? 'One period stands' : `${periods.length} periods stand`} out in ${within}.`,
    sections: periods.map((period, index) => periodSection(period, index, result, rows)),
    notes: periods.length === 0 ? blindSpots(scope) : notes,
  };
}
