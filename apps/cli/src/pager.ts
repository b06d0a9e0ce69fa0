// Long output on a terminal goes through the user's pager, as git's does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import type { Stop } from '@ripsaw/core/base';
import { statsOf } from '@ripsaw/core/io';
import type { Destination, Pieces } from './destination.ts';
import { EXIT, holdExit } from './exit.ts';
import { say } from './messages.ts';

/** In milliseconds. Output that has neither ended nor filled the screen by then may still be long. */
const PATIENCE = 300;
/** Quit at once if all fits the screen, show colours, and leave the text on the screen. */
const LESS = 'FRX';

function pagerCommand(): string | undefined {
  const { PAGER, PATH = '', TERM } = process.env;
  if (PAGER !== undefined) return ['', 'cat'].includes(PAGER.trim()) ? undefined : PAGER;
  return TERM !== 'dumb' && PATH.split(delimiter).some((folder) => statsOf(join(folder, 'less')))
    ? 'less -R'
    : undefined;
}

/** About how many lines of the screen they take. */
function heightOf(piece: string | Uint8Array, columns: number): number {
  const lines = Buffer.from(piece).toString().split('\n').slice(0, -1);
  return lines.reduce((sum, line) => sum + Math.max(1, Math.ceil(stripVTControlCharacters(line).length / columns)), 0);
}

/** Takes pieces until they end, fill the screen or keep it waiting. `all` gives them again, and then the rest. */
async function lookAhead(pieces: Pieces): Promise<{ length: 'short' | 'long' | 'slow'; all: Pieces }> {
  const rest = (async function* () {
    yield* pieces;
  })();
  const { rows, columns } = process.stdout;
  const taken: (string | Uint8Array)[] = [];
  let next = rest.next();
  let length: 'short' | 'long' | 'slow' = 'long';
  let height = 0;
  for (let deadline: Promise<undefined> | undefined; height < (rows || 24); next = rest.next()) {
    const step = await (deadline ? Promise.race([next, deadline]) : next);
    if (!step || step.done) {
      length = step ? 'short' : 'slow';
      break;
    }
    deadline ??= delay(PATIENCE, undefined, { ref: false });
    taken.push(step.value);
    height += heightOf(step.value, columns || 80);
  }
  // It is awaited again below, unless the pager has gone by then.
  next.catch(() => {});
  async function* all(): AsyncGenerator<string | Uint8Array> {
    try {
      yield* taken;
      const step = await next;
      if (!step.done) yield step.value;
      yield* rest;
    } finally {
      await rest.return();
    }
  }
  return { length, all: all() };
}

async function page(command: string, pieces: Pieces, stop: Stop): Promise<void> {
  const pager = spawn(command, {
    shell: true,
    stdio: ['pipe', 'inherit', 'inherit'],
    env: { LESS, LV: '-c', ...process.env },
  });
  const { stdin } = pager;
  // Ctrl-C ends the scan, but the pager has the terminal until it is left.
  const ended = holdExit(once(pager, 'exit'));
  const gone = new Error('The pager has gone');
  const onGone = () => stop.abort(gone);
  ended.then(onGone, onGone);
  stdin.on('error', onGone);
  try {
    for await (const piece of pieces) if (!stdin.write(piece)) await once(stdin, 'drain', { signal: stop.signal });
  } catch (error) {
    if (stop.signal.reason !== gone) throw error;
  } finally {
    stdin.end();
    const [code] = await ended;
    if (code && process.exitCode === undefined) {
      say(`The pager ${command} failed with status ${code}. Change PAGER, or add --no-pager.`);
      process.exitCode = EXIT.failed;
    }
  }
}

/** `stop` is aborted when the pager is left early. With `mayNeverEnd`, output that comes slowly is taken to be live. */
export function paged(direct: Destination, stop: Stop, mayNeverEnd: boolean): Destination {
  const command = pagerCommand();
  if (command === undefined) return direct;
  return async (pieces) => {
    const { length, all } = await lookAhead(pieces);
    await (length === 'short' || (length === 'slow' && mayNeverEnd) ? direct(all) : page(command, all, stop));
  };
}
