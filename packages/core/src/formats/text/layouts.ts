// How the records of an application's log start.
import { entryOf } from '../../base/collections.ts';
import { LEVEL } from '../fields/types.ts';
import type { TextLayout } from '../format.ts';
import {
  ahead,
  choice,
  type Element,
  exactly,
  field,
  label,
  longest,
  not,
  notAfter,
  optional,
  type Part,
  rare,
  run,
  shortest,
  textField,
} from '../grammar/elements.ts';
import { LEVEL_NEARBY, LEVEL_WORD, TO_MESSAGE } from '../grammar/levels.ts';
import { ANY_STAMP, ANY_TIME, EPOCH, TAI64N } from '../grammar/stamps.ts';
import { BRACKETED, CLOCK, LOGRUS_START, LONG, MESSAGE, NEARBY_LEVEL } from '../grammar/undated.ts';
import { threadAndLogger } from './names.ts';

/** How far into a line its stamp may start. */
const MAX_PREFIX = 200;

const SPACES = run(/ /, 0, LONG);
const LEVEL_LETTER = [exactly(1, /[DIWEF]/), not(exactly(1, /[A-Za-z]/))];

/** Some loggers put a level before the time, or a tag such as `[main]` or Redis's `1:M`, or both. */
const TAG = choice(
  [BRACKETED, SPACES, optional(run(/\d/, 1, LONG), run(/ /, 1, LONG), '- ')],
  [run(/\d/, 1, LONG), ':', exactly(1, /[A-Z]/), ' '],
  [exactly(1, /[a-z]/), run(/[\w.-]/, 0, 40), ': ', ahead(exactly(4, /\d/), '/')],
);
/** A level may be padded on either side. */
const leading = (level: Part) => [
  [run(/[[<(]/, 0, 1), run(/ /, 0, 4), field('level', level, LEVEL), run(/[ \t]/, 0, LONG)],
  [run(/[\]>):,]/, 0, 1), run(/[ \t]/, 0, LONG), optional(exactly(1, /[-|]/), ' ')],
];

/** java.util.logging gives the level and the message a line of their own. */
const LEVEL_BELOW = [
  run(/[^\n]/, 0),
  '\n',
  ahead(run(/[A-Z]/), ': '),
  field('level', choice(LEVEL_WORD, LEVEL_LETTER), LEVEL),
  ': ',
];

/** Ruby gives the level twice: as a letter first, and in full after the time. */
const AFTER_LETTER = [
  optional(ahead(shortest(run(/[^a-z\n]/, 0, 40), LEVEL_WORD)), LEVEL_NEARBY),
  TO_MESSAGE,
  optional('-- ', longest(run(/\S/, 0), ': ')),
];

/** What parts the words after a stamp. */
export const BETWEEN_WORDS = /[ \t|,\]]/;
const IN_WORD = /[^ \t|,\]\n]/;

/** As in Nagios's `HOST ALERT:` and `LOG ROTATION:`. */
export const NO_LEVELS_IN_PROSE = [' ALERT: ', ' LOG ', ' CONFIG '];

/** A message that starts with a word stays whole, although a level may follow. */
function beforeProse(): Part {
  const noLevel = shortest(run(/[^\n]/, 0, 40), choice(...NO_LEVELS_IN_PROSE));
  const word = choice('LOG ', [not(LEVEL_WORD), run(/[A-Za-z]/), ' ']);
  return [ahead(TO_MESSAGE, word), ahead(optional(not(noLevel), NEARBY_LEVEL)), TO_MESSAGE];
}

