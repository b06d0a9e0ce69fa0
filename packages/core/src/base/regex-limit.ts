// A user's regular expression can backtrack for hours on one line, and nothing else runs on its thread meanwhile.
import { type Context, createContext, Script } from 'node:vm';
import { RipsawError } from './errors.ts';

/** In milliseconds: for one text, and before a list of texts is looked into. Together they stay under 3 s. */
const TIME_LIMIT = 2000;
const FIRST_TRY = 200;

/** Where a pattern ran out of time. Each caller adds the lines before its own part to `line`. */
export interface Stall {
  pattern: string;
  line: number;
}

export class StallError extends RipsawError {
  constructor(
    readonly stall: Stall,
    path?: string,
  ) {
    const where = [path, stall.line > 0 && `line ${stall.line}`].filter(Boolean).join(': ');
    const advice = 'It backtracks too much: avoid a repeat inside a repeat, as in (\\w+\\s?)+, and .* on long lines.';
    super('usage', `${where}: the regular expression ${stall.pattern} ran for over ${TIME_LIMIT / 1000} s. ${advice}`);
  }
}

let sandbox: { script: Script; context: Context } | undefined;

/** `work` may be cut off anywhere, so it must be safe to start again. Each call starts a thread to watch the time. */
export function finishesSoon(work: () => void, timeout = FIRST_TRY): boolean {
  sandbox ??= { script: new Script('work()'), context: createContext() };
  sandbox.context.work = work;
  try {
    sandbox.script.runInContext(sandbox.context, { timeout, displayErrors: false });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  } finally {
    sandbox.context.work = undefined;
  }
}

/** The clock also runs while the process is suspended or waits for a core, and that time does not count. */
function finishesInTime(work: () => void): boolean {
  const before = process.cpuUsage();
  while (!finishesSoon(work, TIME_LIMIT)) if (process.cpuUsage(before).user / 1000 > TIME_LIMIT / 8) return false;
  return true;
}

/** V8 takes well under the time limit for so many steps. */
const SAFE_STEPS = 2e8;

/**
 * The longest text on which a pattern surely ends in time, so that it need not be watched. Each repeat may multiply its
 * steps by the text's length, and each choice by two. With a repeated group or a back-reference there is no such bound.
 */
export function safeLengthFor(pattern: string): number {
  const syntax = pattern.replace(/\\[^1-9k]|\[(?:\\.|[^\]\\])*\]|(?<=\()\?/gs, 'x');
  if (/\)[*+{]|\\/.test(syntax)) return 0;
  const [repeats, choices] = [/[*+{]/g, /[?|]/g].map((signs) => syntax.match(signs)?.length ?? 0);
  return (SAFE_STEPS / pattern.length / 2 ** choices) ** (1 / (repeats + 1));
}

interface Limit<Item> {
  pattern: string;
  lineOf(item: Item): number;
  /** Whether the first few results will do, if the pattern is slow. */
  mayStopEarly?: boolean;
}

/** Like `items.map(run)`, where `run` uses the pattern and changes nothing. It throws if one item takes too long. */
export function mapInTime<Item, Result>(items: Item[], run: (item: Item) => Result, limit: Limit<Item>): Result[] {
  const results: Result[] = [];
  const runUpTo = (end: number) => () => {
    while (results.length < end) results.push(run(items[results.length]));
  };
  while (results.length < items.length && !finishesSoon(runUpTo(items.length))) {
    if (!finishesInTime(runUpTo(Math.min(items.length, results.length + 1))))
      throw new StallError({ pattern: limit.pattern, line: limit.lineOf(items[results.length]) });
    if (limit.mayStopEarly) break;
  }
  return results;
}
