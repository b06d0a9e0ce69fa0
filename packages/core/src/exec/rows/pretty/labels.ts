import { harmless } from '../../../base/harmless.ts';
import { withoutCompression } from '../../../io/archive-names.ts';

const MAX_LABEL_LENGTH = 24;

/** The last `parts` of a path, without what nearly every log's name ends in. */
export function labelOf(path: string, parts = 1): string {
  if (path === '-') return 'stdin';
  const name = withoutCompression(path).split(/[\\/]/).slice(-parts).join('/');
  return harmless(name.replace(/(?<=[^/])\.(?:log|txt|json|ndjson|jsonl)(?=$|[.-]\d)/, ''));
}

/** A short name for each path. They differ, and have one length. */
export function labelsFor(all: readonly string[]): [path: string, label: string][] {
  const paths = [...new Set(all)];
  const areDistinct = (labels: string[]) => new Set(labels).size === paths.length;
  const wholeName = (path: string) => harmless(path.split(/[\\/]/).at(-1) ?? path);
  const ways = [
    (path: string) => labelOf(path),
    wholeName,
    ...[2, 3].map((parts) => (path: string) => labelOf(path, parts)),
  ];
  const labels = ways.map((way) => paths.map(way)).find(areDistinct) ?? paths.map(harmless);
  const half = MAX_LABEL_LENGTH / 2;
  const cut = labels.map((label) =>
    label.length > MAX_LABEL_LENGTH ? `${label.slice(0, half)}…${label.slice(1 - half)}` : label,
  );
  const short = areDistinct(cut) ? cut : labels;
  const width = short.reduce((most, { length }) => Math.max(most, length), 0);
  return paths.map((path, index) => [path, short[index].padEnd(width)]);
}
