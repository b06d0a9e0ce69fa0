// The third scan: the findings came from a sample, but their counts are exact.
import { entryOf } from '../../base/collections.ts';
import { parseAggregate } from '../../expr/aggregates.ts';
import type { Condition } from '../../expr/condition.ts';
import type { Plan } from '../../plan/plan.ts';
import { rowsOf } from './overview.ts';
import { allOf, isTrue, PlanBuilder, tableOf } from './plans.ts';
import type { Scans } from './subject.ts';

/** Collects the conditions to count, and then has their counts. */
export class Counting {
  readonly #builder: PlanBuilder;
  readonly #fields = new Map<string, string>();
  readonly #counts = new Map<string, number>();

  constructor(base: Plan) {
    this.#builder = new PlanBuilder(base);
  }

  /** The function that it returns gives the records in which all of these hold, once the scan has run. */
  ask(...parts: (Condition | string | undefined)[]): () => number {
    const fields = parts.flatMap((part) => (part === undefined ? [] : this.#fieldOf(part)));
    const field = fields.length === 1 ? fields[0] : this.#fieldOf(allOf(...fields.map(isTrue)));
    this.#counts.set(field, 0);
    return () => this.#counts.get(field) ?? 0;
  }

  async run(scans: Scans): Promise<void> {
    const aggregates = Array.from(this.#counts.keys(), (field) => ({
      ...parseAggregate('count'),
      kind: 'matches' as const,
      name: field,
      field,
    }));
    await scans.tables(this.#builder.build({ tables: [tableOf('counts', [], aggregates)] }), ({ counts }) => {
      for (const row of rowsOf(counts)) for (const { name } of aggregates) this.#counts.set(name, Number(row[name]));
    });
  }

  #fieldOf(condition: Condition | string): string {
    return entryOf(this.#fields, JSON.stringify(condition), () =>
      this.#builder.test(`count ${this.#fields.size}`, condition),
    );
  }
}
