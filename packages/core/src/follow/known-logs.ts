import type { BigIntStats } from 'node:fs';
import { entryOf } from '../base/collections.ts';
import { HOUR } from '../base/units.ts';
import { statsOf } from '../io/stats.ts';
import type { Checkpoint } from './checkpoint.ts';
import { type Excerpt, fingerprintOf, keyOf } from './fingerprint.ts';
import { birthOf, type LogFile } from './log-file.ts';
import { isRotationOf, looksRotated } from './rotated-names.ts';
import { type WatchedFile, type WatchList, withTarget } from './watch-list.ts';

/** Any write, and any change of its times, gives a file another. */
export const stateOf = (stats: BigIntStats) => `${birthOf(stats)}:${stats.size}:${stats.ctimeNs}`;

const STAMP = /\d:\d\d|\d{9}/;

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

  /**
   * The logs that a file may hold. One that was rotated away from the file's name is not among them, because a new log
   * may start with the same lines. Lines with stamps do not repeat, so for those it takes a rename to show that.
   */
  candidatesFor({ path, stats }: WatchedFile, head: Excerpt): Checkpoint[] {
    const alike = this.#byHead.get(keyOf(fingerprintOf(head))) ?? [];
    return alike.filter((checkpoint) => {
      if (checkpoint.file === birthOf(stats) || this.#added.has(checkpoint)) return true;
      const isRotated = (other?: string) =>
        other !== undefined && withTarget(path).some((log) => isRotationOf(log, other));
      if (isRotated(this.#paths.get(checkpoint.file))) return false;
      return !isRotated(checkpoint.path) || STAMP.test(head.bytes.toString('latin1'));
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

  /** `isFirst` says that no file was held open since the last poll, which was an earlier run's. */
  endPoll({ files, missing }: WatchList, isFirst: boolean): void {
    const holders = new Map(files.map((file) => [file.checkpoint, file]));
    const polled = new Map([...missing, ...files].map((file) => [file.path, file]));
    for (const checkpoint of this.checkpoints) {
      const { path, status, archives } = checkpoint;
      const holder = holders.get(checkpoint);
      if (holder) {
        const isRecent = Date.now() - Number(holder.stats.mtimeMs) < HOUR;
        checkpoint.status =
          holder.isGone || archives.length > 0 || looksRotated(path) ? 'closed' : isRecent ? 'active' : 'idle';
      } else if (status === 'active' || status === 'idle') {
        const successor = polled.get(path);
        // A file that cannot be read shows nothing. Nor does an old log that is gone, as old logs are deleted.
        const isGone = successor && 'stats' in successor ? !successor.error : status === 'active' && !statsOf(path);
        if (isGone) checkpoint.status = isFirst ? 'lost' : 'closed';
      }
    }
  }
}
