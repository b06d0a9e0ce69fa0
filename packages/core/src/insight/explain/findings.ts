// Decides what a target's records are compared with, and lists what sets them apart.
import { restatingFields } from './restating.ts';
import { familyOf, isSymptom, preferenceOf } from './roles.ts';
import type { Item, Sample } from './sample.ts';
import { type Combination, type Contrast, type Found, partOfStratum, Search, type Stratum } from './search.ts';
import { STRATA, type Strata, type Target } from './target.ts';

export interface Finding {
  values: Item[];
  /** Values of other fields that select the same records. */
  also: Item[];
  /** How much of the focus it accounts for. */
  reach: number;
}

/** One way to compare. It gives nothing if it does not apply to what is left of the strata. */
type Comparison = (strata: Strata<Stratum>) => (Contrast & { matters(found: Combination): boolean }) | undefined;

const MAX_FINDINGS = 4;
const MAX_SYMPTOMS = 2;
/** A further finding needs this share of the first one's score, and of the focus. */
const [LEAST_SCORE, LEAST_SHARE] = [0.05, 0.03];
/** If more of a period's bad records than this would have come anyway, it has no rise to explain. */
const MOST_USUAL = 0.72;

const oddsRatio = ({ share, baselineShare }: Combination) =>
  (share * (1 - baselineShare)) / (baselineShare * (1 - share) + 1e-12);

function isLarge(found: Combination): boolean {
  const { share, baselineShare } = found;
  const difference = share - baselineShare;
  return (difference >= 0.05 && oddsRatio(found) >= 1.5) || (difference >= 0.01 && share >= 10 * baselineShare);
}

const shareIn = (sample: Sample, { rows }: Stratum, items: number[]) =>
  rows.filter((row) => sample.hasAll(row, items)).length / (rows.length || 1);

const withRest: Comparison = ({ focus, peers, usualFocus, usual }) => ({
  focus: [focus],
  baseline: [peers, usualFocus, usual],
  matters: isLarge,
});

const vanished: Comparison = ({ focus, usual }) => ({
  focus: [usual],
  baseline: [focus],
  matters: (found) => isLarge(found) && found.baselineShare <= found.share / 10,
});

/** Of the records too many or too few, a finding must have a good part. */
function ofVolume(growth: number): Comparison {
  const isSurge = growth > 1;
  return ({ focus, usual }) => ({
    focus: [isSurge ? focus : usual],
    baseline: [isSurge ? usual : focus],
    matters: (found) =>
      isLarge(found) &&
      found.share - found.baselineShare >= 0.1 * (1 - Math.min(growth, 1 / growth)) &&
      oddsRatio(found) >= 2,
  });
}

/**
 * Some of a period's bad records would have come anyway, and look like the usual bad ones. If nothing sets the others apart,
 * they look like the good records `beside` them. The baseline is that mixture, so what always fails is no finding.
 */
function withExpected(sample: Sample, beside: 'peers' | 'usual', leastRatio: number, leastReach: number): Comparison {
  return (strata) => {
    const { focus, peers, usualFocus, usual } = strata;
    const usualRate = usualFocus.size / (usualFocus.size + usual.size || 1);
    const anyway = (usualRate * (focus.size + peers.size)) / focus.size;
    const good = strata[beside];
    if (!(anyway <= MOST_USUAL) || good.rows.length === 0) return undefined;
    const baseline = [
      { ...usualFocus, size: anyway * good.size },
      { ...good, size: (1 - anyway) * good.size },
    ];
    // When all gets slower, what was slow already passes a bound first. That is a cause only if nothing else rose.
    const isChronic = ({ items, share }: Combination) => {
      const before = shareIn(sample, usualFocus, items);
      return usualFocus.rows.length >= 20 && share <= before && (share - anyway * before) / (1 - anyway) < 0.85;
    };
    // Where most records are bad, the few good ones differ from them in many ways that explain nothing.
    const faresWorse = ({ items, share }: Combination) => {
      const ofAll = (share * focus.size + shareIn(sample, good, items) * good.size) / (focus.size + good.size);
      return share * (1 - ofAll) >= 1.5 * ofAll * (1 - share);
    };
    const matters = (found: Combination) =>
      isLarge(found) &&
      oddsRatio(found) >= leastRatio &&
      found.share - found.baselineShare >= leastReach &&
      !isChronic(found) &&
      faresWorse(found);
    return { focus: [focus], baseline, matters };
  };
}

const withUsualFocus: Comparison = ({ focus, usualFocus }) =>
  usualFocus.rows.length >= 20
    ? { focus: [focus], baseline: [usualFocus], matters: (found) => isLarge(found) && oddsRatio(found) >= 3 }
    : undefined;

function leftOf(sample: Sample, strata: Strata<Stratum>, items: number[]): Strata<Stratum> {
  const left = STRATA.map((name) => [name, partOfStratum(strata[name], (row) => !sample.hasAll(row, items))]);
  return Object.fromEntries(left);
}

/** Each value gives way to an equivalent one that is easier to read or to act on. */
function toFinding({ items }: Sample, found: Found, reach: number): Finding {
  const ranked = found.items.map((item, at) =>
    [item, ...found.equivalents[at]]
      .map((id) => items[id])
      .sort((left, right) => preferenceOf(left.field) - preferenceOf(right.field)),
  );
  const values: Item[] = [];
  for (const choices of ranked)
    values.push(choices.find(({ field }) => !values.some((one) => one.field === field)) ?? choices[0]);
  const also: Item[] = [];
  for (const item of ranked.flat())
    if (![...values, ...also].some(({ field }) => familyOf(field) === familyOf(item.field))) also.push(item);
  return { values, also, reach };
}

