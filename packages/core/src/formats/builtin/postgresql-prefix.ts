// What PostgreSQL puts before each line. Each server sets its own log_line_prefix, and a line has less of it outside a
// session. So no one layout is assumed: each value is sought by its name or its shape, up to the severity.
import {
  ahead,
  choice,
  details,
  type Element,
  exactly,
  field,
  longest,
  not,
  notAfter,
  optional,
  type Part,
  rare,
  repeat,
  run,
  sequence,
  shortest,
  textField,
} from '../grammar/elements.ts';
import { digits, PID } from '../grammar/program-parts.ts';
import { ANY_STAMP } from '../grammar/stamps.ts';

export const PREFIX = run(/[^\n]/, 0, 400);

/** A session that has not said who it is yet, and one on a Unix socket. */
const known = (value: Part) => choice('[unknown]', '[local]', value);

/** `%m` or `%t`. A zone without a name is its offset, which must not take the colon and the digits after it. */
export function stamp(): Element {
  const clock = [digits(4), '-', exactly(5, /[\d-]/), ' ', run(/[\d:.]/, 8, 12)];
  const offset = [' ', exactly(1, /[+-]/), digits(2), optional(digits(2))];
  return sequence(ahead(digits(4), '-'), choice(field('time', [clock, offset]), field('time', ANY_STAMP)));
}

/** That or `%n`, before anything else or after a mark. */
export function leadingTime(): Element {
  const seconds = field('time', [digits(10), '.', digits(3)]);
  return choice(stamp(), rare(optional(choice('< ', '<', '[')), choice(stamp(), seconds)));
}

/** `%t:%r:%u@%d:[%p]:`, which Amazon RDS sets. An IPv6 address has colons too, and a user may have an at sign. */
function rdsFields(): Part {
  const user = longest(textField('user', run(/[^:\n[]/, 0, 64)), '@');
  const names = [choice('[unknown]@', user), known(textField('database', run(/[^:\n]/, 0, 64)))];
  const rest = [optional('(', PID, ')'), ':', names, ':[', field('pid', PID), ']:'];
  return [run(/[ A-Z]/, 0, 6), ':', choice(['[local]', rest], shortest(textField('ip', run(/[\w.:-]/, 0, 255)), rest))];
}

/** The fields of the prefix from here on. It takes no text. `severity` is what ends it. */
export function prefixFields(severity: Element, hasBareSqlstate: boolean): Element {
  const sought = (...parts: Part[]) => details(shortest(PREFIX, choice(severity, parts)));
  const named = (names: string[], value: Part) => sought(notAfter(/\w/), choice(...names), '=', known(value));
  const wordStart = notAfter(/[^\s[|:,]/);
  const name = (key: string) => textField(key, run(/[^\s,;|\]]/, 0));

  const ipv4 = [run(/\d/, 1, 3), '.', run(/\d/, 1, 3), '.', run(/\d/, 1, 3), '.', run(/\d/, 1, 3)];
  const address = [field('ip', ipv4), not(exactly(1, /[\w.]/))];
  const userAt = choice('[unknown]@', longest(textField('user', run(/[^\s[\]|:,=]/, 1, 64)), '@'));
  const database = known([not(ipv4), textField('database', run(/[^\s[\]|:,/(]/, 0))]);
  const nextName = [' ', run(/[a-z_]/, 1, 20), '='];
  const application = repeat([not(choice(nextName, [' ', severity], severity)), exactly(1, /[^\n,;|\]]/)]);
  const session = field('session_id', [exactly(8, /[\da-f]/), '.', run(/[\da-f]/, 1, 8)]);
  const sqlstate = [field('sqlstate', [exactly(1, /[\dFHPX]/), exactly(4, /[\dA-Z]/)]), not(exactly(1, /\w/))];

  const anyLayout = [
    sought(choice(['[', field('pid', PID), exactly(1, /[\]-]/)], ['pid=', field('pid', PID)])),
    sought(ahead(exactly(1, /[\w[]/)), wordStart, userAt, optional(database)),
    sought(ahead(exactly(1, /\d/)), notAfter(/[\w.=]/), address),
    sought(ahead(exactly(1, /[\da-f]/)), notAfter(/\w/), session),
    named(['user', 'usr', 'u'], name('user')),
    named(['database', 'dbname', 'db', 'd'], name('database')),
    named(['client', 'remote', 'host', 'ip', 'h', 'r'], textField('ip', run(/[\w.:-]/, 0))),
    named(['application_name', 'application', 'appname', 'appli', 'app', 'a'], textField('application', application)),
    hasBareSqlstate ? sought(notAfter(/[\w.[-]/), sqlstate) : named(['sqlstate', 'state', 'code', 'e'], sqlstate),
  ];
  return sequence(ahead(choice(rdsFields(), anyLayout)));
}

/** Whether `%e` stands without a name. Its five digits can be told only if the prefix has no other number by itself. */
export function showsBareSqlstate(prefixes: string[]): boolean {
  const numbers = prefixes.map((prefix) => String(prefix.match(/(?<![\w.[=:+-])\d+(?![\w.-]|:\d)/g)));
  return numbers.includes('00000') && !numbers.some((all) => all.includes(','));
}
