import { entryOf } from '../../base/collections.ts';
import { printTime } from '../../base/time/print.ts';
import { readAnyStamp, timeOf } from '../../base/time/stamp.ts';
import { Zone } from '../../base/time/zone.ts';
import { normaliseLevel } from '../fields/level.ts';
import { NUMBER, SECONDS } from '../fields/types.ts';
import type { FormatKind, Reading } from '../format.ts';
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
  not,
  optional,
  type Part,
  REST,
  rare,
  run,
  shortest,
  textField,
} from '../grammar/elements.ts';
import { LEVEL_NEARBY, TO_MESSAGE } from '../grammar/levels.ts';
import { countOf, decimal, digits, hiding, LINE, PID, SPACES } from '../grammar/program-parts.ts';
import { ANY_STAMP, ANY_TIME } from '../grammar/stamps.ts';

const ERROR_LEVELS: Record<string, string> = {
  Warning: 'warn',
  Notice: 'notice',
  Deprecated: 'notice',
  'Fatal error': 'fatal',
  'Parse error': 'fatal',
  'Recoverable fatal error': 'error',
  'Catchable fatal error': 'error',
  'Strict Standards': 'notice',
  'Unknown error': 'error',
};

const toLevel = (word: string) => (Object.hasOwn(ERROR_LEVELS, word) ? ERROR_LEVELS[word] : normaliseLevel(word));

const zones = new Map<string, Zone>();

/** date.timezone may be any name of the zone database, such as PRC or US/Eastern. One that is unknown stays unread. */
function inNamedZone(text: string): string {
  const space = text.lastIndexOf(' ');
  const [stamp, name] = [readAnyStamp(text.slice(0, space), 0), text.slice(space + 1)];
  const wallTime = stamp ? timeOf(stamp) : Number.NaN;
  if (Number.isNaN(wallTime)) return text;
  try {
    const zone = entryOf(zones, name, () => new Zone(name));
    return printTime(zone.toInstant(wallTime), zone);
  } catch {
    return text;
  }
}