/** From the stamp to the message. A level in a known place may be in any case, or one letter. */
function afterTime({ levelWord, isProse }: TextLayout): Part {
  const usual = choice([NEARBY_LEVEL, TO_MESSAGE], LEVEL_BELOW, TO_MESSAGE);
  if (levelWord === undefined) return isProse ? choice(beforeProse(), usual) : usual;
  const words = Array.from({ length: levelWord }, () => [run(IN_WORD), run(BETWEEN_WORDS)]);
  const level = field('level', choice(LEVEL_WORD, exactly(1, /[TVDINWECF]/)), LEVEL);
  return choice(
    [run(BETWEEN_WORDS, 0), words, run(/[[<(]/, 0, 1), level, not(exactly(1, /\w/)), run(/[/!]/, 0, 1), TO_MESSAGE],
    usual,
  );
}

/** `then` gives what follows a start, of what stands between its time and its message. */
function startingWith(stamp: Part, toMessage: Part, then: (toMessage: Part) => Part, beforeTime: Part = []): Element {
  const time = [optional('['), stamp];
  const afterLevel = choice(time, [beforeTime, TAG, time]);
  const withPrefix = choice(
    [leading(LEVEL_WORD), afterLevel, then(run(/[\s\]:|-]/, 0))],
    [leading(LEVEL_LETTER), afterLevel, then(AFTER_LETTER)],
    [TAG, time, then(toMessage)],
  );
  return choice([time, then(toMessage)], rare(withPrefix));
}

/** The first stamp that starts a word. Indented quotes and tabs are what a record's later lines start with. */
function anywhere(stamp: Part): Element {
  const prefix = textField('prefix', run(/[^\n]/, 0, MAX_PREFIX - 1));
  // In `node-1 Mar 14 10:00:00`, the 1 is no day.
  const inside = shortest(prefix, exactly(1, /[^\w./\n]/), choice(notAfter(/-/), ahead(exactly(4, /\d/))), stamp);
  return choice(stamp, [not(choice('\t', [run(/ /, 1, LONG), '"'])), inside]);
}

/** `time` fits only stamps that name a real time. */
function stampsOf({ isEpoch }: TextLayout): { shape: Part; time: Part } {
  if (isEpoch) return { shape: choice(EPOCH, TAI64N), time: field('time', choice(EPOCH, TAI64N)) };
  return { shape: ANY_STAMP, time: field('time', ANY_TIME) };
}

/** Detection builds a format several times, and what is known of a grammar is kept with it. */
const built = new Map<string, Element>();

/** What a record's first line starts with, up to the end of its stamp. Any text may follow that in a record. */
export function timedStart(layout: TextLayout, stamp: 'shape' | 'time' = 'shape'): Element {
  return entryOf(built, `${stamp} ${!layout.isEpoch} ${!layout.hasPrefix}`, () => {
    const part = stampsOf(layout)[stamp];
    return layout.hasPrefix ? anywhere(part) : startingWith(part, [], () => []);
  });
}

export const timedRecord = (layout: TextLayout) => entryOf(built, JSON.stringify(layout), () => recordIn(layout));

function recordIn(layout: TextLayout): Element {
  const [{ time }, names] = [stampsOf(layout), threadAndLogger()];
  const toMessage = afterTime(layout);
  const then = (between: Part) => [names.afterTime, between, MESSAGE];
  const expected = `a time like ${layout.isEpoch ? '1741082400' : '2025-03-04 10:00:00'}`;
  if (!layout.hasPrefix) return label(expected, startingWith(time, toMessage, then, names.beforeTime));
  const afterPrefix = layout.isLevelFirst
    ? [ahead(optional(NEARBY_LEVEL)), anywhere(time), then(TO_MESSAGE)]
    : [anywhere(time), then(toMessage)];
  // A line that ends with its stamp has its message before it.
  return label(
    expected,
    layout.isTimeLast ? [ahead(afterPrefix), optional(LEVEL_NEARBY, TO_MESSAGE), MESSAGE] : afterPrefix,
  );
}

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
const CAPITAL_LEVEL = [ahead(run(/[A-Z]/, 4, 7), AFTER_WORD), LEVEL_WORD];

/** In a log with no dates, a line starts a record if it starts with a level, a thread and a level, or a clock reading. */
export const UNDATED_START = choice(
  CLOCK,
  LOGRUS_START,
  firstLevel(2),
  ['[', firstLevel(1)],
  [optional('['), ' ', CAPITAL_LEVEL],
  [BRACKETED, ' ', CAPITAL_LEVEL],
);

export const undatedNames = (): Part => ahead(optional(CLOCK), threadAndLogger().undated);
