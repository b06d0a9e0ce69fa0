import { RipsawError } from '@ripsaw/core';
import { CommanderError } from 'commander';
import { EXIT } from './exit.ts';
import { say } from './messages.ts';
import { createProgram } from './program.ts';
import { withoutCredentials } from './secrets.ts';

/** A shell reports death by signal as 128 plus its number. */
const SIGNAL_EXITS = { SIGINT: EXIT.interrupted, SIGTERM: 143, SIGHUP: 129 } as const;
/** How long a stopped run may take to clean up, in milliseconds. */
const GRACE = 2000;

function exitCodeOf(error: unknown, args: string[]): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
  if ((error as NodeJS.ErrnoException).code === 'EPIPE') return EXIT.done;
  if (!(error instanceof RipsawError)) throw error;
  say(withoutCredentials(error.message, args), { keepLines: true });
  return error.code === 'usage' ? EXIT.usage : EXIT.failed;
}

export async function main(args: string[]): Promise<void> {
  const interrupt = new AbortController();
  for (const [name, code] of Object.entries(SIGNAL_EXITS)) {
    process.on(name, () => {
      process.exitCode = code;
      interrupt.abort();
      setTimeout(() => process.exit(code), GRACE).unref();
    });
  }
  // Failed writes are handled where they are made.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

  try {
    await createProgram(args, interrupt.signal).parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!interrupt.signal.aborted) process.exitCode = exitCodeOf(error, args);
  }
}
