// Lines in the middle of a log that say how the rows below them are read.
import { LINE_FEED } from '../base/bytes.ts';
import type { FormatSpec } from './format.ts';
import { lineEnd } from './framing.ts';

/**
 * Where in a block the format changes, and to what. `after` is asked about each line that has `sign`, and gives the
 * same settings for one that is no directive.
 */
export function changesIn(
  block: Buffer,
  spec: FormatSpec,
  sign: string,
  after: (spec: FormatSpec, line: string) => FormatSpec,
): { start: number; spec: FormatSpec }[] {
  const changes: { start: number; spec: FormatSpec }[] = [];
  let [current, lastEnd] = [spec, -1];
  for (let at = block.indexOf(sign); at !== -1; at = block.indexOf(sign, lastEnd)) {
    const start = block.lastIndexOf(LINE_FEED, at) + 1;
    const end = lineEnd(block, at);
    const next = after(current, block.toString('utf8', start, end));
    if (next !== current && JSON.stringify(next) !== JSON.stringify(current)) changes.push({ start, spec: next });
    [current, lastEnd] = [next, end];
  }
  return changes;
}
