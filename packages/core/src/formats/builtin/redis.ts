import { normaliseLevel } from '../fields/level.ts';
import type { FormatKind, Reading } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import {
  choice,
  END,
  exactly,
  field,
  GAP,
  label,
  optional,
  type Part,
  REST,
  rare,
  repeat,
  run,
  textField,
} from '../grammar/elements.ts';
import { countOf, digits, header, LINE, PID } from '../grammar/program-parts.ts';
import { ANY_STAMP, ANY_TIME } from '../grammar/stamps.ts';

/** The server's own names are debug, verbose, notice and warning. It sends verbose to syslog as info. */
const LEVELS = new Map(Object.entries({ '.': 'debug', '-': 'info', '*': 'notice', '#': 'warn' }));
const ROLES = new Map(Object.entries({ M: 'master', S: 'replica', C: 'child', X: 'sentinel' }));

function build(): Reading {
  const pid = field('pid', PID);
  // Version 2 has the process in brackets, and version 1 has none.
  const process = optional(choice([pid, ':', field('role', exactly(1, /[A-Z]/)), ' '], ['[', pid, '] ']));
  const signal = [
    choice([pid, ':signal-handler'], ['[', pid, ' | signal handler]']),
    [' (', field('time', run(/\d/, 1, 12)), ')'],
  ];
  // Valkey can write milliseconds since 1970.
  const head = (stamp: Part) => [
    choice(
      [process, choice(field('time', stamp), field('time', digits(13))), ' ', textField('level', exactly(1, /[.*#-]/))],
      signal,
    ),
    GAP,
  ];
  const logoTop = [run(/ /, 8, 40), choice('_._', '.+^+.')];
  const logoLine = [run(/ /), exactly(1, /[_.`|(+'#]/), LINE];
  return declare({
    grammar: label(
      'a line of Redis',
      choice([head(ANY_TIME), textField('message', REST)], rare(header(logoLine, repeat(['\n', logoLine]), END))),
    ),
    start: choice(head(ANY_STAMP), logoTop),
    fields: {
      level: [{ key: 'level', convert: (mark) => LEVELS.get(mark) ?? normaliseLevel(mark) }],
      role: [{ key: 'role', convert: (letter) => ROLES.get(letter) ?? letter }],
    },
    mixesStamps: true,
  });
}

/** Without a process first, a dash after a time is too common to tell anything. */
const OWN_LINE =
  /^(?:\d+:[MSCX] [\w :.+-]{13,35} [.*#-] |\[\d+\] \d\d \w{3} [\d :.]+ [.*#-] |\d\d \w{3} [\d:]+ [.*#] |\d+:signal-handler )/;

export const redis: FormatKind = {
  name: 'redis',
  description: 'Redis and Valkey, and their Sentinel',
  samples: [
    {
      records: [
        '812:M 04 Mar 2025 10:00:00.123 * 100 changes in 300 seconds. Saving...',
        '4242:C 04 Mar 2025 10:00:01.004 - Fork CoW for RDB: current 4 MB, peak 4 MB',
        '790:X 04 Mar 2025 10:00:02.250 # +sdown master carts 192.0.2.17 6379',
      ],
    },
    {
      records: [
        '812:S 04 Mar 10:00:00.123 # Connection with master lost.',
        '[812] 04 Mar 10:00:01 - Accepted 192.0.2.17:51234',
        '04 Mar 10:00:02 . 3 clients connected',
        '812:signal-handler (1741082403) Received SIGTERM scheduling shutdown...',
        '812:M 2025-03-04T11:00:04.000+01:00 # Crashed by signal: 11\n\n------ STACK TRACE ------\nEIP:',
        '812:M 1741082405000 * Ready to accept connections tcp',
      ],
    },
  ],
  propose({ text, lines, isNamed }) {
    const own = countOf(lines, OWN_LINE);
    if (isNamed || own === 0) return isNamed ? {} : undefined;
    const others = lines.filter((line) => !OWN_LINE.test(line));
    const timed = countOf(others, /\d:\d\d:\d\d/) - countOf(others, /^\d\d \w{3} [\d:]+ - /);
    // The report of a crash has hundreds of lines.
    const leads = OWN_LINE.test(text) || own * 4 > countOf(lines, /^\S/);
    return leads && own > timed ? {} : undefined;
  },
  build,
};
