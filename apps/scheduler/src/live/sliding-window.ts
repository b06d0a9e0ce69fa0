import type { Row } from '@ripsaw/core';
import { entryOf } from '@ripsaw/core/base';
import { Driver, type Executor, type PartialResult, type Task } from '@ripsaw/core/exec';
import type { Plan } from '@ripsaw/core/plan';

/** The window moves in this many steps, so a record may count for up to one step too long. */
const SLICES = 30;
const MEMORY = 64 * 1024 * 1024;
/** Blocks are scanned several at a time, because each call of an executor has a cost. */
const MAX_WAITING_BLOCKS = 16;

interface OpenSlice {
  endsAt: number;
  driver: Driver;
  waiting: Task[];
}

/** One table's aggregates over the records that were added within some time. */
export class SlidingWindow {
  /** Whether the rows may differ from those last read. */
  hasChanged = true;
  readonly #slices: { endsAt: number; partial: PartialResult }[] = [];
  readonly #open = new Map<Plan, OpenSlice>();

  constructor(
    readonly plan: Plan,
    readonly milliseconds: number,
  ) {}

  /** It copies the block's bytes. `plan` may have another filter than the window's own. */
  async add(block: Task & { kind: 'block' }, plan: Plan, executor: Executor): Promise<void> {
    const slice = entryOf(this.#open, plan, () => ({
      endsAt: performance.now() + this.milliseconds / SLICES,
      driver: new Driver(plan, { memory: MEMORY }),
      waiting: [],
    }));
    const input = slice.driver.accounting.open({ path: block.path });
    if (slice.waiting.push({ ...block, input, bytes: new Uint8Array(block.bytes) }) === MAX_WAITING_BLOCKS)
      await this.#scan(slice, executor);
  }

  async moveOn(executor: Executor): Promise<void> {
    for (const slice of this.#open.values()) await this.#scan(slice, executor);
    const now = performance.now();
    for (const [plan, { endsAt, driver }] of this.#open) {
      if (now < endsAt) continue;
      this.#slices.push({ endsAt: now, partial: driver.aggregation.toStandalonePartial() });
      this.#open.delete(plan);
      await driver.close();
    }
    while (this.#slices.length > 0 && this.#slices[0].endsAt + this.milliseconds <= now) {
      this.#slices.shift();
      this.hasChanged = true;
    }
  }

  async *rows(): AsyncGenerator<Row> {
    this.hasChanged = false;
    const sum = new Driver(this.plan, { memory: MEMORY });
    try {
      for (const { partial } of this.#slices) sum.aggregation.merge(partial);
      for (const { driver } of this.#open.values()) sum.aggregation.merge(driver.aggregation.toStandalonePartial());
      for await (const rows of (await sum.finish()).result.rows) yield* rows;
    } finally {
      await sum.close();
    }
  }

  async close(): Promise<void> {
    for (const { driver } of this.#open.values()) await driver.close();
    this.#open.clear();
  }

  async #scan({ driver, waiting }: OpenSlice, executor: Executor): Promise<void> {
    for await (const { report } of driver.run(waiting.splice(0), executor))
      this.hasChanged ||= report.tally.lines.matched > 0;
  }
}
