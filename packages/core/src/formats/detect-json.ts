// Finds JSON that does not keep to one record a line.
import { foldSample, needsFolding } from '../io/fold-json.ts';
import { BROKEN_MARK, unwrapSample } from '../io/unwrap-json.ts';
import { hasStackTrace } from './builtin/ndjson.ts';
import type { FormatSpec, Found } from './format.ts';
import { parseDocument } from './grammar/json.ts';
import { isRecord } from './parsed.ts';
import { kindNamed } from './registry.ts';
import { findListKey } from './structured/envelope.ts';
import { jsonSettings } from './structured/settings.ts';

const ARRAY_BELOW_BANNER = /^(?:.*\r?\n){1,5}?(?=\[\s*\{\s*")/;
const BANNER = /^(?:(?![{[]).*\r?\n){1,5}(?=\{)/;
/** Those of a banner, one below, and the one in which the head ends. */
const MAX_BROKEN_LINES = 7;
const PARSED_LINES = 40;
/** No string holds this, because its quote has no backslash. */
const GLUED = /\}[ \t]*\{\s*"/g;
/** Commas between objects that no array holds: after the first line, or between pretty-printed ones. */
const LOOSE_COMMA = /^\{.*\},[ \r]*\n\{|\n\}\s*,\s*\{/;
/** Fewer glued lines are damage, which is not worth giving up ranges and following for. */
const MIN_GLUED_SHARE = 0.1;

const linesOf = (text: string, most: number) =>
  text
    .split('\n')
    .filter((line) => line.trim())
    .slice(0, most);

function withSettings(spec: FormatSpec, lines: Buffer | string): FormatSpec {
  const text = lines.toString();
  return { ...spec, ...jsonSettings(text, linesOf(text, PARSED_LINES).map(parseDocument)) };
}

function foldedFrom(head: Buffer, rowsStart: number): Found {
  return { spec: withSettings({ name: 'json-array' }, foldSample(head.subarray(rowsStart))), rowsStart };
}

function unwrapped(head: Buffer, listKey: string | undefined): Found {
  return { spec: withSettings({ name: 'json-records', listKey }, unwrapSample(head, listKey)) };
}

function isGlued(text: string): boolean {
  if (LOOSE_COMMA.test(text))
    return isRecord(parseDocument(text.slice(0, text.search(/(?<=\})\s*,\s*\n\{|(?<=\n\})/))));
  const joints = text.match(GLUED)?.length ?? 0;
  return joints > 0 && joints >= text.split('\n{').length * MIN_GLUED_SHARE;
}

/** Whether records on one line each are followed by pretty-printed ones, and by nothing else. */
function hasPrettyRecords(head: Buffer, text: string): boolean {
  if (!/\n\{[ \r]*\n\s+"/.test(text)) return false;
  // The head may end inside the last.
  const items = foldSample(head).toString().trim().split('\n').slice(0, -1);
  return items.every((item) => !item.trim() || isRecord(parseDocument(item)));
}

/** An envelope below a few lines of other text, which are rejected. In a log that quotes one, those have a time. */
function findEnvelopeBelowBanner(head: Buffer, text: string): Found | undefined {
  const banner = BANNER.exec(text.slice(0, 4096))?.[0];
  const listKey = banner && !/\d:\d\d:\d\d/.test(banner) ? findListKey(text.slice(banner.length), false) : undefined;
  if (listKey === undefined) return undefined;
  const brokenLines = unwrapSample(head, listKey).toString().split(BROKEN_MARK).length - 1;
  return brokenLines <= MAX_BROKEN_LINES ? unwrapped(head, listKey) : undefined;
}

/** If this finds anything, no other format need be tried. `text` is `head` decoded, and `named` the user's format. */
export function findFoldedJson(head: Buffer, text: string, named: string | undefined): Found | undefined {
  const name = named === undefined || named === 'json' ? undefined : kindNamed(named).name;
  if (name === 'json-array') return foldedFrom(head, 0);
  if (name === 'json-records') return unwrapped(head, findListKey(text, true));
  if (name !== undefined) return undefined;

  const listKey = findListKey(text, false);
  const startsWithObject = /^\s*\{\s*"/.test(text);
  if (listKey !== undefined || (startsWithObject && isGlued(text.trimStart()))) return unwrapped(head, listKey);
  // Most of its lines may be those of a trace, by which no format of lines could be told.
  if (hasStackTrace(text)) return { spec: withSettings({ name: 'ndjson', spansLines: true }, text) };
  if (needsFolding(text) || (startsWithObject && hasPrettyRecords(head, text))) return foldedFrom(head, 0);
  return findEnvelopeBelowBanner(head, text);
}

/** For a head of which no format reads half the lines. */
export function findJsonBelowBanner(head: Buffer): Found | undefined {
  const start = ARRAY_BELOW_BANNER.exec(head.toString('latin1', 0, 4096))?.[0].length;
  return start ? foldedFrom(head, start) : undefined;
}
