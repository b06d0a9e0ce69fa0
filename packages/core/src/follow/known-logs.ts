import type { BigIntStats } from 'node:fs';
import { resolve } from 'node:path';
import { entryOf } from '../base/collections.ts';
import { HOUR } from '../base/units.ts';
import { statsOf } from '../io/stats.ts';
import type { Checkpoint } from './checkpoint.ts';
import { type Excerpt, fingerprintOf, keyOf } from './fingerprint.ts';
import { birthOf, type LogFile } from './log-file.ts';
import { isRotatedAmong, isRotationOf } from './rotated-names.ts';
import { type WatchedFile, type WatchList, withTarget } from './watch-list.ts';

/** Any write, and any change of its times, gives a file another. */
export const stateOf = (stats: BigIntStats) => `${birthOf(stats)}:${stats.size}:${stats.ctimeNs}`;

/** Whether another log could hardly start with the same text: it has stamps, and is not one line over and over. */
function isUnique({ bytes }: Excerpt): boolean {
  const text = bytes.toString('latin1');
  const lines = text.split('\n').slice(0, -1);
  return /\d:\d\d|\d{9}/.test(text) && (lines.length < 2 || lines.some((line) => line !== lines[0]));
}

/** The checkpoints of all logs so far, and what has become of their files. */
export class KnownLogs {
  readonly checkpoints: Checkpoint[] = [];
  readonly #byHead = new Map<string, Checkpoint[]>();
  readonly #byArchive = new Map<string, Checkpoint>();
  readonly #readWhole = new Map<string | undefined, Checkpoint>();
  /** Of the current poll: the logs that it found first, the paths of its files by their births, and their states. */
  readonly #added = new Set<Checkpoint>();
  #paths = new Map<string, string>();
  #states = new Set<string>();

  constructor(saved: Checkpoint[]) {
    for (const checkpoint of saved) {
      this.add(checkpoint);
      this.#readWhole.set(checkpoint.readWhole, checkpoint);
      for (const signature of checkpoint.archives) this.#byArchive.set(signature, checkpoint);
    }
  }

  add(checkpoint: Checkpoint): void {
    this.checkpoints.push(checkpoint);
    this.#added.add(checkpoint);
    entryOf(this.#byHead, keyOf(checkpoint.head), () => []).push(checkpoint);
  }

  startPoll(files: WatchedFile[]): void {
    this.#added.clear();
    this.#states = new Set(files.map(({ stats }) => stateOf(stats)));
    this.#paths = new Map(files.map(({ stats, path }) => [birthOf(stats), path]));
  }

  /** Whether an earlier run read all of the file as it is now. If so, it gets that run's checkpoint. */
  isUnchanged(file: WatchedFile): boolean {
    const checkpoint = this.#readWhole.get(stateOf(file.stats));
    // A rotated file's last record is due to be closed.
    if (!checkpoint || (file.beside !== undefined && checkpoint.openRecord.length > 0)) return false;
    file.checkpoint = Object.assign(checkpoint, { path: file.path });
    return true;
  }

  /** Two logs with the same text may make the same archive, so it does not count while the first is where it was. */
  inArchive(signature: string, path: string): Checkpoint | undefined {
    const checkpoint = this.#byArchive.get(signature);
    return checkpoint?.path === path || checkpoint?.readWhole === undefined || !this.#states.has(checkpoint.readWhole)
      ? checkpoint
      : undefined;
  }

  /** The logs that a file may hold. One that was rotated away from the file's name counts only if its text is unique. */
  candidatesFor({ path, stats }: WatchedFile, head: Excerpt): Checkpoint[] {
    const alike = this.#byHead.get(keyOf(fingerprintOf(head))) ?? [];
    const isRotated = (other?: string) =>
      other !== undefined && withTarget(path).some((log) => isRotationOf(log, other));
    return alike.filter((checkpoint) => {
      if (checkpoint.file === birthOf(stats) || this.#added.has(checkpoint)) return true;
      return !(isRotated(this.#paths.get(checkpoint.file)) || isRotated(checkpoint.path)) || isUnique(head);
    });
  }

  /** A copy does not take the place of the file that the log is written to, while that is there. */
  noteWritten(checkpoint: Checkpoint, { stats }: LogFile): void {
    if (!this.#paths.has(checkpoint.file)) checkpoint.file = birthOf(stats);
  }

  noteArchive(checkpoint: Checkpoint, signature: string): void {
    checkpoint.archives.push(signature);
    this.#byArchive.set(signature, checkpoint);
  }

  /** `names` are all that were ever polled. `isFirst` says that the last poll was an earlier run's. */
  endPoll({ files, missing }: WatchList, names: ReadonlySet<string>, isFirst: boolean): void {
    const polled = new Map([...missing, ...files].map((file) => [file.path, file]));
    const isCurrent = ({ path, isGone, beside }: WatchedFile) =>
      !isGone && beside === undefined && !isRotatedAmong(resolve(path), names);
    const held = new Set(files.map(({ checkpoint }) => checkpoint));
    const current = new Map(files.filter(isCurrent).map((file) => [file.checkpoint, file]));
    for (const checkpoint of this.checkpoints) {
      const { path, status } = checkpoint;
      const file = current.get(checkpoint);
      if (file) {
        checkpoint.path = file.path;
        checkpoint.status = Date.now() - Number(file.stats.mtimeMs) < HOUR ? 'active' : 'idle';
      } else if (held.has(checkpoint)) {
        checkpoint.status = 'closed';
      } else if (status === 'active' || status === 'idle') {
        const successor = polled.get(path);
        // A file that cannot be read shows nothing. Nor does an old log that is gone, as old logs are deleted.
        const hasVanished = status === 'active' && names.has(resolve(path)) && !statsOf(path);
        const isGone = successor && 'stats' in successor ? !successor.error : hasVanished;
        if (isGone) checkpoint.status = isFirst ? 'lost' : 'closed';
      }
    }
  }
}
