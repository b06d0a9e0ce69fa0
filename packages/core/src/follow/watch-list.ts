// Which files there are now, and which of them have changed.

import { type BigIntStats, closeSync, fstatSync, lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { entryOf } from '../base/collections.ts';
import { describeError } from '../base/errors.ts';
import { identityOf, statsOf } from '../io/stats.ts';
import type { Checkpoint } from './checkpoint.ts';
import { roleBeside } from './rotated-names.ts';

export interface Named {
  path: string;
  /** Whether a folder or a glob led to it. */
  isFound?: boolean;
  /** The only file that the path may lead to. No rotated files are looked for beside such a path. */
  identity?: string;
  error?: string;
}

/** A `named` file was asked for, now or under an earlier name. The others were found beside one. */
type Role = 'named' | 'rotated' | 'similar';

export interface WatchedFile extends Named {
  identity: string;
  role: Role;
  stats: BigIntStats;
  /** Whether no name leads to it any more. */
  isGone: boolean;
  /** The log's name that it was found beside, if it is not named itself. */
  beside?: string;
  /** Kept open, so that it can be read on after it is renamed or deleted. */
  descriptor?: number;
  /** Its size and time when it was last read, and when those were first seen. */
  read?: { version: string; at: number };
  checkpoint?: Checkpoint;
  /** Why some of it was not read, where that is no error. */
  note?: string;
  isBinary?: boolean;
}

interface Missing {
  path: string;
  error: string;
  /** Whether the fault is only that nothing is there. */
  mayCome: boolean;
}

export const versionOf = ({ size, mtimeNs }: BigIntStats) => `${size}:${mtimeNs}`;

export const isAbsence = (error: unknown) => (error as NodeJS.ErrnoException).code === 'ENOENT';

/** A log is rotated where it lies, and not where a link to it does. */
export function withTarget(path: string): string[] {
  try {
    return lstatSync(path, { bigint: true }).isSymbolicLink() ? [path, realpathSync.native(path)] : [path];
  } catch {
    return [path];
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => /\d|\.old$/.test(name));
  } catch {
    return [];
  }
}

/** After copytruncate or compression, the last lines of a log are only in one of these. */
function* besides(paths: string[]): Generator<{ path: string; role: Role; beside: string }> {
  const byFolder = new Map<string, Set<string>>();
  for (const path of paths) entryOf(byFolder, dirname(path), () => new Set<string>()).add(basename(path));
  for (const [folder, logs] of byFolder) {
    for (const name of namesIn(folder).filter((name) => !logs.has(name))) {
      const kin = [...logs].filter((log) => roleBeside(log, name));
      const log = kin.find((one) => roleBeside(one, name) === 'rotated') ?? kin.at(0);
      const role = log && roleBeside(log, name);
      if (role) yield { path: join(folder, name), role, beside: resolve(folder, log) };
    }
  }
}

function statsOrFault({ path, identity, error }: Named): BigIntStats | Omit<Missing, 'path'> {
  if (error !== undefined) return { error, mayCome: true };
  try {
    const stats = statSync(path, { bigint: true });
    if (!stats.isFile()) return { error: 'is not a regular file', mayCome: false };
    return identity === undefined || identity === identityOf(stats)
      ? stats
      : { error: 'now leads to another file', mayCome: true };
  } catch (cause) {
    return { error: describeError(cause), mayCome: isAbsence(cause) };
  }
}

export class WatchList {
  #files = new Map<string, WatchedFile>();
  /** The names that lead to no file. */
  missing: Missing[] = [];

  /** The absolute names beside which rotated files are looked for. */
  logNames: string[] = [];

  get files(): WatchedFile[] {
    return [...this.#files.values()];
  }

  update(names: Named[]): void {
    const before = this.#files;
    const now = new Map<string, WatchedFile>();
    const note = ({ path, isFound }: Named, role: Role, stats: BigIntStats, beside?: string) => {
      const identity = identityOf(stats);
      if (now.has(identity)) return;
      const known = before.get(identity);
      const facts = {
        path,
        isFound,
        identity,
        stats,
        isGone: false,
        beside,
        role: known?.descriptor === undefined ? role : 'named',
      };
      // A file that was passed over under one name may be wanted under another.
      if (known && facts.role === 'named' && known.role !== 'named') known.read = undefined;
      now.set(identity, Object.assign(known ?? {}, facts));
    };

    this.missing = [];
    for (const named of names) {
      const stats = statsOrFault(named);
      if ('error' in stats) this.missing.push({ path: named.path, ...stats });
      else note(named, 'named', stats);
    }
    const logs = names.flatMap(({ path, identity }) => (identity === undefined ? withTarget(path) : []));
    this.logNames = logs.map((path) => resolve(path));
    for (const { path, role, beside } of besides(logs)) {
      const stats = statsOf(path);
      if (stats?.isFile()) note({ path }, role, stats, beside);
    }
    for (const [identity, file] of before) {
      if (now.has(identity) || file.descriptor === undefined) continue;
      now.set(identity, Object.assign(file, { isGone: true, stats: fstatSync(file.descriptor, { bigint: true }) }));
    }
    this.#files = now;
  }

  release(file: WatchedFile): void {
    if (file.descriptor !== undefined) closeSync(file.descriptor);
    file.descriptor = undefined;
  }
}
