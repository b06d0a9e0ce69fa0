import type { Accounting } from '../../base/result.ts';
import type { Row } from '../../base/value.ts';
import type { Tables } from '../../exec/tables/aggregation.ts';
import type { Format } from '../../formats/format.ts';
import type { InputSample } from '../../plan/known-fields.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Period } from './periods.ts';
import type { Precursors } from './precursors.ts';
import type { Target } from './target.ts';

/** Some opened inputs, and ways to scan them. */
export interface Scans {
  /** The user's own: the filter, the computed fields and the focus. */
  plan: Plan;
  formats: Format[];
  samples: InputSample[];
  /** The paths of those that are the baseline, if some are. */
  baseline?: string[];
  /** The tables can be read until `use` returns. */
  tables<Outcome>(plan: Plan, use: (tables: Tables, accounting: Accounting) => Outcome): Promise<Outcome>;
  rows(plan: Plan): AsyncIterable<Uint8Array>;
}

/** What the first scan finds out: the records that are to be explained. */
export interface Subject {
  accounting: Accounting;
  /** What the other scans add to. */
  base: Plan;
  targets: Target[];
  /** None if the user chose the target. */
  periods: Period[];
  precursors?: Precursors;
  /** The one row of the table `scope`. */
  scope: Row;
  timeline: Row[];
}
