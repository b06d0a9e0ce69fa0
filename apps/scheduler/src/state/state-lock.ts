// Node has no file locks. So each run first leaves a claim of its own beside the state, and then looks for others.
// Two that start at once may both give way, but both can never go on, and a dead run's claim can be removed safely.
import { existsSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { RipsawError } from '@ripsaw/core';
import { isRunning, keepTemporary, removeTemporary, startOf, targetOf, writeError } from '@ripsaw/core/base';
import { statsOf } from '@ripsaw/core/io';

/** In milliseconds. Of a run on another machine, only the age of its claim shows that it is dead. */
const HEARTBEAT = 10_000;
const ABANDONED_AFTER = 60_000;

const thisHost = () => hostname().replace(/[^\w-]/g, '_');

/** The right to read and write one state. */
export class StateLock {
  readonly path: string;
  readonly #claim: string;
  readonly #heartbeat: NodeJS.Timeout;

  constructor(readonly name: string) {
    this.path = targetOf(name);
    const [folder, prefix] = [dirname(this.path), `.${basename(this.path)}.`];
    const inUse = (by: string) =>
      new RipsawError('input', `${name} is in use by ${by}. Two runs cannot share one state.`);
    this.#claim = join(folder, `${prefix}${thisHost()}.${process.pid}.${startOf(process.pid)}.lock`);
    try {
      writeFileSync(this.#claim, '', { flag: 'wx' });
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === 'EEXIST' ? inUse('this process') : writeError(name, error);
    }
    keepTemporary(this.#claim);

    const others = readdirSync(folder).filter((other) => other.startsWith(prefix) && other !== basename(this.#claim));
    const leftOver = others.filter((other) => {
      const [claim, host, pid, start] = /^([\w-]+)\.(\d+)\.(\d+)\.lock$/.exec(other.slice(prefix.length)) ?? [];
      if (!claim) return /^[\da-f]{24}\.tmp$/.test(other.slice(prefix.length));
      const age = Date.now() - Number(statsOf(join(folder, other))?.mtimeMs);
      const isAlive = host === thisHost() ? isRunning(Number(pid), start) : age < ABANDONED_AFTER;
      if (!isAlive) return true;
      removeTemporary(this.#claim);
      throw inUse(`process ${pid} on ${host}`);
    });
    for (const other of leftOver) rmSync(join(folder, other), { force: true });
    this.#heartbeat = setInterval(
      () => existsSync(this.#claim) && utimesSync(this.#claim, new Date(), new Date()),
      HEARTBEAT,
    ).unref();
  }

  get hasState(): boolean {
    return existsSync(this.path);
  }

  check(): void {
    if (!existsSync(this.#claim))
      throw new RipsawError('storage', `${this.name} was not saved, because this run's lock on it was removed.`);
  }

  release(): void {
    clearInterval(this.#heartbeat);
    removeTemporary(this.#claim);
  }
}
