import type { Accounting } from '@ripsaw/core';
import { plural } from '@ripsaw/core/engine';
import { harmless } from '@ripsaw/report';
import { EXIT } from './exit.ts';

const SHOWN_REJECTS = 3;
const SHOWN_CHARACTERS = 160;

/** Writes to standard error. Any part of a message may come from a log. */
export function say(message: string, { keepLines = false } = {}): void {
  const lines = keepLines ? message.split('\n') : [message];
  process.stderr.write(lines.map((line) => `${line.startsWith('  ') ? '' : 'ripsaw: '}${harmless(line)}\n`).join(''));
}

/** Tells of all that was not read, and sets the exit code. */
export function sayAccounting({ inputs, lines, rejects, warnings }: Accounting): void {
  const failed = inputs.filter((input) => input.error !== undefined);
  for (const { path, error } of failed) say(`${path}: ${error}`);
  if (failed.length > 0) process.exitCode = EXIT.failed;

  // Where nothing was read, the error has said it all.
  if (lines.rejected > 0 && lines.matched + lines.filtered > 0) {
    say(
      `${plural(lines.rejected, 'line')} could not be read${lines.rejected > SHOWN_REJECTS ? ', the first of them' : ''}:`,
    );
    for (const { path, line, reason, text } of rejects.slice(0, SHOWN_REJECTS)) {
      say(`  ${path}:${line}: ${reason}`);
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
      ...inputs.flatMap(({ path, error }) => (error === undefined ? [] : `${path}: ${error}`)),
      ...rejects.slice(0, SHOWN_REJECTS).map(({ path, line, reason }) => `${path}:${line}: ${reason}`),
      ...warnings,
    ];
    // A count that has grown is no news.
    const kinds = new Map(messages.map((message) => [message.replace(/(?<= )\d[\d,.]*/g, ''), message]));
    for (const [kind, message] of kinds) if (!this.#told.has(kind)) this.say(message);
    this.#told = new Set(kinds.keys());
  };
}
