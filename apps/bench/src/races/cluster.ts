import { execFileSync } from 'node:child_process';
import type { Workload } from '../answers.ts';
import type { Cluster } from '../cluster.ts';
import type { Race } from '../race.ts';
import { markdownTable, median } from '../standings.ts';
import { BOTH, onCombined } from './scale.ts';

export const clusterOverhead = ({ urls }: Cluster): Race[] =>
  BOTH.map((workload) => ({
    title: `${workload}, 10 GB`,
    contenders: [
      onCombined('local', workload, '10GB', []),
      onCombined('one worker of two threads', workload, '10GB', ['--cluster', urls.oneWorker]),
      onCombined('two workers of one thread', workload, '10GB', ['--cluster', urls.twoWorkers]),
    ],
  }));

/** The coordinator's and Redis's processor time in seconds, and the bytes that went into Redis. */
function costsOf({ urls, statistic }: Cluster, workload: Workload, size: string, jobSize: string): number[] {
  const { args, check } = onCombined('', workload, size, ['--cluster', urls.oneWorker, '--range-size', jobSize]);
  const ofRedis = () => [statistic('used_cpu_user') + statistic('used_cpu_sys'), statistic('total_net_input_bytes')];
  const before = ofRedis();
  const output = execFileSync('bash', ['-c', '"$@" && times', 'bash', process.execPath, ...args], { encoding: 'utf8' });
  const lines = output.trimEnd().split('\n');
  check(lines.slice(0, -2).join('\n'));
  const [user, system] = Array.from(lines[lines.length - 1].matchAll(/(\d+)m([\d.]+)s/g), ([, m, s]) => +m * 60 + +s);
  return [user + system, ...ofRedis().map((after, index) => after - before[index])];
}

/** What one more job costs: 10 GB in many jobs, less a run of one job. */
export function describeJobCosts(cluster: Cluster, runs: number): string {
  const cases = [
    ['status', '100MB', 100],
    ['summary', '1GB', 10],
  ] as const;
  const rows = cases.map(([workload, jobSize, jobs]) => {
    const all = Array.from({ length: runs }, () => {
      const [one, many] = [jobSize, '10GB'].map((size) => costsOf(cluster, workload, size, jobSize));
      return many.map((cost, index) => (cost - one[index]) / (jobs - 1));
    });
    const [coordinator, redis, bytes] = [0, 1, 2].map((index) => median(all.map((costs) => costs[index])));
    const times = [coordinator, redis].map((seconds) => `${(seconds * 1000).toFixed(1)} ms`);
    return [`${workload}, ${jobSize}`, ...times, `${(bytes / 1e6).toFixed(2)} MB`];
  });
  return markdownTable(['one job', "coordinator's CPU", "Redis's CPU", 'through Redis'], rows);
}
