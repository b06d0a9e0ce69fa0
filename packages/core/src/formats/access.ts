import { SECOND, scale } from '../units.ts';
import type { Format } from './format.ts';
import { CLF_TIME, COUNT, NAME, QUOTED, QUOTED_OR_CUT, REQUEST, REST, STATUS, WORD } from './steps.ts';
import { template } from './template.ts';

/** nginx's stock `main` format adds the X-Forwarded-For header, in quotes. */
function forwardedFor(extra: string): string | null {
  const list = /^"([^"]{3,2048})"(?: |$)/.exec(extra)?.[1];
  const isAddress = (item: string) =>
    /^(?:\d+\.\d+\.\d+\.\d+(?::\d+)?|[\da-f]*:[\da-f]*:[\da-f:.]*|unknown)$/i.test(item);
  return list?.split(/, ?/).every(isAddress) ? list : null;
}

/** nginx's `$request_time`: labelled, or else the first bare number with its three decimals. */
function requestTime(extra: string): number | null {
  const seconds =
    /(?:^| )(?:rt|request_time)[=:]"?(\d+\.\d+)/.exec(extra)?.[1] ??
    /(?:^| )"?(\d+\.\d{3})"?(?: |$)/.exec(
      extra.replace(/"[^"]* [^"]*"(?= |$)/g, (text) => (text.startsWith('" ') ? text : '')),
    )?.[1];
  return seconds ? scale(Number(seconds), SECOND) : null;
}

/** Apache and nginx. It reads common lines too, since files often mix the two. */
export const combined: Format = {
  name: 'combined',
  ...template([
    ['', WORD, 'ip'],
    [' ', WORD, 'ident'],
    [' ', NAME, 'user'],
    [' [', CLF_TIME, 'time'],
    ['] "', REQUEST, 'request'],
    [' ', STATUS, 'status'],
    [' ', COUNT, 'bytes'],
    [' "', QUOTED, 'referrer', 'optional'],
    [' "', QUOTED_OR_CUT, 'user_agent', 'optional'],
    [' ', REST, 'extra', 'optional'],
  ]),
  fields: {
    forwarded_for: [{ key: 'extra', convert: forwardedFor }],
    duration_ms: [{ key: 'extra', convert: requestTime }],
  },
};

export const common: Format = { ...combined, name: 'common' };
