// Temporary files that a killed process left. A name tells its owner, so those of a living one are never taken.
import { lstatSync, readdirSync, rmSync, type Stats } from 'node:fs';
import { tmpdir, uptime } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { entryOf } from './collections.ts';
import { crypto } from './lazily.ts';
import { isRunning, openPaths, pidScope, startOf } from './processes.ts';
import { randomName } from './temporary.ts';
import { DAY } from './units.ts';

/** The scope in which a process id means something, that id, the start of the process, and a random part. */
const OWNED = /^(?:\..+\.|ripsaw-)([\da-f]{8})-(\d+)-(\d+)-[\da-f]{24}(?:\.tmp)?$/s;
/** Version 0.1.0 gave only the random part. */
const UNOWNED = /^(\..+\.|ripsaw-)[\da-f]{24}(?:\.tmp)?$/s;
const SPILL_PREFIX = 'ripsaw-';
/** A listing serves one write for each so many of its names, so that the cost of a write does not grow with its folder. */
const NAMES_PER_WRITE = 100;

interface Listing {
  writesLeft: number;
  /** By the start of their names. */
  unowned: Map<string, string[]>;
}

const listings = new Map<string, Listing>();
let self: { scope: string; owner: string } | undefined;

function identity() {
  if (self) return self;
  const scope = crypto().createHash('sha256').update(pidScope()).digest('hex').slice(0, 8);
  self = { scope, owner: `${scope}-${process.pid}-${startOf(process.pid)}` };
  return self;
}

const prefixOf = (target: string) => `.${basename(target).slice(0, 50)}.`;
const isStale = ({ mtimeMs }: Stats) => Date.now() - mtimeMs > DAY;

/** Never fails, because the run's own work does not depend on it. */
function removeIf(path: string, isAbandoned: (stats: Stats) => boolean): void {
  try {
    const stats = lstatSync(path);
    // Another user could put links into a folder of theirs while it is being emptied.
    const isOurs = basename(path).startsWith(SPILL_PREFIX)
      ? stats.isDirectory() && stats.uid === (process.getuid?.() ?? stats.uid)
      : stats.isFile() && path.endsWith('.tmp');
    if (isOurs && isAbandoned(stats)) rmSync(path, { recursive: true });
  } catch {}
}

/** Removes what dead owners left, whatever its target, because a name with a date in it is never written again. */
function sweep(folder: string): Listing {
  let names: string[] = [];
  try {
    names = readdirSync(folder);
  } catch {}
  const unowned = new Map<string, string[]>();
  for (const name of names) {
    const [owned, scope, pid, start] = OWNED.exec(name) ?? [];
    const prefix = UNOWNED.exec(name)?.[1];
    if (prefix) entryOf(unowned, prefix, () => []).push(name);
    // Of an owner that cannot be seen from here, only the heartbeat shows that it lives.
    else if (owned && !name.includes(`${identity().owner}-`))
      removeIf(join(folder, name), scope === identity().scope ? () => !isRunning(Number(pid), start) : isStale);
  }
  return { writesLeft: Math.floor(names.length / NAMES_PER_WRITE), unowned };
}

function removeLeftovers(folder: string, prefix: string, isUnused: (name: string, stats: Stats) => boolean): void {
  const listing = listings.get(folder) ?? sweep(folder);
  if (listing.writesLeft-- > 0) listings.set(folder, listing);
  else listings.delete(folder);
  for (const name of listing.unowned.get(prefix) ?? [])
    removeIf(join(folder, name), (stats) => isStale(stats) && isUnused(name, stats));
  listing.unowned.delete(prefix);
}

export function temporaryPathFor(target: string): string {
  return join(dirname(target), `${prefixOf(target)}${identity().owner}-${randomName()}.tmp`);
}

export function spillFolderPath(): string {
  return join(tmpdir(), `${SPILL_PREFIX}${identity().owner}-${randomName()}`);
}

export function removeLeftoversBeside(target: string): void {
  let open: string[] | undefined;
  // A writer holds its file open to the end.
  removeLeftovers(dirname(target), prefixOf(target), (name) => {
    open ??= openPaths();
    return !open.some((path) => path.endsWith(`/${name}`));
  });
}

export function removeLeftoverSpills(): void {
  // A run holds nothing open in its folder, so only a restart of the machine proves that an unnamed owner is dead.
  removeLeftovers(tmpdir(), SPILL_PREFIX, (_, { mtimeMs }) => mtimeMs < Date.now() - uptime() * 1000);
}
