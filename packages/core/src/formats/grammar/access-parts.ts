// What the logs of web servers, proxies and load balancers have in common.
import { keysOf } from './analysis.ts';
import {
  ahead,
  choice,
  type Element,
  exactly,
  field,
  GAP,
  optional,
  type Part,
  REST,
  run,
  sequence,
  shortest,
  textField,
} from './elements.ts';
import { COUNT, STATUS, until } from './tokens.ts';

/** A value up to the next space, and that space. */
export const spaced = (key: string): Part => [field(key, until(' ')), ' '];

/** The same before a quoted value, where it may hold spaces. */
export const beforeQuote = (key: string): Part => [field(key, until(' "')), ' '];

/** Some servers leave quotes inside a value unescaped, so only one that is followed by `next` closes it. */
export const quoted = (key: string, next = ' '): Part => ['"', field(key, until(`"${next}`)), '"'];

/** For servers that leave the dash for no value unquoted. */
export const quotedOrDash = (key: string): Element => choice(quoted(key), '-');

/** The last value that is known. */
export const lastWord = (key: string): Element => field(key, run(/[^ ]/));

/** Values after a space each, of which older versions of a server write only the first few. */
export const wordsAsFarAsTheyGo = (keys: string[]): Part => keys.map((key) => optional(' ', lastWord(key)));

/** Whatever newer versions of a server add after that. */
export const EXTRA: Part = [GAP, textField('extra', REST)];

/** Proxies write a single zero if they sent no response. */
export const STATUS_OR_ZERO = choice(field('status', STATUS), [ahead('0 '), field('status', COUNT)]);

/** For writers that escape nothing: the least text after which `end` fits, and that end. */
export const plainText = (key: string, end: Part, text: Element = REST): Element => shortest(field(key, text), end);

/** The same for a request line. */
export function plainRequest(end: Part, text: Element = REST): Element {
  const method = field('method', [exactly(1, /[A-Z]/), run(/[A-Z_-]/, 0)]);
  const protocol = field('protocol', [run(/[A-Z]/, 1, 16), '/', run(/[\w.]/, 0, 16)]);
  return choice([method, ' ', plainText('url', [optional(' ', protocol), end], text)], shortest(text, end));
}

/** The start of a whole URL, before its host. */
export const SCHEME: Part = [run(/[a-z_]/, 1, 16), '://'];

/**
 * For a time that is UTC but does not say so. A field's source can only join keys, with a character between them. So
 * the grammar keeps empty text under a key, and `APPENDS_UTC` joins that to the time with a Z.
 */
export const UTC_KEY = '#utc';
export const IS_UTC = textField(UTC_KEY, '', null);
export const APPENDS_UTC: [glue: string, key: string] = ['Z', UTC_KEY];

/** A grammar's keys, but for those that start with `#`, which only serve to make other fields. */
export const shownKeys = (grammar: Part): string[] =>
  [...keysOf(sequence(grammar)).named.keys()].filter((key) => !key.startsWith('#'));