function build(): Reading {
  const zoned = [digits(2), '-', exactly(3, /[A-Za-z]/), '-', digits(4), ' ', exactly(8, /[\d:]/), ' '];
  const time = (stamp: Part) => [
    '[',
    choice([field('time', stamp), ']'], [field('zoned_time', [zoned, run(/[\w/+-]/, 1, 40)]), ']']),
    SPACES,
  ];
  const errorType = choice(...Object.keys(ERROR_LEVELS));
  const script = field('script', run(/[^\n]/, 1, 400));
  const lineNumber = field('script_line', DIGITS, NUMBER);
  // An uncaught exception tells its place last, below its stack trace.
  const place = details(longest(REST, ' in ', shortest(script, ' on line ', lineNumber)));
  const error = ['PHP ', ahead(field('error_type', errorType)), field('level', errorType), ':', SPACES];

  const request = [
    [", script '", textField('script', run(/[^'\n]/, 0)), `' (request: "`, field('method', run(/[A-Z]/)), ' '],
    shortest(field('url', run(/[^\n]/)), '") '),
    [run(/[a-z ]/), '(', field('duration_ms', decimal(), SECONDS), ' sec)'],
  ];
  const worker = [
    ['[pool ', field('pool', run(/[^\]\n]/)), '] '],
    details(
      choice('child ', 'pid '),
      field('pid', PID),
      optional(choice(request, ['\nscript_filename = ', textField('script', LINE)])),
    ),
    details(shortest(LINE, 'PHP message: PHP ', field('error_type', errorType), ':', place)),
  ];
  const fpm = [field('level', choice('NOTICE', 'WARNING', 'ERROR', 'ALERT', 'DEBUG')), ': '];

  // In a container, FPM's access log and its workers' messages share the stream.
  const client = [field('ip', run(/[\da-f.:]/, 3, 45)), ' - ', textField('user', run(/\S/, 0, 64)), ' '];
  const access = [client, ahead(digits(2), '/'), field('time', run(/[^\n"]/, 26, 26)), ' "'];
  const served = [
    field('method', run(/[A-Z]/)),
    ' ',
    shortest(field('url', LINE), '" ', field('status', DIGITS, NUMBER)),
  ];
  const relayed = 'NOTICE: PHP message: ';

  // Xdebug gives each line of a stack trace a time.
  const trace = ['PHP ', choice('Stack trace:', [SPACES, PID, '. '])];
  const message = textField('message', REST);
  const reading = declare({
    grammar: label(
      'a time like [04-Mar-2025 10:00:00 UTC]',
      choice(
        [
          [time(ANY_TIME), not(trace)],
          choice([error, place], [fpm, optional(worker)], worker, optional(field('level', LEVEL_NEARBY), TO_MESSAGE)),
          message,
        ],
        rare(
          choice([optional(relayed), error, place], [relayed, not(trace)], [access, details(served), ahead(REST)]),
          message,
        ),
      ),
    ),
    start: choice([time(ANY_STAMP), not(trace)], error, [relayed, not(trace)], access),
    fields: {
      time: [{ key: 'time' }, { key: 'zoned_time', convert: inNamedZone }],
      level: [{ key: 'level', convert: toLevel }],
    },
    sparseFields: ['ip', 'user', 'method', 'url', 'path', 'status', 'duration_ms'],
  });
  return hiding('zoned_time', reading);
}

const STAMPED =
  /^(?:\[\d\d-\w{3}-\d{4} [\d:.]+(?: [\w/+:-]+)?\] |(?:NOTICE: PHP message: )?PHP [A-Z][a-z ]+: {2}|\S+ - \S* \d\d\/\w{3}\/\S+ \S+ ")/;
const OWN_LINE =
  /^(?:\[[^\]\n]{20,60}\] (?:PHP [A-Z]|WordPress |NOTICE: |(?:[A-Z]+:)? \[pool )|(?:NOTICE: PHP message: )?PHP [A-Z])/m;

export const php: FormatKind = {
  name: 'php',
  description: "PHP's error_log, and PHP-FPM's log and slow log",
  samples: [
    {
      records: [
        '[04-Mar-2025 10:00:00 UTC] PHP Warning:  Undefined array key "total" in /srv/shop/cart.php on line 88',
        '[04-Mar-2025 10:00:01 UTC] PHP Fatal error:  Uncaught RuntimeException: no cart in /srv/shop/pay.php:12\nStack trace:\n#0 {main}\n  thrown in /srv/shop/pay.php on line 12',
        '[04-Mar-2025 10:00:02 UTC] cart 7 was saved',
      ],
    },
    {
      records: [
        '[04-Mar-2025 10:00:00] NOTICE: ready to handle connections',
        `[04-Mar-2025 10:00:01] WARNING: [pool www] child 812, script '/srv/shop/index.php' (request: "GET /cart?id=7") executing too slow (5.204 sec), logging`,
        '[04-Mar-2025 10:00:02]  [pool www] pid 812\nscript_filename = /srv/shop/index.php\n[0x00007f01] sleep() /srv/shop/index.php:3',
        '[04-Mar-2025 18:00:03 PRC] PHP Notice:  no total in /srv/a.php on line 3\n[04-Mar-2025 18:00:03 PRC] PHP Stack trace:\n[04-Mar-2025 18:00:03 PRC] PHP   1. {main}() /srv/a.php:0',
        'NOTICE: PHP message: PHP Deprecated:  old call in /srv/a.php on line 4',
        '192.0.2.17 -  04/Mar/2025:10:00:04 +0000 "GET /index.php" 200',
      ],
    },
  ],
  propose({ text, lines, isNamed }) {
    if (isNamed) return {};
    const stamped = countOf(lines, STAMPED);
    if (stamped === 0) return undefined;
    // A message may have many lines, but PHP's complaints also turn up in the output of other programs.
    const leads = text.trimStart().startsWith('[') || stamped * 3 > countOf(lines, /^[^\s#]/);
    const isMostly = leads && stamped * 2 > countOf(lines, /\d:\d\d:\d\d/);
    return isMostly && OWN_LINE.test(text) ? {} : undefined;
  },
  build,
};
