import type { Row } from '@ripsaw/core';
import { emptyTally, entryOf } from '@ripsaw/core/base';
import type { PartialResult } from '@ripsaw/core/exec';
import type { Entry } from '@ripsaw/core/follow';
import { buildFormat } from '@ripsaw/core/formats';
import type { Plan } from '@ripsaw/core/plan';
import { ScratchScanner } from './scratch-scanner.ts';

/** A record leaves the window up to one slice late. */
const SLICES = 30;
const MEMORY = 64 * 1024 * 1024;

/** One table's aggregates over the records that were added within some time. */
export class SlidingWindow {
  /** Whether the rows may differ from those last read. */
  hasChanged = true;
  readonly #slices: { endsAt: number; partial: PartialResult }[] = [];
  readonly #open = new Map<Plan, { endsAt: number; scanner: ScratchScanner }>();

  constructor(
    readonly plan: Plan,
    readonly milliseconds: number,
  ) {}

  /** `plan` may have another filter than the window's own. */
  add(entry: Entry & { kind: 'block' }, plan = this.plan): void {
    const { scanner } = entryOf(this.#open, plan, () => ({
      endsAt: performance.now() + this.milliseconds / SLICES,
      scanner: new ScratchScanner(plan, MEMORY),
    }));
    const tally = emptyTally();
    scanner.scanBytes({ ...entry, path: entry.place.path, format: buildFormat(entry.format) }, tally, entry.bytes);
    this.hasChanged ||= tally.lines.matched > 0;
  }

  moveOn(): void {
    const now = performance.now();
    for (const [plan, { endsAt, scanner }] of this.#open) {
      if (now < endsAt) continue;
      this.#slices.push({ endsAt: now, partial: scanner.aggregation.toStandalonePartial() });
      this.#end(plan);
    }
    while (this.#slices.length > 0 && this.#slices[0].endsAt + this.milliseconds <= now) {
      this.#slices.shift();
      this.hasChanged = true;
    }
  }

  *rows(): Generator<Row> {
    this.hasChanged = false;
    const sum = new ScratchScanner(this.plan, MEMORY);
    try {
      for (const { partial } of this.#slices) sum.aggregation.merge(partial);
      for (const { scanner } of this.#open.values()) sum.aggregation.merge(scanner.aggregation.toStandalonePartial());
      for (const rows of sum.aggregation.finish(0).result.rows) yield* rows;
    } finally {
      sum.close();
    }
  }

  close(): void {
    for (const plan of this.#open.keys()) this.#end(plan);
  }

  #end(plan: Plan): void {
    this.#open.get(plan)?.scanner.close();
    this.#open.delete(plan);
  }
}
