import { type Executor, type Outcome, THIS_THREAD } from '@ripsaw/core/exec';
import { buildFormat } from '@ripsaw/core/formats';
import { type Plan, type Planner, planFor } from '@ripsaw/core/plan';
import { PoolExecutor } from '../pool/pool-executor.ts';
import type { LiveSettings } from '../settings.ts';
import type { Feed } from './feed.ts';
import type { Round } from './rounds.ts';
import { Totals } from './totals.ts';

/** Scans a feed's rounds into totals. It must be closed, which closes the feed. */
export class LiveScan {
  readonly totals: Totals;
  readonly executor: PoolExecutor;
  /** For what is scanned beside the rounds: an alert's window, and records that may still grow. */
  readonly sideExecutor: Executor & { close?(): Promise<void> };
  #checkedLogs = 0;

  constructor(
    readonly feed: Feed,
    readonly planner: Planner,
    plan: Plan,
    readonly settings: LiveSettings,
  ) {
    const { memory, sharesThread } = settings.resources;
    // Most rounds are small, so naming the workers is no reason to use them for each.
    const resources = { ...settings.resources, memory: (memory * 2) / 3, alwaysUsesPool: !sharesThread };
    this.totals = new Totals(plan, memory);
    this.executor = new PoolExecutor(resources, true);
    const oneThread = { ...resources, workers: 1, sharesThread: false, alwaysUsesPool: true, pool: undefined };
    this.sideExecutor = plan.hasUserRegex ? new PoolExecutor(oneThread, true) : THIS_THREAD;
  }

  /** A block's bytes are used again once the next outcome is asked for. */
  async *scan({ entries }: Round): AsyncGenerator<Outcome> {
    for await (const outcome of this.totals.add(entries, this.executor, this.settings.signal)) {
      yield outcome;
      if (outcome.report.spent) this.feed.blocks.giveBack(outcome.report.spent);
    }
  }

  /** Throws if the query does not suit the formats that have been met. */
  checkFormats(): void {
    const { checkpoints } = this.feed;
    if (checkpoints.length === this.#checkedLogs) return;
    planFor(
      this.planner,
      checkpoints.map(({ path, format }) => ({ path, format: buildFormat(format) })),
    );
    this.#checkedLogs = checkpoints.length;
  }

  async close(): Promise<void> {
    this.feed.close();
    await Promise.all([this.executor.close(), this.sideExecutor.close?.()]);
    await this.totals.driver.close();
  }
}
