import { type Result, RipsawError } from '@ripsaw/core';
import { failuresOf, usageError } from '@ripsaw/core/base';
import { type ExplainQuery, explainWith, planExplanation } from '@ripsaw/core/insight';
import { planFor } from '@ripsaw/core/plan';
import { type OpenedInput, openInputs } from './inputs/open.ts';
import { Spool } from './inputs/spool.ts';
import { type Input, type RunOptions, toList } from './options.ts';
import { PoolExecutor } from './pool/pool-executor.ts';
import { Scan } from './scan.ts';
import { type Settings, toSettings } from './settings.ts';

export interface ExplainOptions extends ExplainQuery, RunOptions {
  /** Logs of a time when all was well. The inputs are compared with these. */
  baseline?: Input | readonly Input[];
}

/** Its tables are small but for that of the patterns, which does as well on disk. */
const USUAL_MEMORY = '128MB';

/** How many opened inputs a list stands for. It fails if none can be read. */
async function countOpened(list: Input[], { read, signal = new AbortController().signal }: Settings): Promise<number> {
  return (await openInputs(list, { read, signal })).length;
}

/** The paths of the last `count` inputs, which are the baseline. */
function baselineAmong(inputs: OpenedInput[], count: number): string[] {
  const [compared, baseline] = [inputs.slice(0, -count), new Set(inputs.slice(-count).map(({ path }) => path))];
  const failures = failuresOf(compared);
  if (failures.length === compared.length) throw new RipsawError('input', failures.join('\n'));
  const twice = compared.find(({ path }) => baseline.has(path));
  if (twice) throw usageError(`${twice.path} is both an input and the baseline. Name it only once.`);
  return [...baseline];
}

/**
 * Says what changed: the periods in which errors, latency, volume or a message stand out, and the values that set their
 * records apart. With `focus` or `baseline`, it says what sets those records apart. It scans the inputs up to three
 * times, and for that it copies a stream to a temporary file.
 *
 * @example
 * const { tables } = await explain('access.log');
 * console.log(tables.periods.rows[0], tables.findings.rows[0]);
 */
export async function explain(inputs: Input | readonly Input[], options: ExplainOptions = {}): Promise<Result> {
  const planner = planExplanation(options);
  const [named, ofBaseline] = [toList(inputs), options.baseline === undefined ? [] : toList(options.baseline)];
  const settings = toSettings({ ...options, memory: options.memory ?? USUAL_MEMORY }, planner([]));
  const [spool, scan] = [new Spool(), new Scan(settings, new PoolExecutor(settings.resources, true))];
  try {
    const list = await spool.store([...named, ...ofBaseline], settings.signal);
    const baselineCount = ofBaseline.length > 0 ? await countOpened(list.slice(named.length), settings) : 0;
    const { plan, inputs: copies } = await scan.open(list, planner);
    const opened = copies.map((input) => spool.renamed(input));
    const known = opened.filter((input) => 'format' in input);
    return await explainWith(
      {
        plan,
        formats: [...new Set(known.map(({ format }) => format))],
        samples: known.flatMap(({ format, sample }) => (sample ? { format, sample } : [])),
        baseline: baselineCount > 0 ? baselineAmong(opened, baselineCount) : undefined,
        async tables(next, use) {
          const { driver, outcomes } = scan.start(
            opened,
            planFor(() => next, known),
          );
          for await (const _ of outcomes);
          const outcome = use(
            await driver.finish(settings.signal),
            driver.accounting.summarise(true, plan.namedFields),
          );
          await driver.close();
          return outcome;
        },
        async *rows(next) {
          const { driver, outcomes } = scan.start(opened, next);
          for await (const { report } of outcomes) for (const { bytes } of report.tally.output) yield bytes;
          await driver.close();
        },
      },
      options,
    );
  } catch (error) {
    if (error instanceof RipsawError) error.message = spool.withNames(error.message);
    throw error;
  } finally {
    await scan.close();
    spool.remove();
  }
}
