// One incident shows in several signals. This joins them into periods, and ranks those.
import type { Anomaly, Kind } from './signals.ts';
import { standingOut } from './statistics.ts';

export interface Period extends Anomaly {
  /** The other signals that are unusual then, one of each kind. */
  others: Anomaly[];
}

const MAX_PERIODS = 5;
const MAX_PATTERN_PERIODS = 3;
/** Where signals overlap, the first of these names the period. */
const PRECEDENCE: Kind[] = ['errors', 'latency', 'drop', 'surge', 'refusals', 'pattern'];
/** How much one record too many, or too few, counts towards the worst period. */
const HARM: Record<Kind, number> = { errors: 20, latency: 4, drop: 1, refusals: 1, surge: 0.3, pattern: 0.3 };

const lengthOf = ({ since, until }: Anomaly) => until - since;

function isPartOf(leader: Anomaly, other: Anomaly): boolean {
  const overlap = Math.min(leader.until, other.until) - Math.max(leader.since, other.since);
  const [shorter, longer] = [lengthOf(leader), lengthOf(other)].sort((left, right) => left - right);
  if (leader.kind === other.kind && leader.kind !== 'pattern') return overlap > 0;
  const isBrief = other.kind === 'pattern' && lengthOf(other) === shorter;
  return overlap >= shorter / 2 && (isBrief || longer <= 4 * shorter);
}

/** Whether the leader is only a side of the other: a few timeouts in a slowdown, or a flood of slow or equal records. */
function yieldsTo(leader: Anomaly, other: Anomaly): boolean {
  if (leader.kind === 'errors') return other.kind === 'latency' && other.excess >= 5 * leader.excess;
  if (leader.kind === 'latency') return other.kind === 'surge' && other.excess >= leader.excess;
  return (
    leader.kind === 'surge' &&
    other.kind === 'pattern' &&
    other.usual < other.value / 20 &&
    other.excess >= 0.7 * leader.excess
  );
}

function joined(anomalies: Anomaly[]): Period[] {
  const groups: Anomaly[][] = [];
  const ranked = anomalies.toSorted(
    (left, right) => PRECEDENCE.indexOf(left.kind) - PRECEDENCE.indexOf(right.kind) || right.score - left.score,
  );
  for (const anomaly of ranked) {
    const group = groups.find(([leader]) => isPartOf(leader, anomaly));
    if (!group) groups.push([anomaly]);
    else if (!group.some(({ kind }) => kind === anomaly.kind)) group.push(anomaly);
  }
  return groups.map((group) => {
    const leader = group.reduce((first, other) => (yieldsTo(first, other) ? other : first));
    return { ...leader, others: group.filter((other) => other !== leader) };
  });
}

/** The worst first. `more` is the number of periods that are left out. */
export function toPeriods(anomalies: Anomaly[]): { periods: Period[]; more: number } {
  const sure = anomalies.filter(({ isDoubtful }) => !isDoubtful);
  const isAlone = ({ since, until }: Anomaly) => !sure.some((other) => other.since < until && since < other.until);
  const doubtful = joined(anomalies.filter((anomaly) => anomaly.isDoubtful && isAlone(anomaly)));
  const all = joined(sure);
  // In some logs, one pattern or another is always having a burst.
  const patterns = standingOut(
    all.filter(({ kind }) => kind === 'pattern'),
    MAX_PATTERN_PERIODS,
  );
  const periods = [...all.filter(({ kind }) => kind !== 'pattern'), ...patterns].sort(
    (left, right) => HARM[right.kind] * right.excess - HARM[left.kind] * left.excess || left.since - right.since,
  );
  return {
    periods: [...periods, ...doubtful.map((period) => ({ ...period, others: [] }))].slice(0, MAX_PERIODS),
    more: Math.max(0, periods.length - MAX_PERIODS),
  };
}
