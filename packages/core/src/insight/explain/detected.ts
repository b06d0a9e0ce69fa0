// With no focus given, the targets are the periods that stand out.
import { usageError } from '../../base/errors.ts';
import { printTime } from '../../base/time/print.ts';
import type { Zone } from '../../base/time/zone.ts';
import { parseWhere } from '../../expr/parser.ts';
import { conjuncts, fieldsTested } from '../../expr/predicate.ts';
import { allSourcesOf, mayHaveField, readSources } from '../../formats/fields/sources.ts';
import { sampleRecords } from '../../formats/sample.ts';
import { chartOf } from './charting.ts';
import { Grid } from './grid.ts';
import { type Overview, type PatternCounts, planOverview, readOverview } from './overview.ts';
import { type Period, toPeriods } from './periods.ts';
import { between, PlanBuilder } from './plans.ts';
import { MAX_RARE_COUNT, Precursors } from './precursors.ts';
import { type Anomaly, isShare, LEAST_EXCESS, Signals } from './signals.ts';
import type { Scans, Subject } from './subject.ts';
import type { Target } from './target.ts';

/** So many of the commonest patterns are looked at for a surge. */
const MAX_PATTERNS = 2000;
const PEEKED_RECORDS = 200;

/** A format may have a field, or its first records may show one inside their text. */
function fieldTest({ plan, formats, samples }: Scans): (field: string) => boolean {
  return (field) =>
    plan.computed?.some(([name]) => name === field) ||
    formats.some((format) => mayHaveField(format, field)) ||
    (field !== 'pattern' &&
      samples.some(({ format, sample }) => {
        const [sources, records] = [allSourcesOf(format, field), sampleRecords(format, sample, PEEKED_RECORDS)];
        return (
          records.filter((record) => /^\d|^(?:info|warn|error)$/.test(String(readSources(sources, record)))).length >
          records.length / 20
        );
      }));
}

function targetOf(anomaly: Anomaly, period: Period, all: Period[], builder: PlanBuilder): Target {
  const [{ kind, what, among, shares, value, usual }, { since, until }] = [anomaly, period];
  const { grid, some, all: records } = shares;
  const sumsIn = (one: Period) => {
    const { from, to } = grid.stretchOf(one);
    return [some.sum(from, to), records.sum(from, to)];
  };
  // If other periods leave too little, this one is compared with all that is outside itself.
  const known = all.filter((other) => other === period || !other.isDoubtful);
  const leavesEnough = known.reduce((sum, other) => sum + sumsIn(other)[1], 0) < 0.9 * records.sum();
  const unusual = leavesEnough ? known : [period];
  const [[focus, inside], outside] = [sumsIn(period), [some.sum(), records.sum()]];
  for (const other of unusual)
    for (const [at, sum] of sumsIn(other).entries()) outside[at] = Math.max(0, outside[at] - sum);
  const usualFocus = what && kind !== 'pattern' ? outside[0] : 0;
  return {
    kind,
    period,
    anomaly,
    when: {
      inside: between(since, until),
      outside: { not: { or: unusual.map((other) => between(other.since, other.until)) } },
    },
    what: what === undefined ? undefined : parseWhere(what),
    among: among === undefined ? undefined : parseWhere(among),
    defining: what === undefined ? [] : conjuncts(builder.predicate(what)).flatMap(fieldsTested),
    sizes: { focus, peers: inside - focus, usualFocus, usual: outside[1] - usualFocus },
    growth: what === undefined ? value / usual : undefined,
  };
}

function detect(overview: Overview, grid: Grid) {
  const signals = new Signals(overview, grid);
  const anomalies = [...signals.errors(), ...signals.refusals(), ...signals.latency(), ...signals.volume()];
  const patterns = overview.patterns[Symbol.iterator]();
  const rare: PatternCounts[] = [];
  let [next, seen] = [patterns.next(), 0];
  for (; !next.done && next.value.count >= LEAST_EXCESS.pattern && seen < MAX_PATTERNS; next = patterns.next()) {
    anomalies.push(...signals.pattern(next.value, MAX_PATTERNS / 10));
    if (next.value.count <= MAX_RARE_COUNT) rare.push(next.value);
    seen++;
  }
  const hasPatterns = seen > 0 || !next.done;
  const { periods, more } = toPeriods(anomalies);
  const precursors = new Precursors(
    periods.map(({ since }) => since),
    grid,
    overview.inputs,
  );
  for (const pattern of rare) precursors.offer(pattern);
  for (; !next.done && periods.length > 0; next = patterns.next()) precursors.offer(next.value);
  const watched = {
    errors: overview.outcomes.some(({ status, level }) => status !== null || level !== null),
    latency: overview.latencies.length > 0,
    volume: true,
    pattern: hasPatterns,
  };
  return {
    periods,
    more,
    precursors,
    signals: Object.entries(watched).flatMap(([name, isWatched]) => (isWatched ? name : [])),
  };
}

export function detectedSubject(scans: Scans, zone: Zone): Promise<Subject> {
  const { plan: base } = scans;
  return scans.tables(planOverview(base, fieldTest(scans)), (tables, accounting): Subject => {
    const overview = readOverview(tables);
    const grid = Grid.over(overview.outcomes.map(({ times }) => times));
    const records = accounting.lines.matched;
    if (!grid && records > 0)
      throw usageError(
        "No record has a time, so there are no periods to compare. Choose records with --focus, such as --focus 'level >= error', or give another log as --baseline.",
      );
    if (!grid) return { accounting, base, targets: [], periods: [], scope: { records }, timeline: [] };

    const { periods, more, precursors, signals } = detect(overview, grid);
    const onGrid = grid.seriesOf(overview.outcomes.map(({ times }) => times)).sum();
    if (onGrid < records)
      accounting.warnings.push(
        `${records - onGrid === 1 ? '1 record has' : `${records - onGrid} records have`} no time, or one far from all others, and so belong${records - onGrid === 1 ? 's' : ''} to no period.`,
      );
    const timeline = periods.flatMap((period, index) => {
      const stretch = period.shares.grid.stretchOf(period);
      return chartOf(period.shares, stretch, isShare(period.kind)).map(({ time, value }) => ({
        period: index,
        time: printTime(time, zone),
        value,
      }));
    });
    const [since, until] = [grid.since, grid.until].map((time) => printTime(time, zone));
    // Two things may have gone wrong at once. A message that comes with another signal is mostly its symptom.
    const targets = periods.flatMap((period) =>
      [period, ...period.others.filter(({ kind }) => kind !== 'pattern')].map((anomaly) =>
        targetOf(anomaly, period, periods, new PlanBuilder(base)),
      ),
    );
    return {
      accounting,
      base,
      targets,
      periods,
      precursors,
      timeline,
      scope: { records, since, until, signals, more_periods: more },
    };
  });
}
