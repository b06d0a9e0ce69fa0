import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** A process to time. */
export interface Contender {
  name: string;
  /** Node by default. */
  command?: string;
  args: string[];
  /** A shell command, such as `cat big.log |`, that the contender's own is appended to. */
  before?: string;
  /** The same, such as `| wc -l`, to follow it. */
  after?: string;
  /** The status that it ends with, if not 0. */
  exit?: number;
  /** Throws if the standard output is not the right answer. */
  check(stdout: string): void;
}

export interface Race {
  title: string;
  /** Each time is compared with the first contender's. */
  contenders: Contender[];
}

export interface Timing {
  seconds: number;
  /** Only of Node processes. */
  peakBytes?: number;
}

export const PEAK_REPORTER = fileURLToPath(new URL('../dist/report-peak.cjs', import.meta.url));

function runOnce({ name, command, args, before = '', after = '', exit = 0, check }: Contender): Timing {
  const words = command ? [command, ...args] : [process.execPath, '--require', PEAK_REPORTER, ...args];
  const [program, ...rest] = before || after ? ['sh', '-c', `${before} "$@" ${after}`, 'sh', ...words] : words;
  const start = performance.now();
  const { status, output } = spawnSync(program, rest, {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
  const seconds = (performance.now() - start) / 1000;
  const [, stdout, stderr, peak] = output;
  if (status !== exit) throw new Error(`${name} failed: ${stderr}`);
  try {
    check(stdout ?? '');
  } catch (cause) {
    throw new Error(`${name} gave a wrong answer`, { cause });
  }
  return { seconds, peakBytes: Number(peak) || undefined };
}

/** After one untimed round, which fills the page cache, the contenders take turns so that noise hits them alike. */
export function race(contenders: Contender[], runs: number): Map<string, Timing[]> {
  for (const contender of contenders) runOnce(contender);
  const rounds = Array.from({ length: runs }, () => contenders.map(runOnce));
  return new Map(contenders.map(({ name }, index) => [name, rounds.map((round) => round[index])]));
}
