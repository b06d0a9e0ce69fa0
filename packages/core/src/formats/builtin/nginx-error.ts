import { ADDRESS, LEVEL } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import {
  ahead,
  choice,
  DIGITS,
  details,
  exactly,
  field,
  label,
  longest,
  optional,
  type Part,
  REST,
  run,
  shortest,
  textField,
} from '../grammar/elements.ts';
import { REQUEST_OR_CUT } from '../grammar/tokens.ts';
import { LONG } from '../grammar/undated.ts';

const TWO = exactly(2, /\d/);
const START = label(
  'a line of nginx-error',
  field('time', [exactly(4, /\d/), '/', TWO, '/', TWO, ' ', TWO, ':', TWO, ':', TWO]),
  [' [', field('level', run(/\w/, 1, LONG), LEVEL), '] '],
  [field('pid', run(/\d/, 1, LONG)), '#', field('thread', run(/\d/, 1, LONG)), ': '],
);

const value = (key: string) => choice(['"', textField(key, run(/[^"]/, 0)), '"'], textField(key, run(/[^,\s]/, 0)));
const later = (name: string, part: Part) => optional(shortest(REST, `, ${name}: `, part));

/** nginx ends a message with what it knows of the request, in this order. */
const CONTEXT = details(
  longest(REST, ', client: ', value('ip')),
  later('server', value('host')),
  later('request', ['"', ahead(run(/[^"]/, 0), '"'), REQUEST_OR_CUT]),
  later('upstream', value('upstream')),
  later('host', value('host')),
  later('referrer', value('referrer')),
);

export const nginxError: FormatKind = {
  name: 'nginx-error',
  description: "nginx's error log",
  samples: [
    {
      records: [
        '2025/03/04 10:00:00 [error] 812#812: *1041 connect() failed (111: Connection refused) while connecting to upstream, client: 192.0.2.17, server: shop.example, request: "GET /cart?id=7 HTTP/1.1", upstream: "http://10.0.0.1:8080/cart?id=7", host: "shop.example:443", referrer: "https://shop.example/"',
        '2025/03/04 10:00:01 [error] 812#812: *1042 FastCGI sent in stderr: "PHP Fatal error: no cart\n#0 {main}" while reading, client: 2001:db8::1, server: , request: "POST /pay HTTP/2.0"',
        '2025/03/04 10:00:02 [notice] 1#1: signal process started',
      ],
    },
  ],
  build: () =>
    declare({
      grammar: [START, optional('*', field('connection', DIGITS), ' '), CONTEXT, field('message', REST)],
      start: START,
      fields: { host: [{ key: 'host', ...ADDRESS }] },
    }),
};
