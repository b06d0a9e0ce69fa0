import { ADDRESS, LEVEL } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import { plainRequest, plainText } from '../grammar/access-parts.ts';
import { declare } from '../grammar/declare.ts';
import {
  ahead,
  choice,
  DIGITS,
  details,
  END,
  exactly,
  field,
  label,
  optional,
  REST,
  rare,
  run,
  shortest,
  textField,
} from '../grammar/elements.ts';
import { LONG } from '../grammar/undated.ts';

const TWO = exactly(2, /\d/);
const START = label(
  'a line of nginx-error',
  field('time', [exactly(4, /\d/), '/', TWO, '/', TWO, ' ', TWO, ':', TWO, ':', TWO]),
  [' [', field('level', run(/\w/, 1, LONG), LEVEL), '] '],
  [field('pid', run(/\d/, 1, LONG)), '#', field('thread', run(/\d/, 1, LONG)), ': '],
);

/** nginx cuts its lines at half of this. */
const TEXT = run(/[^\n]/, 0, 4096);
const LINE_END = ahead(choice(END, '\n', '\r\n'));
const bare = (key: string) => textField(key, run(/[^,\s]/, 0));

/** Nothing is escaped, so a quote closes a value only where one of nginx's own labels follows. */
const CLOSER = choice(
  ['"', choice(LINE_END, ahead(', ', choice('subrequest: "', 'upstream: "', 'host: "', 'referrer: "', 'bytes from')))],
  LINE_END,
  // A request has no such text, so this was a false context, and the true one starts here.
  ahead(', client: '),
);

/** nginx ends a message with what it knows of the request, in this order. */
const CONTEXT = [
  [', ', optional('udp '), 'client: ', bare('ip')],
  optional(', server: ', textField('host', run(/[^,"\n]/, 0, 4096))),
  optional(', login: "', field('user', run(/[^"]/, 0)), '"'),
  optional(', request: "', plainRequest(CLOSER, TEXT)),
  optional(', subrequest: "', plainText('subrequest', CLOSER, TEXT)),
  optional(', upstream: "', plainText('upstream', CLOSER, TEXT)),
  optional(', host: "', textField('host', run(/[^"\n]/, 0)), choice('"', LINE_END)),
  optional(', referrer: "', shortest(textField('referrer', TEXT), optional('"'), LINE_END)),
];

/**
 * A client chooses its path, its user name and its referrer, and any of them may look like a context. The true one is
 * the first that goes on to the end of the line: a false one in the message does not, and the referrer comes later.
 */
const DETAILS = details(choice(shortest(REST, CONTEXT, LINE_END), rare(shortest(REST, CONTEXT))));

export const nginxError: FormatKind = {
  name: 'nginx-error',
  description: "nginx's error log",
  samples: [
    {
      records: [
        '2025/03/04 10:00:00 [error] 812#812: *1041 connect() failed (111: Connection refused) while connecting to upstream, client: 192.0.2.17, server: shop.example, request: "GET /cart?id=7 HTTP/1.1", upstream: "http://10.0.0.1:8080/cart?id=7", host: "shop.example:443", referrer: "https://shop.example/"',
        '2025/03/04 10:00:01 [error] 812#812: *1042 FastCGI sent in stderr: "PHP Fatal error: no cart\n#0 {main}" while reading, client: 2001:db8::1, server: , request: "POST /pay HTTP/2.0"',
        '2025/03/04 10:00:02 [error] 812#812: *1043 open() "/www/a"b" failed (2: No such file or directory), client: 192.0.2.17, server: _, request: "GET /a"b\\x41 HTTP/1.1", host: "shop.example", referrer: "x, client: 203.0.113.9, server: y"',
        '2025/03/04 10:00:02 [notice] 1#1: signal process started',
      ],
    },
  ],
  build: () =>
    declare({
      grammar: [START, optional('*', field('connection', DIGITS), ' '), DETAILS, field('message', REST)],
      start: START,
      fields: { host: [{ key: 'host', ...ADDRESS }] },
    }),
};
