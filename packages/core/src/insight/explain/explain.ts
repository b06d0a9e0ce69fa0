import type { Result } from '../../base/result.ts';
import { zonesOf } from '../../base/time/zone.ts';
import { HOUR } from '../../base/units.ts';
import { declaredFields } from '../../formats/fields/undeclared.ts';
import { definitionsOf } from '../../plan/record-scope.ts';
import { chosenSubject, type ExplainQuery } from './chosen.ts';
import { detectedSubject } from './detected.ts';
import { type Finding, findingsOf } from './findings.ts';
import { type Explained, resultOf } from './result.ts';
import { candidatesIn, isSymptom } from './roles.ts';
import type { Item } from './sample.ts';
import { type Sampled, Sampling } from './sampling.ts';
import type { Scans, Subject } from './subject.ts';
import type { Target } from './target.ts';
import { worseningsOf } from './worsening.ts';

const MAX_FURTHER = 2;
const LEAST_EVEN_CHANGE = 1.85;
const [SHORTEST_SHIFT, LONGEST_SHIFT] = [4 * HOUR, 17 * HOUR];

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

function explained({ targets }: Subject, { sample, strata, outcomes }: Sampled): Explained[] {
  const candidates = candidatesIn(sample);
  const all = targets.flatMap((target, index) => [
    { target, strata: strata[index] },
    ...(target.kind === 'chosen' && !target.what ? worseningsOf(target, strata[index], outcomes) : []),
  ]);
  // Of a further signal, only a cause that the first does not have is news.
  const told = new Map<Target['period'], Item[]>();
  return all.map(({ target, strata }) => {
    const { findings, restating } = findingsOf(sample, candidates, strata, target);
    const earlier = told.get(target.period);
    const isNews = ({ values }: Finding) =>
      !values.some((item) => isSymptom(item.field) || (target.period && earlier?.includes(item)));
    const kept = earlier ? findings.filter(isNews).slice(0, MAX_FURTHER) : findings;
    told.set(target.period, [...(earlier ?? []), ...kept.flatMap(({ values, also }) => [...values, ...also])]);
    return { target, findings: kept, restating };
  });
}

/**
 * Noise, working hours and nights change all kinds of record alike. So a change in volume that has no finding and no other
 * signal must be large, and must not last as long as a shift does.
 */
function isOrdinary({ target: { period, anomaly }, findings }: Explained): boolean {
  if (period?.isDoubtful) return findings.length === 0;
  if (!period || anomaly !== period || period.what !== undefined || findings.length + period.others.length > 0)
    return false;
  const { since, until, value, usual, shares } = period;
  const isClosed = until < shares.grid.until - shares.grid.width;
  const isShift = isClosed && value > 0 && until - since >= SHORTEST_SHIFT && until - since <= LONGEST_SHIFT;
  return isShift || Math.max(value / usual, usual / value) < LEAST_EVEN_CHANGE;
}

/** Says what is unusual in some inputs, in three scans at most. */
export async function explainWith(scans: Scans, query: ExplainQuery): Promise<Result> {
  const zone = zonesOf(query).output;
  const isChosen = query.focus !== undefined || scans.baseline !== undefined;
  const subject = await (isChosen ? chosenSubject(scans, query, zone) : detectedSubject(scans, zone));
  const sampled = subject.targets.length > 0 ? await sampleFor(scans, subject, query) : undefined;
  const all = sampled ? explained(subject, sampled).filter((one) => !isOrdinary(one)) : [];
  return resultOf(scans, subject, all, subject.precursors?.rows(sampled?.wanted ?? []) ?? [], zone);
}
