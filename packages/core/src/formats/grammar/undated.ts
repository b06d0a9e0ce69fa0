// Lines with no date of their own: those of some application logs, and whatever fits no format inside a wrapper.
import { LEVEL } from '../fields/types.ts';
import { ahead, choice, exactly, field, optional, REST, run, textField } from './elements.ts';
import { LEVEL_NEARBY, TO_MESSAGE } from './levels.ts';

/** The limit of a run in the start of a record. */
export const LONG = 80;

export const MESSAGE = textField('message', REST);
export const NEARBY_LEVEL = field('level', LEVEL_NEARBY, LEVEL);
/** Such as `[main]`. */
export const BRACKETED = ['[', run(/[^\]\n]/, 1, 60), ']'];

const TWO_DIGITS = exactly(2, /\d/);

/** A clock reading, or the time since the start: log4j's milliseconds, or the seconds of Rust's tracing. */
export const CLOCK = choice(
  [optional('['), TWO_DIGITS, ':', TWO_DIGITS, ':', TWO_DIGITS, optional(exactly(1, /[.,]/), run(/\d/, 1, LONG))],
  [run(/\d/, 1, LONG), ahead(run(/ /, 1, LONG), BRACKETED, ' ', run(/[A-Z]/, 4, 5), ' ')],
  [run(/ /, 0, 4), run(/\d/, 1, 9), '.', exactly(9, /\d/), 's '],
);

/** logrus on a terminal counts seconds. */
export const LOGRUS_START = [field('level', exactly(4, /[A-Z]/), LEVEL), '[', run(/\d/, 1, LONG), '] '];

/** Any text: its level if it shows one, and the rest as its message. */
export const UNDATED = choice(
  [LOGRUS_START, MESSAGE],
  [CLOCK, optional(NEARBY_LEVEL), TO_MESSAGE, MESSAGE],
  [NEARBY_LEVEL, TO_MESSAGE, MESSAGE],
  MESSAGE,
);
