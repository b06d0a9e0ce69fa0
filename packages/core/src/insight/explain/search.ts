// Finds the combination of up to three values that best tells one set of records from another.
import type { Sample } from './sample.ts';
import { chanceLimit, gTest } from './statistics.ts';

/** Sampled rows, and the number of records that they stand for. */
export interface Stratum {
  rows: number[];
  size: number;
}

/** The rows that pass a test, with their share of the records. */
export function partOfStratum({ rows, size }: Stratum, test: (row: number) => boolean): Stratum {
  const kept = rows.filter(test);
  return { rows: kept, size: kept.length > 0 ? (size * kept.length) / rows.length : 0 };
}

/** Each side is the sum of its strata. */
export interface Contrast {
  focus: Stratum[];
  baseline: Stratum[];
}

export interface Combination {
  items: number[];
  /** Of the focus and of the baseline. */
  share: number;
  baselineShare: number;
  /** The G of all records, as the sample foretells it. */
  score: number;
  /** The G of the sample itself, which says how sure that is. */
  evidence: number;
}

/** With the items that select about the same records as each of its own. */
export type Found = Combination & { equivalents: number[][] };

const MAX_VALUES = 3;
/** So many of the best combinations of each size are extended. */
const BEAM = 16;
/** A further value must raise the score by this factor. */
const LEAST_GAIN = 1.05;
const SAME_RECORDS = 0.97;

class Side {
  readonly size: number;
  /** How many rows of equal weight would be as good. */
  readonly sampled: number;
  readonly rows: number[];
  /** By row. They add up to 1. */
  readonly #weights: Float64Array;

  constructor(
    readonly sample: Sample,
    strata: Stratum[],
  ) {
    const filled = strata.filter(({ rows, size }) => rows.length > 0 && size > 0);
    this.size = filled.reduce((sum, { size }) => sum + size, 0);
    this.rows = filled.flatMap(({ rows }) => rows);
    this.#weights = new Float64Array(sample.starts.length);
    for (const { rows, size } of filled) for (const row of rows) this.#weights[row] = size / this.size / rows.length;
    this.sampled = 1 / this.rows.reduce((sum, row) => sum + this.#weights[row] ** 2, 0);
  }

  /** By item: the share of this side that has both it and all of `items`. */
  sharesWith(items: number[]): Float64Array {
    const { sample } = this;
    const [shares, { starts, ids }] = [new Float64Array(sample.items.length), sample];
    for (const row of this.rows) {
      if (!sample.hasAll(row, items)) continue;
      const weight = this.#weights[row];
      for (let at = starts[row], end = starts[row + 1]; at < end; at++) shares[ids[at]] += weight;
    }
    return shares;
  }
}

export class Search {
  readonly #focus: Side;
  readonly #baseline: Side;

  constructor(
    readonly sample: Sample,
    { focus, baseline }: Contrast,
    /** The items that may be used. */
    readonly candidates: number[],
  ) {
    [this.#focus, this.#baseline] = [new Side(sample, focus), new Side(sample, baseline)];
  }

  /** The simplest of those that `matters`, unless one with more values is clearly better. */
  best(matters: (combination: Combination) => boolean): Found | undefined {
    if (this.#focus.size === 0 || this.#baseline.size === 0) return undefined;
    const tries = Math.max(2, this.candidates.length);
    let [best, beam]: [Combination | undefined, Combination[]] = [undefined, []];
    for (let size = 1; size <= MAX_VALUES; size++) {
      const all = size === 1 ? this.#extended() : beam.flatMap((parent) => this.#extended(parent));
      beam = distinct(all.sort((left, right) => right.score - left.score));
      const least: number = (best?.score ?? 0) * LEAST_GAIN ** (size - (best?.items.length ?? 0));
      const isSure = (one: Combination) =>
        one.evidence >= chanceLimit(tries * (BEAM * 4) ** (size - 1)) && this.#needsAll(one, tries);
      best = beam.find((one) => one.score > least && matters(one) && isSure(one)) ?? best;
    }
    return best && { ...best, equivalents: best.items.map((item) => this.#equivalents(best, item)) };
  }

  #combination(items: number[], share: number, baselineShare: number): Combination {
    const g = (focus: number, baseline: number) =>
      gTest({ some: share * focus, all: focus }, { some: baselineShare * baseline, all: baseline });
    const [focus, baseline] = [this.#focus, this.#baseline];
    return {
      items,
      share,
      baselineShare,
      score: g(focus.size, baseline.size),
      evidence: g(focus.sampled, baseline.sampled),
    };
  }

  #extended(parent?: Combination): Combination[] {
    const items = parent?.items ?? [];
    const fields = items.map((item) => this.sample.items[item].field);
    const [shares, baselineShares] = [this.#focus.sharesWith(items), this.#baseline.sharesWith(items)];
    const found: Combination[] = [];
    for (const item of this.candidates) {
      if (
        shares[item] <= baselineShares[item] ||
        shares[item] < 0.005 ||
        fields.includes(this.sample.items[item].field)
      )
        continue;
      // Nothing is gained by a value that all of the parent's records have.
      if (parent && baselineShares[item] >= parent.baselineShare * 0.999) continue;
      found.push(this.#combination([...items, item], shares[item], baselineShares[item]));
    }
    return found;
  }

  /** Whether each value makes a difference among the records that have the others. */
  #needsAll({ items, share, baselineShare }: Combination, tries: number): boolean {
    return (
      items.length === 1 ||
      items.every((item) => {
        const [first, ...rest] = items.filter((other) => other !== item);
        const countOf = (side: Side, part: number) => ({
          some: part * side.sampled,
          all: side.sharesWith(rest)[first] * side.sampled,
        });
        return gTest(countOf(this.#focus, share), countOf(this.#baseline, baselineShare)) >= chanceLimit(tries) / 2;
      })
    );
  }

  #equivalents({ items, share, baselineShare }: Combination, item: number): number[] {
    const rest = items.filter((other) => other !== item);
    const [[instead, both], [baselineInstead, baselineBoth]] = [this.#focus, this.#baseline].map((side) => [
      side.sharesWith(rest),
      side.sharesWith(items),
    ]);
    return this.candidates.filter(
      (other) =>
        !items.includes(other) &&
        both[other] >= SAME_RECORDS * Math.max(share, instead[other]) &&
        baselineBoth[other] >= SAME_RECORDS * Math.max(baselineShare, baselineInstead[other]) - share / 5000,
    );
  }
}

/** The first few, without those that have the same values in another order, or select just the same records. */
function distinct(ranked: Combination[]): Combination[] {
  const kept: Combination[] = [];
  for (const one of ranked) {
    const isSame = ({ share, baselineShare }: Combination) =>
      Math.abs(share - one.share) + Math.abs(baselineShare - one.baselineShare) < 1e-9;
    if (!kept.some(isSame) && kept.push(one) === BEAM) break;
  }
  return kept;
}
