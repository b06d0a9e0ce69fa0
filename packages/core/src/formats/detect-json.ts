// Finds JSON that does not keep to one record a line.
import { foldSample, needsFolding } from '../io/fold-json.ts';
import type { Found } from './format.ts';
import { parseDocument } from './grammar/json.ts';
import { kindNamed } from './registry.ts';
import { jsonSettings } from './structured/settings.ts';

const ARRAY_BELOW_BANNER = /^(?:.*\r?\n){1,5}?(?=\[\s*\{\s*")/;

function foldedFrom(head: Buffer, rowsStart: number): Found {
  const text = foldSample(head.subarray(rowsStart)).toString();
  return { spec: { name: 'json-array', ...jsonSettings(text, text.split('\n', 40).map(parseDocument)) }, rowsStart };
}

/** If this finds anything, no other format need be tried. `text` is `head` decoded, and `named` the user's format. */
export function findFoldedJson(head: Buffer, text: string, named: string | undefined): Found | undefined {
  if (named !== undefined && kindNamed(named).name === 'json-array') return foldedFrom(head, 0);
  return (named === undefined || named === 'json') && needsFolding(text) ? foldedFrom(head, 0) : undefined;
}

/** For a head of which no format reads half the lines. */
export function findJsonBelowBanner(head: Buffer): Found | undefined {
  const start = ARRAY_BELOW_BANNER.exec(head.toString('latin1', 0, 4096))?.[0].length;
  return start ? foldedFrom(head, start) : undefined;
}
