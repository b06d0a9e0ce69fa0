import { Stop } from '@ripsaw/core/base';
import { Driver, type Executor, type Outcome, type Task } from '@ripsaw/core/exec';
import { maySeek, type Plan, type Planner, planFor } from '@ripsaw/core/plan';
import { type OpenedInput, openInputs } from './inputs/open.ts';
import type { Input } from './options.ts';
import type { Settings } from './settings.ts';
import { accountOf, type Cutting, namedBytes, Workload } from './workload.ts';

/** An executor for the tasks of some inputs: the pool, or a cluster. */
export interface InputExecutor extends Executor {
  /** The threads that are scanning. */
  readonly workers: number;
  /** How far the tasks have come that have no outcome yet, if it knows. */
  readonly underWay?: { bytes: number; lines: number };
  /** Hears about how much text is coming, while the inputs are still being opened. */
  expect?(bytes: number): Promise<void>;
  /** Resolves once it can take tasks. It calls `onProgress` when `underWay` changes. */
  prepare(plan: Plan, workload: Workload, signal: AbortSignal, onProgress: () => void): Promise<Cutting>;
  close(): Promise<void>;
}

/** In place of the ranges that the executor would choose. */
interface Cut {
  rangeBytes?: number;
  tasks?: Task[];
}

/** One pass over some inputs: it opens them, and has a driver run their tasks. Closing it closes the executor. */
export class Scan {
  readonly #stop: Stop;
  #driver: Driver | undefined;

  constructor(
    readonly settings: Settings,
    readonly executor: InputExecutor,
  ) {
    this.#stop = new Stop(settings.signal);
  }

  /** Opens the inputs, plans for their formats, and leaves out the parts that the plan does not need. */
  async open(
    list: readonly Input[],
    planner: Planner,
    idleTimeout?: number,
  ): Promise<{ inputs: OpenedInput[]; plan: Plan }> {
    const { signal } = this.#stop;
    const seeks = maySeek(planner([]));
    if (!seeks) await this.executor.expect?.(namedBytes(list) ?? 0);
    const inputs = await openInputs(list, {
      read: this.settings.read,
      idleTimeout,
      takesStreamedArchives: true,
      signal,
    });
    const known = inputs.filter((input) => 'format' in input);
    // The further members of a streamed archive may have any format.
    const isOpenEnded = known.some((input) => 'following' in input);
    let plan = planFor(isOpenEnded ? () => planner('any') : planner, known);
    const logEnd = plan.readsClock && (await (await import('./log-end.ts')).logEndOf(inputs, plan, signal));
    if (logEnd !== undefined) plan = planFor((formats, samples) => planner(formats, samples, logEnd), known);
    return {
      plan,
      inputs: seeks ? await (await import('./seek/seek.ts')).seek(inputs, plan, this.executor, signal) : inputs,
    };
  }

  /** Reading `outcomes` runs the tasks. They come in the order of the input, unless `tasks` of an earlier pass are given. */
  start(inputs: OpenedInput[], plan: Plan, cut: Cut = {}): { driver: Driver; outcomes: AsyncGenerator<Outcome> } {
    // Half of the memory is for the workers' groups, and half for their partials and the merge.
    const driver = new Driver(plan, { memory: this.settings.resources.memory / 2 });
    this.#driver = driver;
    for (const input of inputs) driver.accounting.open(accountOf(input));
    const admit = (input: OpenedInput) => {
      // It throws if the plan does not suit this input.
      if ('format' in input) planFor(() => plan, [input]);
      return driver.accounting.open(accountOf(input));
    };
    return { driver, outcomes: this.#run(driver, new Workload(inputs, admit), cut) };
  }

  async close(): Promise<void> {
    this.#stop.abort();
    await this.executor.close();
    await this.#driver?.close();
  }

  async *#run(driver: Driver, workload: Workload, { rangeBytes, tasks }: Cut): AsyncGenerator<Outcome> {
    const { executor } = this;
    const { signal } = this.#stop;
    const tell = () =>
      this.settings.onProgress?.({
        bytes: workload.bytesDone + (executor.underWay?.bytes ?? 0),
        totalBytes: workload.totalBytes,
        lines: driver.accounting.total.lines.total + (executor.underWay?.lines ?? 0),
        workers: executor.workers,
      });
    const wanted = await executor.prepare(driver.plan, workload, signal, tell);
    const cutting = rangeBytes ? { ...wanted, rangeBytes: () => rangeBytes } : wanted;
    for await (const outcome of driver.run(tasks ?? workload.tasks(cutting, signal), executor, signal)) {
      workload.noteDone(outcome);
      tell();
      yield outcome;
    }
  }
}
