import type { Timing } from './race.ts';

export function median(values: number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export interface Standing {
  name: string;
  seconds: number;
  /** To the first contender's time in the same round. */
  ratios: number[];
  peakBytes: number;
}

export function standingsOf(timings: Map<string, Timing[]>): Standing[] {
  const [first] = timings.values();
  return Array.from(timings, ([name, runs]) => ({
    name,
    seconds: median(runs.map((run) => run.seconds)),
    ratios: runs.map((run, round) => run.seconds / first[round].seconds),
    peakBytes: Math.max(...runs.map((run) => run.peakBytes ?? 0)),
  }));
}

export function markdownTable(columns: string[], rows: string[][]): string {
  return [columns, columns.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function describeRace(title: string, standings: Standing[]): string {
  const rows = standings.map(({ name, seconds, ratios, peakBytes }, place) => {
    const spread = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
    const ratio = place === 0 ? '1' : `${median(ratios).toFixed(2)} (${spread})`;
    const peak = peakBytes > 0 ? `${Math.round(peakBytes / 1e6)} MB` : '';
    return [name, `${seconds.toFixed(seconds < 0.2 ? 3 : 2)} s`, ratio, peak];
  });
  return markdownTable([title, 'time', 'ratio', 'peak memory'], rows);
}
