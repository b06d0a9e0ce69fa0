// Where the usual layouts of Java's and Python's loggers have the thread and the logger.
import {
  ahead,
  choice,
  DIGITS,
  details,
  END,
  exactly,
  field,
  longest,
  not,
  optional,
  type Part,
  rare,
  run,
  shortest,
} from '../grammar/elements.ts';
import { LEVEL_WORD } from '../grammar/levels.ts';

/** Built when a text log is, as other runs have no use for it. */
export function threadAndLogger(): { afterTime: Part; beforeTime: Part; undated: Part } {
  const [blanks, someBlanks] = [run(/[ \t]/, 0), run(/[ \t]/)];
  const letter = exactly(1, /[A-Za-z_]/);
  const name = [letter, run(/[\w$.-]/, 0)];
  const level = [LEVEL_WORD, not(exactly(1, /[\w.]/))];
  const setOff = choice(['[', blanks, level, blanks, ']'], level);
  const dash = [blanks, exactly(1, /[-|]/), someBlanks];
  const gap = [blanks, optional(exactly(1, /[-|:]/), someBlanks)];

  // A plain word before a colon is as often prose, as in `Result: 5`.
  const dotted = [
    letter,
    run(/[\w$]/, 0),
    choice('.', '::'),
    letter,
    run(/[\w$.]/, 0),
    optional('::', longest(run(/[\w:]/, 0), ahead(': '))),
  ];
  const camel = [exactly(1, /[A-Z]/), run(/[A-Z]/, 0), run(/[a-z\d]/), exactly(1, /[A-Z]/), run(/[\w$]/, 0)];
  const closer = [optional(':', DIGITS), blanks, choice(': ', '- ', '-- ', '| ', [':', END])];
  const clearLogger = [field('logger', choice(dotted, camel, 'root', '__main__')), closer];
  const anyLogger = [field('logger', name), closer];
  const bracketedLogger = ['[', field('logger', dotted), blanks, ']'];
  const thread = [
    '[',
    blanks,
    not(DIGITS, ']'),
    shortest(field('thread', run(/[^\n]/, 1, 200)), ']', ahead(someBlanks)),
  ];
  // Tomcat has the class and its method, and then no mark.
  const afterThread = choice(anyLogger, [field('logger', dotted), ' '], bracketedLogger);

  // Spring pads the thread to 15 characters, and may put the application's name before it and a trace after it.
  const bracketed = ['[', run(/[^\]\n]/, 0), '] '];
  const padded = [ahead('[', exactly(15, /[^\n]/), '] '), thread];
  const spring = [
    shortest(run(/[^\n]/, 0, 120), '--- '),
    choice(padded, [bracketed, padded], [bracketed, bracketed, padded], thread),
    [someBlanks, optional(bracketed), anyLogger],
  ];
  const kafka = longest(run(/[^\n]/, 0), ' (', field('logger', dotted), ')', choice(END, '\n'));

  const afterLevel = choice(
    [
      blanks,
      bracketedLogger,
      choice([' (', shortest(field('thread', run(/[^\n]/, 1, 200)), ') ')], not(someBlanks, clearLogger)),
    ],
    [ahead(blanks, choice(DIGITS, '[', '--- ')), spring],
    [gap, thread, gap, afterThread],
    [gap, field('logger', dotted), someBlanks, thread],
    [dash, field('logger', name), dash],
    [gap, clearLogger],
    kafka,
  );
  const inAnyOrder = choice(
    [setOff, afterLevel],
    [thread, gap, setOff, gap, afterThread],
    [field('logger', name), dash, optional(not(level), field('thread', name), dash), level],
    [field('logger', dotted), choice(':', someBlanks), level],
    // java.util.logging has the class and its method, and the level on the next line.
    [field('logger', dotted), ' ', run(/[\w$<>]/), '\n'],
    clearLogger,
  );
  return {
    afterTime: details(rare(optional(']'), gap, optional(DIGITS, someBlanks), inAnyOrder)),
    beforeTime: details(rare(blanks, thread, someBlanks, ahead(DIGITS))),
    undated: details(rare(gap, choice([level, ':', field('logger', name), ':', not(' ')], inAnyOrder))),
  };
}
