import type { Result, Table } from '../../base/result.ts';
import { printTime } from '../../base/time/print.ts';
import { type Zone, zonesOf } from '../../base/time/zone.ts';
import { MINUTE } from '../../base/units.ts';
import type { Row } from '../../base/value.ts';
import { printEquality } from '../../expr/equality.ts';
import { declaredFields } from '../../formats/fields/undeclared.ts';
import { definitionsOf } from '../../plan/record-scope.ts';
import { chosenSubject, type ExplainQuery } from './chosen.ts';
import { Counting } from './counting.ts';
import { detectedSubject } from './detected.ts';
import { type Finding, findingsOf } from './findings.ts';
import type { Period } from './periods.ts';
import { candidatesIn } from './roles.ts';
import type { Item } from './sample.ts';
import { type Sampled, Sampling } from './sampling.ts';
import { type Anomaly, isShare, type Kind } from './signals.ts';
import type { Scans, Subject } from './subject.ts';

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
  findings: ['period', 'values', 'where', 'count', 'share', 'baseline_share', 'also'],
  messages: ['period', 'time', 'file', 'message', 'count'],
  timeline: ['period', 'time', 'value'],
};

const tableOf = (columns: string[], rows: Row[]): Table => ({ columns, rows, groups: rows.length, estimated: [] });
const objectOf = (items: Item[]): Row => Object.fromEntries(items.map(({ field, value }) => [field, value]));
const whereOf = (items: Item[]) => items.map(({ field, value }) => printEquality(field, value)).join(' and ');

function signalOf({ kind, value, usual, what }: Anomaly): Row {
  const scale = isShare(kind) ? 1 : MINUTE;
  return {
    signal: SIGNALS[kind],
    value: value * scale,
    usual: usual * scale,
    what: what?.replace(/^\((.*)\)$/, '$1') ?? null,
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

async function sampleFor(
  scans: Scans,
  { base, targets, precursors, accounting }: Subject,
  query: ExplainQuery,
): Promise<Sampled> {
  const declared = [...scans.formats.flatMap(declaredFields), ...definitionsOf(query).keys()];
  const bytes = accounting.inputs.reduce((sum, input) => sum + input.bytes, 0);
  const sampling = new Sampling(base, {
    targets,
    fields: [...new Set(declared)].filter((field) => field !== 'time'),
    meanRecordBytes: bytes / (accounting.lines.matched + accounting.lines.filtered),
    wanted: precursors?.wanted,
  });
  for await (const rows of scans.rows(sampling.plan)) sampling.add(rows);
  return sampling.finish();
}

/** Returns the rows of the findings, and the size of each target's focus. */
async function countFor(
  scans: Scans,
  { base, targets, periods, accounting }: Subject,
  found: Finding[][],
): Promise<{ rows: Row[]; sizes: number[] }> {
  const counting = new Counting(base);
  const sizes = targets.map(({ when, what }) => counting.ask(when?.inside, what));
  const asked = targets.flatMap(({ when, what }, index) => {
    const { pattern } = periods[index] ?? {};
    const itself = pattern === undefined ? [] : [{ values: [{ field: 'pattern', value: pattern }], also: [] }];
    return [...itself, ...found[index]].map(({ values, also }, rank) => {
      // The pattern itself is a share of all records of its period.
      const [focus, where] = [[when?.inside, rank < itself.length ? undefined : what], whereOf(values)];
      const counts = [counting.ask(...focus, where), counting.ask(...focus), counting.ask(where)];
      return {
        period: index < periods.length ? index : null,
        values: objectOf(values),
        where,
        also: objectOf(also),
        counts,
      };
    });
  });
  await counting.run(scans);
  const rows = asked.map(({ counts, also, ...finding }) => {
    const [count, focus, everywhere] = counts.map((read) => read());
    const others = accounting.lines.matched - focus;
    return {
      ...finding,
      count,
      share: count / (focus || 1),
      baseline_share: (everywhere - count) / (others || 1),
      also,
    };
  });
  return { rows, sizes: sizes.map((read) => read()) };
}

/** Says what is unusual in some inputs, in three scans at most. */
export async function explainWith(scans: Scans, query: ExplainQuery): Promise<Result> {
  const zone = zonesOf(query).output;
  const isChosen = query.focus !== undefined || scans.baseline !== undefined;
  const subject = await (isChosen ? chosenSubject(scans, query, zone) : detectedSubject(scans, zone));
  const { targets, periods } = subject;
  const rows: Record<keyof typeof COLUMNS, Row[]> = {
    periods: [],
    findings: [],
    messages: [],
    timeline: subject.timeline,
  };
  let restating: string[] = [];
  if (targets.length > 0) {
    const { sample, strata, wanted } = await sampleFor(scans, subject, query);
    const candidates = candidatesIn(sample);
    const found = targets.map((target, index) => findingsOf(sample, candidates, strata[index], target));
    const counted = await countFor(
      scans,
      subject,
      found.map(({ findings }) => findings),
    );
    rows.periods = periods.map((period, index) => periodRow(period, counted.sizes[index], zone));
    rows.findings = counted.rows;
    rows.messages = subject.precursors?.rows(wanted) ?? [];
    restating = [...new Set(found.flatMap((one, index) => (targets[index].kind === 'pattern' ? [] : one.restating)))];
  }
  const scope = { ...subject.scope, restating };
  const tables = Object.entries(COLUMNS).map(([name, columns]) => [
    name,
    tableOf(columns, rows[name as keyof typeof COLUMNS]),
  ]);
  return {
    ...subject.accounting,
    tables: { ...Object.fromEntries(tables), scope: tableOf(Object.keys(scope), [scope]) },
  };
}
