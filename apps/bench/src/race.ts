import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** A Node process to time. */
export interface Contender {
  name: string;
  args: string[];
  /** Throws if the standard output is not the right answer. */
  check(stdout: string): void;
}

export interface Timing {
  seconds: number;
  peakBytes: number;
}

const PEAK_REPORTER = fileURLToPath(new URL('../dist/report-peak.cjs', import.meta.url));

function runOnce({ name, args, check }: Contender): Timing {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--require', PEAK_REPORTER, ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
  const seconds = (performance.now() - start) / 1000;
  const [, stdout, stderr, peak] = output;
  if (status !== 0) throw new Error(`${name} failed: ${stderr}`);
  check(stdout ?? '');
  return { seconds, peakBytes: Number(peak) };
}

/** After one untimed round, which fills the page cache, the contenders take turns so that noise hits them alike. */
export function race(contenders: Contender[], runs: number): Map<string, Timing[]> {
  for (const contender of contenders) runOnce(contender);
  const rounds = Array.from({ length: runs }, () => contenders.map(runOnce));
  return new Map(contenders.map(({ name }, index) => [name, rounds.map((round) => round[index])]));
}