/** Takes the best finding, sets its records aside, and looks again. So no finding is a part of an earlier one. */
function mine(
  sample: Sample,
  all: Strata<Stratum>,
  allowed: number[],
  comparisons: Comparison[],
  most: number,
): Finding[] {
  const findings: Finding[] = [];
  let [strata, candidates, least] = [all, allowed, 0];
  while (findings.length < most) {
    const options = comparisons.flatMap((comparison) => {
      const [contrast, whole] = [comparison(strata), comparison(all)];
      if (!contrast || !whole) return [];
      const left = contrast.focus[0].size / whole.focus[0].size;
      const isFurther = (one: Combination) => findings.length === 0 || one.share * left >= LEAST_SHARE;
      const found = new Search(sample, contrast, candidates).best(
        (one) => one.score >= least && isFurther(one) && contrast.matters(one),
      );
      return found ? { found, reach: (found.share - found.baselineShare) * left } : [];
    });
    if (options.length === 0) break;
    const { found, reach } = options.reduce((best, other) =>
      other.found.score > 1.1 * best.found.score ? other : best,
    );
    findings.push(toFinding(sample, found, reach));
    // A new release that every record has would leave nothing to compare, and yet more may have changed with it.
    const isTotal = comparisons.includes(vanished) && found.share >= 0.99 && found.baselineShare <= 0.01;
    const fields = [...found.items, ...found.equivalents.flat()].map((item) => sample.items[item].field);
    if (isTotal) candidates = candidates.filter((item) => !fields.includes(sample.items[item].field));
    else [strata, least] = [leftOf(sample, strata, found.items), least || LEAST_SCORE * found.score];
  }
  return findings;
}

/** The best first. `restating` are the fields that were left out because they only say again what the focus is. */
export function findingsOf(
  sample: Sample,
  all: number[],
  strata: Strata<Stratum>,
  target: Target,
): { findings: Finding[]; restating: string[] } {
  const { kind, when, what, growth, defining } = target;
  const { kin, restating } = restatingFields(sample, strata, target);
  const fieldOf = (item: number) => sample.items[item].field;
  // Whole messages that each have a small part of the focus would only repeat their pattern, in pieces.
  const inFocus = sample.count(strata.focus.rows);
  const isPiece = (item: number) => fieldOf(item) === 'message' && inFocus[item] < strata.focus.rows.length / 2;
  const candidates = all.filter((item) => !kin.has(fieldOf(item)) && !restating.has(fieldOf(item)) && !isPiece(item));
  const firstOf = (allowed: number[], most: number, ...comparisons: Comparison[]) => {
    for (const comparison of comparisons) {
      const findings = mine(sample, strata, allowed, [comparison], most);
      if (findings.length > 0) return findings;
    }
    return [];
  };
  const result = (findings: Finding[]) => ({ findings, restating: [...restating] });
  if (growth !== undefined) return result(firstOf(candidates, MAX_FINDINGS, ofVolume(growth)));
  if (!what) return result(mine(sample, strata, candidates, [withRest, vanished], MAX_FINDINGS + MAX_SYMPTOMS));

  if (target.period?.isDoubtful) {
    // It must be far commoner among the period's bad records than among its good ones, and than among the usual bad ones.
    const isNew = (found: Combination) => found.share >= 2 * shareIn(sample, strata.usualFocus, found.items) + 0.1;
    const clear: Comparison = (left) => {
      const contrast = withExpected(sample, 'peers', 3, 0.15)(left);
      return contrast && { ...contrast, matters: (found) => contrast.matters(found) && isNew(found) };
    };
    return result(
      firstOf(
        candidates.filter((item) => !isSymptom(fieldOf(item))),
        1,
        clear,
      ),
    );
  }
  // Each route has its own speed, so a slowdown of all of them always favours a few.
  const reach = kind === 'latency' ? 0.2 : 0;
  const asRise = when ? [withExpected(sample, 'peers', 1.5, reach), withExpected(sample, 'usual', 5, reach)] : [];
  const comparisons = kind === 'chosen' ? [...asRise, withRest] : asRise;
  if (!defining.some(isSymptom)) return result(firstOf(candidates, MAX_FINDINGS, ...comparisons));
  // What went wrong marks bad records better than where it did, and would crowd that out.
  const symptomFields = new Set([...sample.variety.keys()].filter(isSymptom));
  const causes = firstOf(
    candidates.filter((item) => !symptomFields.has(fieldOf(item))),
    MAX_FINDINGS,
    ...comparisons,
  );
  if (kind === 'pattern') return result(causes);
  const isRise = asRise[1]?.(strata) !== undefined && withUsualFocus(strata) !== undefined;
  const ofSymptoms = candidates.filter((item) => symptomFields.has(fieldOf(item)));
  const symptoms = firstOf(
    ofSymptoms,
    causes.length > 0 ? MAX_SYMPTOMS : MAX_FINDINGS,
    ...(isRise ? [withUsualFocus, asRise[0]] : comparisons),
  );
  const leads = symptoms.length > 0 && symptoms[0].reach > 3 * (causes[0]?.reach ?? 0);
  return result(leads ? [...symptoms, ...causes] : [...causes, ...symptoms]);
}
