import { LEVEL, MILLISECONDS } from '../fields/types.ts';
import type { FormatKind, FormatSpec, Reading } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import {
  ahead,
  choice,
  details,
  exactly,
  field,
  label,
  not,
  notAfter,
  optional,
  type Part,
  REST,
  rare,
  repeat,
  run,
  sequence,
  shortest,
  textField,
} from '../grammar/elements.ts';
import { countOf, decimal, digits, header, LINE, SPACES, STRAY } from '../grammar/program-parts.ts';
import { ISO_TIME } from '../grammar/stamps.ts';
import { leadingTime, PREFIX, prefixFields, showsBareSqlstate, stamp } from './postgresql-prefix.ts';

const SEVERITIES = ['LOG', 'ERROR', 'FATAL', 'WARNING', 'NOTICE', 'INFO', 'DEBUG', 'PANIC'];

/** The lines that add to the message above, each after the whole prefix again, and their fields. */
const ADDITIONS = {
  DETAIL: 'detail',
  STATEMENT: 'statement',
  HINT: 'hint',
  CONTEXT: 'context',
  QUERY: 'internal_query',
  LOCATION: 'location',
  BACKTRACE: 'backtrace',
};

/** How the lines start that initdb and the usual container image write before the server does. */
const SETUP =
  'The files |This user |The database |The default |Data page |fixing |creating |selecting |running bootstrap|performing |' +
  'syncing |Success. |    pg_ctl |initdb: |You can change |--auth-local |PostgreSQL Database directory ';

