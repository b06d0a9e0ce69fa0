import type { Condition } from '../../expr/condition.ts';
import type { Period } from './periods.ts';
import type { Anomaly, Kind } from './signals.ts';

/**
 * A target's records by two questions: whether they are `inside`, and whether they are of the kind that it is about.
 * - `focus`: inside, and of that kind
 * - `peers`: inside, but not of that kind
 * - `usualFocus`: outside, and of that kind
 * - `usual`: the others outside
 */
export const STRATA = ['focus', 'peers', 'usualFocus', 'usual'] as const;
export type Strata<Value> = Record<(typeof STRATA)[number], Value>;

/** Some records to be explained: those of a period, or those that the user chose. */
export interface Target {
  kind: Kind | 'chosen';
  /** Unless the user chose it: its period, and the signal of that which it is about. */
  period?: Period;
  anomaly?: Pick<Anomaly, 'kind' | 'what' | 'pattern'>;
  /** Which records are inside, and which are the usual ones outside. Without them, all are inside. */
  when?: { inside: Condition; outside: Condition };
  /** Without it, all that are inside are the focus. */
  what?: Condition;
  /** The records that could be of that kind, if not all. */
  among?: Condition;
  /** The fields that define the focus. */
  defining: string[];
  /** About how many records each stratum has. */
  sizes: Strata<number>;
  /** For a surge or a drop: the volume as a multiple of the usual. */
  growth?: number;
}
