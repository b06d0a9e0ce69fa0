import type { Timing } from './race.ts';

function median(values: number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** A Markdown table. Each time is compared with the first contender's in the same round. */
export function describeRace(title: string, timings: Map<string, Timing[]>): string {
  const [first] = timings.values();
  const rows = Array.from(timings, ([name, runs]) => {
    const ratios = runs.map((run, round) => run.seconds / first[round].seconds);
    const spread = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
    const ratio = runs === first ? '1' : `${median(ratios).toFixed(2)} (${spread})`;
    const peak = Math.round(Math.max(...runs.map((run) => run.peakBytes)) / 1e6);
    return `| ${name} | ${median(runs.map((run) => run.seconds)).toFixed(2)} s | ${ratio} | ${peak} MB |`;
  });
  return [`| ${title} | time | ratio | peak memory |`, '| --- | --- | --- | --- |', ...rows].join('\n');
}
