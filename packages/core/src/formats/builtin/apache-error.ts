import { LEVEL } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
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
  longest,
  optional,
  type Part,
  REST,
  run,
  shortest,
} from '../grammar/elements.ts';
import { LONG } from '../grammar/undated.ts';

const NAME = [exactly(1, /[A-Z]/), exactly(2, /[a-z]/), ' '];
const TIME = [NAME, NAME, exactly(1, /[ \d]/), exactly(1, /\d/), ' ', run(/[\d:.]/, 1, LONG), ' ', exactly(4, /\d/)];
const LEVEL_NAME = [field('level', run(/\w/, 1, LONG), LEVEL), '] '];

const START = label(
  'a line of apache-error',
  ['[', field('time', TIME), '] ['],
  choice([field('module', run(/[\w-]/, 0, LONG)), ':', LEVEL_NAME], LEVEL_NAME),
);

const PROCESS = ['[pid ', field('pid', DIGITS), optional(':tid ', field('thread', DIGITS)), '] '];
const client = (port: Part) => [
  optional(longest(field('cause', run(/[^[\n]/, 1, 200)), ': ', ahead('[client '))),
  optional('[', choice('client ', 'remote '), shortest(field('ip', run(/[^\]]/, 1, 100)), port, '] ')),
];
const REFERRER = details(shortest(REST, ', referer', optional(':'), ' ', field('referrer', run(/\S/, 1, 8192)), END));

export const apacheError: FormatKind = {
  name: 'apache-error',
  description: "Apache's error log, 2.2 and 2.4",
  samples: [
    {
      records: [
        '[Tue Mar 04 10:00:00.123456 2025] [proxy:error] [pid 812:tid 140217] (111)Connection refused: [client 192.0.2.17:51234] AH00957: cannot reach 10.0.0.1:8080, referer: https://shop.example/',
        '[Tue Mar 04 10:00:01.000001 2025] [php:warn] [pid 813] [client 2001:db8::1:2817] no cart\nStack trace:\n#0 {main}',
        '[Tue Mar  4 10:00:02 2025] [error] [client 2001:db8::1] File does not exist: /var/www/favicon.ico',
        '[Tue Mar 04 10:00:03 2025] [notice] caught SIGTERM, shutting down',
      ],
    },
  ],
  build: () =>
    declare({
      // Since 2.4, which also names the process, the client has a port.
      grammar: [START, choice([PROCESS, client(optional(':', DIGITS))], client('')), REFERRER, field('message', REST)],
      start: START,
    }),
};
