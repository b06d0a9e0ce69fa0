// Log text for a terminal: with its control codes spelt out, and with what the filter looked for marked.
import { entryOf } from '../../../base/collections.ts';
import type { Color } from '../../../base/colors.ts';
import { harmless } from '../../../base/harmless.ts';
import { safeLengthFor } from '../../../base/regex-limit.ts';
import { toLiteralPattern } from '../../../expr/any-case.ts';
import { compileRegex, type Predicate } from '../../../expr/predicate.ts';

export type Style = Color | 'cyan' | 'magenta' | 'dim' | 'match';

/** The codes that start and end each style. */
const CODES: Record<Style, [number, number]> = {
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  blue: [34, 39],
  magenta: [35, 39],
  cyan: [36, 39],
  gray: [90, 39],
  dim: [2, 22],
  match: [7, 27],
};
const SEQUENCES = Object.fromEntries(
  Object.entries(CODES).map(([style, codes]) => [style, codes.map((code) => `\u001b[${code}m`)]),
);
/** A long list of values would make each row slow. */
const MAX_MARKED_TESTS = 20;

/** A field that shows in a row only as part of another. */
const SHOWN_IN: Record<string, string> = { path: 'url', query: 'url' };

interface Search {
  /** Undefined for all fields. */
  field?: string;
  regex: RegExp;
  /** A user's pattern runs without a time limit here, so it is not tried on longer text. */
  safeLength: number;
}

function searchesOf(predicate: Predicate): Search[] {
  if ('of' in predicate) return predicate.test === 'not' ? [] : predicate.of.flatMap(searchesOf);
  if (!('text' in predicate) || predicate.text === '') return [];
  const { test, text } = predicate;
  const field = 'field' in predicate ? predicate.field : undefined;
  if (test === 'regex') {
    const regex = compileRegex(text);
    return [{ field, regex: new RegExp(regex, `${regex.flags}g`), safeLength: safeLengthFor(text) }];
  }
  if (test === 'subnet' || (predicate.test === 'text' && predicate.op !== '=')) return [];
  const flags = 'ignoreCase' in predicate ? 'giu' : 'g';
  return [{ field, regex: new RegExp(toLiteralPattern(text), flags), safeLength: Number.POSITIVE_INFINITY }];
}

export class Painter {
  readonly #searches: Search[];
  readonly #byField = new Map<string, Search[]>();

  constructor(
    readonly color: boolean,
    filter: Predicate | undefined,
  ) {
    this.#searches = color && filter ? searchesOf(filter).slice(-MAX_MARKED_TESTS) : [];
  }

  /** `text` must be harmless already. */
  styled(text: string, style: Style | undefined): string {
    return this.color && style && text !== '' ? SEQUENCES[style][0] + text + SEQUENCES[style][1] : text;
  }

  /** The same as `shown`, for text that is known to be harmless. */
  marked(text: string, field: string): string {
    return this.#searches.length === 0 ? text : this.shown(text, field);
  }

  /** Some of a field's text. */
  shown(text: string, field: string): string {
    if (this.#searches.length === 0) return harmless(text);
    let [shown, done] = ['', 0];
    for (const [start, end] of this.#matchesIn(text, field)) {
      if (end <= done) continue;
      shown +=
        harmless(text.slice(done, start)) + this.styled(harmless(text.slice(Math.max(done, start), end)), 'match');
      done = end;
    }
    return shown + harmless(text.slice(done));
  }

  #matchesIn(text: string, field: string): [start: number, end: number][] {
    const isFor = (search: Search) => !search.field || search.field === field || SHOWN_IN[search.field] === field;
    // Records may have any number of keys, and few of those are tested.
    const isTested = this.#searches.some((search) => search.field && isFor(search));
    const searches = entryOf(this.#byField, isTested ? field : '', () => this.#searches.filter(isFor));
    const found: [number, number][] = [];
    for (const { regex, safeLength } of searches)
      if (text.length <= safeLength && text.search(regex) !== -1)
        for (const { index, 0: match } of text.matchAll(regex)) if (match) found.push([index, index + match.length]);
    return found.sort(([left], [right]) => left - right);
  }
}
