import type { Value } from '../../base/value.ts';
import { fromSeconds } from '../fields/numbers.ts';
import { ADDRESS } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import { EXTRA } from '../grammar/access-parts.ts';
import { declare } from '../grammar/declare.ts';
import {
  ANY,
  ahead,
  choice,
  exactly,
  field,
  label,
  not,
  notAfter,
  optional,
  rare,
  repeat,
  run,
  sequence,
  shortest,
  when,
} from '../grammar/elements.ts';
import { toParser } from '../grammar/reference.ts';
import { CLF_TIME } from '../grammar/stamps.ts';
import { COUNT, QUOTED, QUOTED_OR_CUT, REQUEST, STATUS, until } from '../grammar/tokens.ts';
import { isRecord } from '../parsed.ts';

const MAX_ITEM_CHARACTERS = 4096;
const WORD = run(/[^ ]/);
const ITEM = run(/[^ ",]/);

const AT_TIME = ahead(
  ' [',
  choice([run(/\d/, 1, 2), '/', exactly(1, /[A-Za-z]/)], [exactly(4, /\d/), '-', exactly(2, /\d/)]),
);

/** Without an ident, the user may hold spaces. */
const IDENT_AND_USER = choice(
  [' - ', field('user', until(' [')), AT_TIME],
  [' - ', shortest(field('user', run(ANY, 0, MAX_ITEM_CHARACTERS)), AT_TIME)],
  [' ', field('ident', WORD), ' ', field('user', until(' ')), AT_TIME],
);

const ONE_CLIENT = [not('"'), field('ip', WORD), IDENT_AND_USER];

const BETWEEN_ITEMS = run(/[ ",]/, 0);
const LIST = choice(['"', run(/[^"]/, 0), '"'], [ITEM, ',', optional(' '), ITEM, repeat([',', optional(' '), ITEM])]);
/** A list `a, b`, perhaps quoted, perhaps followed by the last proxy. The client is its first address. */
const CLIENTS = [
  ahead(BETWEEN_ITEMS, repeat(['-', run(/[ ",]/)]), optional(field('ip', ITEM))),
  choice([field('clients', [LIST, ' ', not('- '), ITEM]), IDENT_AND_USER], [field('clients', LIST), IDENT_AND_USER]),
];

const HOST = [not('"'), field('host', WORD), notAfter(/,/), ' '];

/** Each start reads what those after it would, only sooner. */
function clientAndTime(hasHosts: boolean) {
  const usual = [field('ip', run(/[^ "]/)), ' - - ['];
  const any = rare(choice(ONE_CLIENT, [HOST, choice(ONE_CLIENT, CLIENTS)], CLIENTS), ' [');
  const starts = [hasHosts ? [field('host', run(/[^ ",]/)), ' ', not('- '), usual] : usual, any];
  const expected = 'a client, then a time like [04/Mar/2025:10:00:00 +0000],';
  return choice(...starts.map((start) => [label(expected, start), field('time', CLF_TIME)]));
}

function accessLine(hasHosts: boolean) {
  return sequence(
    clientAndTime(hasHosts),
    ['] "', REQUEST, ' ', field('status', STATUS), ' ', field('bytes', COUNT)],
    when(' "', field('referrer', QUOTED)),
    when(' "', field('user_agent', QUOTED_OR_CUT)),
    EXTRA,
  );
}

/** Files often mix common and combined lines, so both formats read both. */
export const ACCESS_LINE = accessLine(false);
export const parseAccessLine = toParser(ACCESS_LINE);

/** Only a list of several addresses is one. */
function toList(clients: string): Value {
  const items = clients.split(/[", ]+/).filter(Boolean);
  return items.length > 1 ? items.join(', ') : null;
}

/** nginx's stock `main` format adds the X-Forwarded-For header, in quotes. */
function forwardedFor(extra: string): string | null {
  const list = /^"([^"]{3,2048})"(?: |$)/.exec(extra)?.[1];
  const isAddress = (item: string) =>
    /^(?:\d+\.\d+\.\d+\.\d+(?::\d+)?|[\da-f]*:[\da-f]*:[\da-f:.]*|unknown)$/i.test(item);
  return list?.split(/, ?/).every(isAddress) ? list : null;
}

/** nginx's `$request_time`: labelled, or else the first number that stands alone with its three decimals. */
function requestTime(extra: string): Value {
  const items = extra.slice(0, MAX_ITEM_CHARACTERS).match(/(?:[^ "]|"[^"]*")+/g) ?? [];
  const find = (shape: RegExp) => items.map((item) => shape.exec(item)?.[1]).find(Boolean);
  const seconds = find(/^(?:rt|request_time)[=:]"?(\d+\.\d+)/) ?? find(/^"?(\d{1,6}\.\d{3})"?$/);
  return seconds ? fromSeconds(seconds) : null;
}

export function accessLog(entry: Pick<FormatKind, 'name' | 'description' | 'samples'>, hasAgents: boolean): FormatKind {
  return {
    ...entry,
    propose({ parsedBy, isNamed }) {
      const records = parsedBy(parseAccessLine).filter(isRecord);
      if (!isNamed && records.some((record) => 'user_agent' in record) !== hasAgents) return undefined;
      return { variant: records.filter((record) => record.host).length * 2 > records.length ? 'vhost' : undefined };
    },
    build: ({ variant }) =>
      declare({
        grammar: variant ? accessLine(true) : ACCESS_LINE,
        keys: 'host ip user time method url protocol status bytes referrer user_agent extra ident clients'.split(' '),
        sparseFields: variant ? undefined : ['host'],
        fields: {
          ip: [{ key: 'ip', ...ADDRESS }],
          host: [{ key: 'host', ...ADDRESS }],
          forwarded_for: [
            { key: 'extra', convert: forwardedFor },
            { key: 'clients', convert: toList },
          ],
          duration_ms: [{ key: 'extra', convert: requestTime }],
          clients: [{ key: 'clients', convert: toList }],
        },
      }),
  };
}

const REQUEST_SAMPLE = '[04/Mar/2025:10:00:00 +0100] "GET /cart?id=7 HTTP/1.1" 200 5120';

export const combined = accessLog(
  {
    name: 'combined',
    description: 'Apache and nginx access log; also with a virtual host, address lists or trailing fields',
    samples: [
      {
        records: [
          `192.0.2.17 - - ${REQUEST_SAMPLE} "https://shop.example/" "Mozilla/5.0 (X11; Linux x86_64) Firefox/128.0"`,
          `2001:db8::1 - ann lee ${REQUEST_SAMPLE} "-" "say \\"hi\\"" "198.51.100.4, 10.0.0.1" 0.012`,
          '192.0.2.17, 10.0.0.1 id - [04/Mar/2025:10:00:01 +0100] "-" 408 - "-" "-"',
        ],
      },
      {
        spec: { variant: 'vhost' },
        records: [
          `shop.example:443 192.0.2.17 - - ${REQUEST_SAMPLE} "-" "curl/8.5.0"`,
          `shop.example "-, 192.0.2.17" 10.0.0.2 - ann ${REQUEST_SAMPLE} "-" "cut in the midd`,
        ],
      },
    ],
  },
  true,
);
