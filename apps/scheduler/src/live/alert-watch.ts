import type { Query, Row } from '@ripsaw/core';
import { pick, toMilliseconds } from '@ripsaw/core/base';
import type { Executor, Outcome } from '@ripsaw/core/exec';
import { columnOf, isCounting } from '@ripsaw/core/expr';
import { statsOf } from '@ripsaw/core/io';
import { type Alert, type Plan, parseAlert, planQuery, withAlert } from '@ripsaw/core/plan';
import { SlidingWindow } from './sliding-window.ts';

export interface AlertEvent {
  state: 'firing' | 'resolved';
  /** The group's keys, and the aggregates that the alert names. */
  group: Row;
  values: Row;
  time: string;
}

/** Tells when an alert starts and stops holding for the records that came within its window. */
export class AlertWatch {
  readonly #alert: Alert;
  readonly #by: readonly string[];
  readonly #window: SlidingWindow;
  /** For what the logs held at the start, whose arrival only its stamps can tell. */
  readonly #pastPlan: Plan;
  readonly #since: number;
  /** The aggregates of a group without records. */
  readonly #nothing: Row;
  /** An alert that holds for too few records must first see a whole window. */
  readonly #waitsUntil: number;
  /** The groups to test even if they have no records now, and whether each is firing. */
  #watched = new Map<string, { group: Row; isFiring: boolean }>();

  constructor(text: string, { window = '1m', ...query }: Query & { window?: number | string }, logEnd?: number) {
    const milliseconds = toMilliseconds('The window', window);
    this.#alert = parseAlert(text, query);
    const named = query.agg?.filter((item) => query.having !== undefined || columnOf(item) !== item) ?? [];
    const own = { ...query, agg: withAlert(named, this.#alert), sort: undefined, top: 0, strict: false };
    const plan = planQuery(own)('any', [], logEnd);
    const [{ keys, measures }] = plan.tables;
    this.#by = keys.map((key) => key.name ?? key.field);
    this.#window = new SlidingWindow(plan, milliseconds);
    this.#since = Date.now() - milliseconds;
    const isRecent = { test: 'number', field: 'time', op: '>=', value: this.#since } as const;
    this.#pastPlan = { ...plan, filter: { test: 'all', of: plan.filter ? [isRecent, plan.filter] : [isRecent] } };
    this.#nothing = Object.fromEntries(
      this.#alert.aggregates.map((name) => [name, isCounting(name) || measures?.[name] === 'count' ? 0 : null]),
    );
    this.#waitsUntil = this.#alert.holdsFor(this.#nothing) ? performance.now() + milliseconds : 0;
  }

  async add({ task, report: { tally, spent } }: Outcome, isPast: boolean, executor: Executor): Promise<void> {
    // The totals have the same filter, so a block in which they found nothing has nothing for the window.
    if (task.kind !== 'block' || !spent || tally.lines.matched === 0) return;
    // An old file that turns up later is the past too.
    if (Number(statsOf(task.path)?.mtimeMs) < this.#since) return;
    await this.#window.add({ ...task, bytes: spent }, isPast ? this.#pastPlan : this.#window.plan, executor);
  }

  /** What has fired or resolved since the last call. */
  async check(executor: Executor): Promise<AlertEvent[]> {
    await this.#window.moveOn(executor);
    if (!this.#window.hasChanged || performance.now() < this.#waitsUntil) return [];
    const { aggregates, holdsFor } = this.#alert;
    const events: AlertEvent[] = [];
    const before = this.#watched;
    const time = new Date().toISOString();
    this.#watched = new Map();
    const judge = (group: Row, values: Row) => {
      const key = JSON.stringify(group);
      const isFiring = holdsFor(values);
      if (isFiring !== (before.get(key)?.isFiring ?? false))
        events.push({ state: isFiring ? 'firing' : 'resolved', group, values, time });
      before.delete(key);
      if (isFiring || this.#waitsUntil > 0) this.#watched.set(key, { group, isFiring });
    };
    for await (const row of this.#window.rows()) judge(pick(row, this.#by), pick(row, aggregates));
    for (const { group } of [...before.values()]) judge(group, this.#nothing);
    return events;
  }

  close(): Promise<void> {
    return this.#window.close();
  }
}
