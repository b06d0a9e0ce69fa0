// What the logs of web servers, proxies and load balancers have in common.
import { choice, type Element, field, GAP, type Part, REST, run, textField } from './elements.ts';
import { until } from './tokens.ts';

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

/** Whatever newer versions of a server add after that. */
export const EXTRA: Part = [GAP, textField('extra', REST)];
