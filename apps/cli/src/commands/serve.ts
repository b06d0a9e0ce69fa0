import { type ServeOptions, serve } from '@ripsaw/server';
import { untilInterrupted } from '../interruption.ts';
import { say } from '../messages.ts';

/** Runs until it is interrupted. `shownFlags` are those that a command would need to read the inputs in the same way. */
export async function serveCommand(
  inputs: string[],
  flags: ServeOptions,
  shownFlags: string[],
  signal: AbortSignal,
): Promise<void> {
  const server = await serve(inputs, { ...flags, shownFlags, onWarning: say });
  process.stdout.write(`${server.url}\n`);
  if (process.stderr.isTTY) say('Open that address in a browser. Ctrl-C stops the server.');
  await untilInterrupted(signal);
  await server.close();
}
