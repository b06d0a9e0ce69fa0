// The tables of an explanation.
import type { Result, Table } from '../../base/result.ts';
import { printTime } from '../../base/time/print.ts';
import type { Zone } from '../../base/time/zone.ts';
import { MINUTE } from '../../base/units.ts';
import type { Row } from '../../base/value.ts';
import { printEquality } from '../../expr/equality.ts';
import { Counting } from './counting.ts';
import type { Finding } from './findings.ts';
import type { Period } from './periods.ts';
import type { Item } from './sample.ts';
import { type Anomaly, isShare, type Kind } from './signals.ts';
import type { Scans, Subject } from './subject.ts';
import type { Target } from './target.ts';

export interface Explained {
  target: Target;
  findings: Finding[];
  restating: string[];
}

/** A row whose counts have been asked for. It can be made once they are there. */
type Pending = () => Row;

const SIGNALS: Record<Kind, string> = {
  errors: 'errors',
  refusals: 'errors',
  latency: 'latency',
  surge: 'volume',
  drop: 'volume',
  pattern: 'pattern',
};

const COLUMNS = {
  periods: ['since', 'until', 'signal', 'value', 'usual', 'what', 'focus', 'count', 'ongoing', 'also'],
  findings: ['period', 'values', 'where', 'count', 'share', 'baseline_share', 'also', 'signal', 'what'],
  changes: ['signal', 'what', 'value', 'usual'],
  messages: ['period', 'time', 'file', 'message', 'count'],
  timeline: ['period', 'time', 'value'],
};

const tableOf = (columns: string[], rows: Row[]): Table => ({ columns, rows, groups: rows.length, estimated: [] });
const objectOf = (items: Item[]): Row => Object.fromEntries(items.map(({ field, value }) => [field, value]));
const whereOf = (items: Item[]) => items.map(({ field, value }) => printEquality(field, value)).join(' and ');

const bare = (filter?: string) => filter?.replace(/^\((.*)\)$/, '$1') ?? null;

function signalOf({ kind, value, usual, what }: Anomaly): Row {
  const scale = isShare(kind) ? 1 : MINUTE;
  return {
    signal: SIGNALS[kind],
    value: value * scale,
    usual: usual * scale,
    what: bare(what),
  };
}

function periodRow(period: Period, count: number, zone: Zone): Row {
  const { grid } = period.shares;
  const [since, until] = [period.since, period.until].map((time) => printTime(time, zone));
  const typed = (time: string) => time.replace(/(?::00)?\.000/, '');
  const focus = [period.what, `time >= ${typed(since)}`, `time < ${typed(until)}`].filter(Boolean).join(' and ');
  // A period ends with its last bad record, and the next may only be due.
  const left = grid.until - period.until;
  const ongoing = left <= grid.width || (left * period.excess) / (period.until - period.since) < 3;
  return { since, until, ...signalOf(period), focus, count, ongoing, also: period.others.map(signalOf) };
}

function findingRows(
  { target, findings }: Explained,
  period: number | null,
  counting: Counting,
  records: number,
): Pending[] {
  const { when, what, anomaly } = target;
  const itself =
    anomaly?.pattern === undefined ? [] : [{ values: [{ field: 'pattern', value: anomaly.pattern }], also: [] }];
  return [...itself, ...findings].map(({ values, also }, rank) => {
    // The pattern itself is a share of all records of its period.
    const isOfAll = rank < itself.length;
    const [focus, where] = [[when?.inside, isOfAll ? undefined : what], whereOf(values)];
    const counts = [counting.ask(...focus, where), counting.ask(...focus), counting.ask(where)];
    return () => {
      const [count, size, everywhere] = counts.map((read) => read());
      return {
        period,
        values: objectOf(values),
        where,
        count,
        share: count / (size || 1),
        baseline_share: (everywhere - count) / (records - size || 1),
        also: objectOf(also),
        signal: anomaly ? SIGNALS[anomaly.kind] : null,
        what: isOfAll ? null : bare(anomaly?.what),
      };
    };
  });
}

function changeRow({ when, what, anomaly }: Target, counting: Counting, records: number): Pending {
  const counts = [counting.ask(when?.inside, what), counting.ask(when?.inside), counting.ask(what)];
  return () => {
    const [count, inside, everywhere] = counts.map((read) => read());
    const [signal = null, filter = null] = [anomaly?.kind, anomaly?.what];
    return { signal, what: filter, value: count / inside, usual: (everywhere - count) / (records - inside) };
  };
}

/** It runs the third scan. `messages` and the subject's timeline have the indexes of the subject's periods. */
export async function resultOf(
  scans: Scans,
  subject: Subject,
  all: Explained[],
  messages: Row[],
  zone: Zone,
): Promise<Result> {
  const [counting, records] = [new Counting(subject.base), subject.accounting.lines.matched];
  const targets = all.map(({ target }) => target);
  const leading = targets.flatMap(({ period, anomaly, when, what }) =>
    period && period === anomaly ? { period, count: counting.ask(when?.inside, what) } : [],
  );
  const indexOf = (period?: Period) => leading.findIndex((one) => one.period === period);
  const findings = all.flatMap((one) =>
    findingRows(one, one.target.period ? indexOf(one.target.period) : null, counting, records),
  );
  const changes = targets
    .filter(({ period, anomaly }) => anomaly && !period)
    .map((target) => changeRow(target, counting, records));
  if (leading.length + findings.length + changes.length > 0) await counting.run(scans);

  const renumbered = (rows: Row[]) =>
    rows
      .map((row) => (row.period === null ? row : { ...row, period: indexOf(subject.periods[Number(row.period)]) }))
      .filter(({ period }) => period !== -1);
  const rows: Record<keyof typeof COLUMNS, Row[]> = {
    periods: leading.map(({ period, count }) => periodRow(period, count(), zone)),
    findings: findings.map((make) => make()),
    changes: changes.map((make) => make()),
    messages: renumbered(messages),
    timeline: renumbered(subject.timeline),
  };
  const restating = new Set(all.flatMap((one) => (one.target.kind === 'pattern' ? [] : one.restating)));
  const scope = { ...subject.scope, restating: [...restating] };
  const tables = Object.entries(COLUMNS).map(([name, columns]) => [
    name,
    tableOf(columns, rows[name as keyof typeof COLUMNS]),
  ]);
  return {
    ...subject.accounting,
    tables: { ...Object.fromEntries(tables), scope: tableOf(Object.keys(scope), [scope]) },
  };
}
