import type { Accounting, InputSummary } from '@ripsaw/core';
import { failuresOf, placeOf, plural, recordsIn } from '@ripsaw/core/base';
import { harmless } from '@ripsaw/report';
import { EXIT } from './exit.ts';

const SHOWN_REJECTS = 3;
const SHOWN_CHARACTERS = 160;

/** Writes to standard error. Any part of a message may come from a log. */
export function say(message: string, { keepLines = false } = {}): void {
  const lines = keepLines ? message.split('\n') : [message];
  process.stderr.write(lines.map((line) => `${line.startsWith('  ') ? '' : 'ripsaw: '}${harmless(line)}\n`).join(''));
}

export function sayFailures(inputs: Pick<InputSummary, 'path' | 'error'>[]): void {
  for (const failure of failuresOf(inputs)) {
    say(failure);
    process.exitCode = EXIT.failed;
  }
}

/** Tells of all that was not read, and sets the exit code. */
export function sayAccounting({ inputs, lines, rejects, warnings }: Accounting): void {
  sayFailures(inputs);

  // Where nothing was read, the error has said it all.
  if (lines.rejected > 0 && recordsIn(lines) > 0) {
    say(
      `${plural(lines.rejected, 'line')} could not be read${lines.rejected > SHOWN_REJECTS ? ', the first of them' : ''}:`,
    );
    for (const { reason, text, ...place } of rejects.slice(0, SHOWN_REJECTS)) {
      say(`  ${placeOf(place)}: ${reason}`);
      say(`    ${text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text}`);
    }
  }
  for (const warning of warnings) say(warning);
}

/** Tells of each kind of trouble once, as it comes up in a run that goes on. */
export class News {
  #told = new Set<string>();

  constructor(readonly say: (message: string) => void) {}

  readonly tell = ({ inputs, rejects, warnings }: Accounting): void => {
    const messages = [
      ...failuresOf(inputs),
      ...rejects.slice(0, SHOWN_REJECTS).map((reject) => `${placeOf(reject)}: ${reject.reason}`),
      ...warnings,
    ];
    // A count that has grown is no news.
    const kinds = new Map(messages.map((message) => [message.replace(/(?<= )\d[\d,.]*/g, ''), message]));
    for (const [kind, message] of kinds) if (!this.#told.has(kind)) this.say(message);
    this.#told = new Set(kinds.keys());
  };
}
