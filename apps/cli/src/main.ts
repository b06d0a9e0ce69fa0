import { RipsawError } from '@ripsaw/core';
import { CommanderError } from 'commander';
import { asOutputError } from './destination.ts';
import { EXIT, forceExit } from './exit.ts';
import { say } from './messages.ts';
import { createProgram } from './program.ts';
import { withoutCredentials } from './secrets.ts';
import { completeShortWrites } from './standard-output.ts';

/** A shell reports death by signal as 128 plus its number. */
const SIGNAL_EXITS = { SIGINT: EXIT.interrupted, SIGTERM: 143, SIGHUP: 129 } as const;
/** How long a stopped run may take to clean up, in milliseconds. */
const GRACE = 2000;

const isStorageError = (error: unknown) => error instanceof RipsawError && error.code === 'storage';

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
      forceExit(code, GRACE);
    });
  }

  let hasFailed = false;
  function fail(error: unknown): void {
    if (hasFailed) return;
    process.exitCode = exitCodeOf(error, args);
    hasFailed = process.exitCode !== EXIT.done;
  }
  completeShortWrites();
  process.stderr.on('error', () => {});
  // Nothing waits for some writes, such as that of the help. A terminal that hangs up sends a signal.
  process.stdout.on('error', (cause) => {
    const error = asOutputError(cause);
    if (!isStorageError(error) || process.stdout.isTTY) return;
    fail(error);
    interrupt.abort();
  });

  try {
    await createProgram(args, interrupt.signal).parseAsync(args, { from: 'user' });
  } catch (error) {
    // What is written after Ctrl-C can be cut short too.
    if (!interrupt.signal.aborted || (isStorageError(error) && process.exitCode !== SIGNAL_EXITS.SIGHUP)) fail(error);
  }
}
