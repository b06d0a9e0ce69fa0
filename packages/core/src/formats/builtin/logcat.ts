import { normaliseLevel } from '../fields/level.ts';
import type { FormatKind, Reading } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import {
  choice,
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
import { countOf, digits, header, LINE, PID, SPACES } from '../grammar/program-parts.ts';

function build(): Reading {
  const TWO = digits(2);
  const gap = run(/ /, 1, 40);
  const clock = [TWO, '-', TWO, ' ', TWO, ':', TWO, ':', TWO, '.', run(/\d/, 3, 9)];
  const zone = [' ', exactly(1, /[+-]/), digits(4)];
  const time = choice(field('time', [optional(digits(4), '-'), clock, optional(zone)]), [
    SPACES,
    field('time', [digits(10), '.', run(/\d/, 3, 9)]),
  ]);
  const [pid, thread, uid] = [field('pid', PID), field('thread', PID), field('uid', run(/\w/, 1, 32))];
  const level = field('level', exactly(1, /[VDIWEFA]/));
  const tag = textField('tag', run(/[^\n]/, 0, 128));
  const colon = [':', choice(' ', '\n', END)];

  const process = [pid, gap, thread, ' ', level, ' '];
  const threadtime = [choice(process, [uid, gap, process]), shortest(tag, SPACES, colon)];
  const brief = [level, '/', shortest(tag, SPACES, optional('(', SPACES, optional(uid, ':', SPACES), pid, ')'), colon)];
  // Android Studio names the package. Since 2022 it aligns its columns.
  const app = field('package', run(/\S/, 1, 128));
  const columns = [field('tag', run(/\S/, 1, 128)), gap, app, gap, level, choice([' ', optional(' ')], END)];
  const studio = [pid, '-', thread, choice(['/', choice('?', app), ' ', brief], [gap, columns])];
  const long = ['[ ', time, gap, pid, ':', SPACES, thread, ' ', level, '/', shortest(tag, gap, ']', choice('\n', END))];

  const timed = [time, gap, choice(threadtime, brief, rare(studio))];
  const head = choice(timed, rare(choice(brief, long)));
  const divider = [run(/-/, 9, 40), choice(' beginning of ', ' switch to ', ' PROCESS ')];

  return declare({
    grammar: label('a line of logcat', choice([head, textField('message', REST)], rare(header(divider, LINE, END)))),
    start: choice(head, divider),
    shownFields: ['tag'],
    fields: {
      // A failed assertion ends the process.
      level: [{ key: 'level', convert: (letter) => (letter === 'A' ? 'fatal' : normaliseLevel(letter)) }],
    },
  });
}

const OWN_LINE =
  /^(?:(?:\[ )?[\d :.+-]{14,60}(?:\w+ +\d+ +\d+ [VDIWEFA] [^:]*:|\d:? +\d+ [VDIWEFA][ /]| [VDIWEFA]\/|\d-\d+(?:\/\S+ [VDIWEFA]\/| +\S+ +\S+ +[VDIWEFA] ))|[VDIWEFA]\/.{0,128}\([ \w:]+\):|-{9} beginning of )/;

export const logcat: FormatKind = {
  name: 'logcat',
  description: "Android's logcat, in its threadtime, time, brief and long layouts, and as Android Studio shows it",
  samples: [
    {
      records: [
        '03-04 10:00:00.123  1702  2395 I CartService: added item 1204 to cart 7',
        '03-04 10:00:01.004 12790 12790 E Checkout: \tat shop.Cart.save(Cart.java:88)',
        '03-04 10:00:02.250   412   430 W vold    : the disk is 91% full',
      ],
    },
    {
      records: [
        '2025-03-04 11:00:00.123456 +0100 u0_a81  1702  2395 D Camera: focused',
        '03-04 11:00:01.000 +0100  1702  2395 V Camera:',
        '03-04 10:00:02.000 W/Cart (v2)( 1702): empty',
        'E/Cart    (  412): no space left',
        '         1741082403.000  1702  2395 F libc    : Fatal signal 11',
        '[ 03-04 10:00:04.000  1702: 2395 I/Cart     ]\nfirst line\nsecond line',
        '2025-03-04 10:00:05.000 1702-2395/shop.app A/Cart: total < 0',
        '2025-03-04 10:00:06.000  1702-2395  Cart      shop.app     D  saved',
      ],
    },
  ],
  propose({ lines, isNamed }) {
    if (isNamed) return {};
    const own = countOf(lines, OWN_LINE);
    // In the long layout a message has lines of its own.
    return own > 0 && own * 2 > countOf(lines, /\d:\d\d:\d\d/) && own * 5 > countOf(lines, /^\S/) ? {} : undefined;
  },
  build,
};