/** What the messages about statements and logins tell. `text` reads to the message's end. */
function messageFields(text: Part): Part {
  const step = choice('statement', [choice('execute ', 'parse ', 'bind '), shortest(LINE, ahead(': '))]);
  const pair = (name: string, key: string) => details(shortest(LINE, ` ${name}=`, not('['), field(key, run(/\S/))));
  const quoted = (key: string) => ['"', textField(key, run(/[^"\n]/)), '"'];
  return [
    details(
      optional('duration: ', field('duration_ms', decimal(), MILLISECONDS), ' ms', SPACES),
      optional(step, ': ', textField('statement', text)),
    ),
    details(choice('connection received:', 'connection authorized:', 'disconnection:'), [
      pair('user', 'user'),
      pair('database', 'database'),
      pair('host', 'ip'),
    ]),
    details(run(/[A-Za-z]/), ' authentication failed for user ', quoted('user')),
    details('no pg_hba.conf entry for host ', not('"['), quoted('ip'), ', user ', quoted('user')),
  ];
}

function build({ variant }: FormatSpec): Reading {
  const names = Object.keys(ADDITIONS);
  // The server writes two spaces, and translates the word. Tools that show its log often leave one.
  const word = choice([choice(...SEVERITIES, ...names), ': '], [run(/[A-Z]/, 3, 16), ':  ']);
  const severity = sequence(ahead(exactly(1, /[A-Z]/)), notAfter(/[A-Z]/), word);
  const toSeverity = [not(exactly(1, /\s/)), shortest(PREFIX, ahead(severity))];
  const anyAddition = [choice(...names), ':'];
  const addition = (name: Part) => [toSeverity, name, SPACES];
  const text = [LINE, repeat(['\n', not(addition(anyAddition)), LINE])];

  const time = choice(leadingTime(), [not(exactly(1, /\s/)), details(shortest(PREFIX, choice(severity, stamp())))]);
  const head = [ahead(time, prefixFields(severity, variant === 'sqlstate')), toSeverity];
  const sqlstate = optional(
    field('sqlstate', [exactly(1, /[\dFHPX]/), exactly(1, /[\dVX]/), exactly(3, /[\dA-Z]/)]),
    ': ',
  );
  const message = [
    [field('level', run(/[A-Z]/), LEVEL), ':', run(/ /, 1, 2), sqlstate],
    [messageFields(text), textField('message', text)],
    Object.entries(ADDITIONS).map(([name, key]) => {
      const own = addition(`${name}:`);
      return details(repeat(['\n', not(own), LINE]), '\n', own, textField(key, [text, repeat(['\n', own, text])]));
    }),
  ];
  const stray = choice(...Object.entries(ADDITIONS).map(([name, key]) => [`${name}:`, SPACES, textField(key, REST)]));

  // An archive command writes to the same file, and a translated severity may have any letters.
  const dated = [digits(4), '-', digits(2), '-', digits(2), ' ', digits(2), ':', digits(2)];
  const other = [ahead(dated), field('time', ISO_TIME), SPACES, textField('message', REST)];

  return declare({
    grammar: label(
      'a line of PostgreSQL, with a severity such as "LOG:"',
      choice(
        [head, choice([not(anyAddition), message], [STRAY, stray])],
        rare(choice(other, header(choice(...SETUP.split('|'))))),
      ),
    ),
    start: [not(addition(anyAddition)), choice(dated, toSeverity)],
    shownFields: ['detail', 'hint', 'context', 'statement'],
  });
}

const MARKED = /^(?![\s{"]|<\d+>|[A-Z][a-z]{2} [ \d]\d |\S+T\d\d:)(.{0,400}?)(?<![A-Z])([A-Z]{3,16}):( {1,2})\S/;

export const postgresql: FormatKind = {
  name: 'postgresql',
  description: "PostgreSQL's log, with any usual log_line_prefix",
  samples: [
    {
      records: [
        '2025-03-04 10:00:00.123 UTC [812] shop@orders LOG:  duration: 1204.512 ms  statement: SELECT id\n\tFROM carts WHERE total > 90',
        '2025-03-04 10:00:01.004 UTC [813] ann@orders ERROR:  duplicate key value violates unique constraint "carts_pkey"\n2025-03-04 10:00:01.004 UTC [813] ann@orders DETAIL:  Key (id)=(7) already exists.\n2025-03-04 10:00:01.004 UTC [813] ann@orders STATEMENT:  INSERT INTO carts\n\tVALUES (7)',
        '2025-03-04 10:00:02.250 UTC [790] LOG:  checkpoint starting: time',
        '2025-03-04 10:00:03.000 UTC [814] [unknown]@[unknown] LOG:  connection received: host=192.0.2.17 port=51234',
      ],
    },
    {
      records: [
        '2025-03-04 10:00:00 UTC:192.0.2.17(51234):shop@orders:[812]:LOG:  duration: 0.412 ms  execute <unnamed>: SELECT $1',
        '2025-03-04 11:00:01 CET [813]: [4-1] user=ann,db=orders,app=Report Tool,client=2001:db8::1 ERROR:  22012: division by zero',
        '2025-03-04 10:00:02 UTC-67c6cea2.32e-WARNING:  there is no transaction in progress',
        '< 2025-03-04 10:00:03.000 UTC >FATAL:  the database system is starting up',
        'orders 2025-03-04 10:00:04 UTC LOG:  statement: BEGIN',
        'LOG:  autovacuum launcher started',
        '2025-03-04 10:00:05 archived 00000001000000000000002A',
      ],
    },
    {
      spec: { variant: 'sqlstate' },
      records: [
        '2025-03-04 10:00:00.123 UTC [81234] shop@orders 192.0.2.17(51234) 42P01 ERROR:  relation "cart" does not exist',
      ],
    },
  ],
  propose({ text, lines: taken, isNamed }) {
    if (!isNamed && !text.includes('LOG: ') && !text.includes(':  ')) return undefined;
    // Long statements may leave few other lines among those that were taken.
    const lines = countOf(taken, /^\t/) * 2 > taken.length ? (text.match(/^\S.*/gm)?.slice(0, 40) ?? []) : taken;
    const marks = lines.map((line) => MARKED.exec(line)).filter((mark) => mark !== null);
    if (!isNamed && marks.length === 0) return undefined;
    const variant = showsBareSqlstate(marks.map(([, prefix]) => prefix)) ? 'sqlstate' : undefined;
    // Many programs write ERROR and a colon, but few LOG, or two spaces after a zone and a process id.
    const isOwn = ([, prefix, word, spaces]: string[]) =>
      word === 'LOG'
        ? spaces.length === 2 || /:\d\d(?:\.\d+)? [A-Z+-].*\[\d+/.test(prefix)
        : spaces.length === 2 &&
          (word in ADDITIONS ||
            (/ERROR|FATAL/.test(word) && /:\d\d(?:\.\d+)? (?:[A-Z]{3,4}\b|[+-]\d\d )/.test(prefix)));
    const isMostly =
      marks.length * 2 > countOf(lines, /^(?:\{|\S.{0,40}\d:\d\d:\d\d)/) && marks.length * 8 > countOf(lines, /^\S/);
    return isNamed || (isMostly && marks.filter(isOwn).length * 5 > marks.length) ? { variant } : undefined;
  },
  isSureOnceProposed: true,
  build,
};
