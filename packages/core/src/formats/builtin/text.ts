import { LEVEL } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import {
  ahead,
  choice,
  type Element,
  exactly,
  field,
  label,
  longest,
  not,
  optional,
  type Part,
  rare,
  run,
} from '../grammar/elements.ts';
import { LEVEL_NEARBY, LEVEL_WORD, TO_MESSAGE } from '../grammar/levels.ts';
import { toTest } from '../grammar/reference.ts';
import { ANY_STAMP, ANY_TIME } from '../grammar/stamps.ts';
import { BRACKETED, CLOCK, LOGRUS_START, LONG, MESSAGE, NEARBY_LEVEL, UNDATED } from '../grammar/undated.ts';

const SPACES = run(/ /, 0, LONG);
const LEVEL_LETTER = [exactly(1, /[DIWEF]/), not(exactly(1, /[A-Za-z]/))];

/** Some loggers put a level before the time, or a tag such as `[main]` or Redis's `1:M`, or both. */
const TAG = choice(
  [BRACKETED, SPACES, optional(run(/\d/, 1, LONG), run(/ /, 1, LONG), '- ')],
  [run(/\d/, 1, LONG), ':', exactly(1, /[A-Z]/), ' '],
  [exactly(1, /[a-z]/), run(/[\w.-]/, 0, 40), ': ', ahead(exactly(4, /\d/), '/')],
);
const leading = (level: Part) => [
  [optional('['), field('level', level, LEVEL), SPACES],
  [run(/[\]:,]/, 0, 1), SPACES, optional(exactly(1, /[-|]/), ' ')],
];

/** java.util.logging gives the level and the message a line of their own. */
const LEVEL_BELOW = [
  run(/[^\n]/, 0),
  '\n',
  ahead(run(/[A-Z]/), ': '),
  field('level', choice(LEVEL_WORD, LEVEL_LETTER), LEVEL),
  ': ',
];

const AFTER_TIME = choice([NEARBY_LEVEL, TO_MESSAGE], LEVEL_BELOW, TO_MESSAGE);
/** Ruby gives the level twice: as a letter first, and in full after the time. */
const AFTER_LETTER = [optional(LEVEL_NEARBY), TO_MESSAGE, optional('-- ', longest(run(/\S/, 0), ': '))];

/** The layouts of a record's start. `then` gives what follows one, of what stands between its time and its message. */
function layouts(stamp: Part, then: (toMessage: Part) => Part): Element {
  const time = [optional('['), stamp];
  const afterLevel = choice(time, [TAG, time]);
  const withPrefix = choice(
    [leading(LEVEL_WORD), afterLevel, then(run(/[\s\]:|-]/, 0))],
    [leading(LEVEL_LETTER), afterLevel, then(AFTER_LETTER)],
    [TAG, time, then(AFTER_TIME)],
  );
  return choice([time, then(AFTER_TIME)], rare(withPrefix));
}

const TIMED_START = layouts(ANY_STAMP, () => []);
const startsTimed = toTest(TIMED_START);

const TIMED = label(
  'a time like 2025-03-04 10:00:00',
  layouts(field('time', ANY_TIME), (toMessage) => [toMessage, MESSAGE]),
);

/** These start stack traces and prose more often than records. */
const NOT_UNDATED_STARTS = ['Error', 'log', 'Log', 'Note', 'note', 'config', 'Config'];
const AFTER_WORD = exactly(1, /[ \t\]:]/);

/** A level in one case, or one that is set off within a few spaces. */
const firstLevel = (spaces: number) => [
  [ahead(LEVEL_WORD, AFTER_WORD), not(choice(...NOT_UNDATED_STARTS), AFTER_WORD)],
  choice(
    [run(/[A-Z]/, 1, LONG), AFTER_WORD],
    [run(/[a-z]/, 1, LONG), AFTER_WORD],
    [LEVEL_WORD, choice('\t', [run(/ /, 0, spaces), exactly(1, /[\]:|>)]/)])],
  ),
];

/** In a log with no dates, a line starts a record if it starts with a level, or a clock reading. */
const UNDATED_START = choice(CLOCK, LOGRUS_START, firstLevel(2), ['[', firstLevel(1)]);
const startsUndated = toTest(UNDATED_START);

const TRACE = '\njava.io.IOException: pipe closed\n\tat shop.Cart.save(Cart.java:88)\n\n\t... 12 more';

export const text: FormatKind = {
  name: 'text',
  description: "an application's log: a time in a usual spelling, a level, a message, and stack traces below",
  samples: [
    {
      records: [
        '2025-03-04 10:00:00,123 INFO  [http-exec-7] shop.web.CartHandler - added item 1204 to cart 7 in 12 ms',
        `250304 100001 452 ERROR shop.Cart: could not save cart 7${TRACE}`,
        '[Tue, 04 Mar 2025 11:00:02 +0100] warn: the queue has 9120 jobs',
        '2025-03-04 02:00:03 PST [812] LOG:  checkpoint complete',
        '\u001b[32m2025/3/4 10:00:04\u001b[0m \u001b[1;33mWARN\u001b[m the disk is 91% full',
        'WARN  [main] 04.03.2025 10:00:05 no cache was found',
        'W, [2025-03-04T10:00:06.000001 #812]  WARN -- shop: slow query',
        '812:M 04 Mar 2025 10:00:07.123 * Background saving started',
        'Mar 04, 2025 10:00:08 AM shop.Cart save\nSEVERE: no space left',
        '20250304-10:00:09:606|steps|3002|GET /cart',
      ],
    },
    {
      spec: { variant: 'undated' },
      records: [
        'WARNING:root:the disk is 91% full',
        `10:00:01.123 [main] ERROR shop.Cart - could not save cart 7${TRACE}`,
        'INFO[0012] listening on port 8080',
        '1204 [main] DEBUG shop.Cart - loaded',
        '[Warn] no cache was found',
      ],
    },
    { spec: { variant: 'plain' }, records: ['Fetching 12 packages...', 'npm WARN deprecated rimraf@3.0.2', '  done'] },
  ],
  propose({ lines, isNamed }) {
    const [timed, undated] = [startsTimed, startsUndated].map((starts) => lines.filter(starts).length);
    if (isNamed && timed + undated === 0) return { variant: 'plain' };
    return { variant: undated > timed * 4 ? 'undated' : undefined };
  },
  build({ variant }) {
    const keys = ['time', 'level', 'message'];
    if (variant === 'plain') return declare({ keys, grammar: UNDATED });
    if (variant === 'undated')
      return declare({ keys, grammar: [label('a level', ahead(UNDATED_START)), UNDATED], start: UNDATED_START });
    return declare({ keys, grammar: TIMED, start: TIMED_START });
  },
};
