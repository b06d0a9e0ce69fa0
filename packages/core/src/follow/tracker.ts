import { describeError, RipsawError } from '../base/errors.ts';
import { StallError } from '../base/regex-limit.ts';
import { plural } from '../base/wording.ts';
import { cutsAnywhere, nextRecordStart } from '../formats/cutting/boundaries.ts';
import type { Format } from '../formats/format.ts';
import type { ReadSettings } from '../formats/read-options.ts';
import { buildFormat } from '../formats/registry.ts';
import { BinaryError, checkIsText } from '../io/binary-files.ts';
import { LocalFile, openIfStill } from '../io/local-file.ts';
import { type Checkpoint, type History, newCheckpoint } from './checkpoint.ts';
import { DETECTION_BYTES, inspectSoFar } from './early-detection.ts';
import { type Copying, ENTRY_BYTES, type Ending, type Entry, EntryCutter } from './entries.ts';
import { agrees, type Excerpt, type Fingerprint, fingerprintOf, keyOf } from './fingerprint.ts';
import { KnownLogs, stateOf } from './known-logs.ts';
import { birthOf, LogFile } from './log-file.ts';
import { type Continuation, recognise } from './recognise.ts';
import { looksRotated } from './rotated-names.ts';
import { readFor, SavedFormats } from './saved-formats.ts';
import { isAbsence, type Named, versionOf, type WatchedFile, WatchList } from './watch-list.ts';

interface TrackerOptions {
  read: ReadSettings;
  /** The files to read, as of now. */
  list(): Promise<Named[]>;
  /** From an earlier run. */
  history?: History;
  /** Whether a record to which lines might be added is taken once its file is quiet, and not only when the next starts. */
  takesOpenRecords?: boolean;
  /** Whether the first poll takes such records at once, so that all that is there at the start comes in it. */
  takesWholePast?: boolean;
  /** Whether there will be more than one poll. */
  follows: boolean;
  fromEnd?: boolean;
  /** By identity: where to start in files of the first poll. Infinity is their end. */
  starts?: Map<string, number>;
  /** Reads every file as this, without detection. */
  readsAs?: Format;
  copyOf?: Copying['copyOf'];
  signal?: AbortSignal;
}

/** In milliseconds: the time between polls, and how long a file must be quiet for its last record to count as whole. */
export const POLL_INTERVAL = 200;
const QUIET = 300;
/** Its writer may take this long to notice that a file was rotated. */
const DRAINING = 30_000;
/** Any more are opened for each read, and after a rotation are found only by their names. */
const MAX_HELD_FILES = 500;

/** A log, and the file that it is being read from. */
interface OpenLog {
  watched: WatchedFile;
  file: LogFile;
  head: Excerpt;
  checkpoint: Checkpoint;
}

const rankOf = ({ path }: WatchedFile) => Number(!looksRotated(path));

/** Hands out each record of some logs once, whatever becomes of the files that hold them. */
export class Tracker {
  readonly logs: KnownLogs;
  readonly watchList = new WatchList();
  /** Of stored bytes, in the current poll. */
  readonly progress = { bytes: 0, totalBytes: 0 };
  readonly #options: TrackerOptions;
  readonly #copying: Copying;
  readonly #formats: SavedFormats;
  readonly #names: Set<string>;
  readonly #older: Fingerprint[];
  readonly #skipped: Fingerprint[];
  #isFirstPoll = true;

  constructor(options: TrackerOptions) {
    this.#options = options;
    const { checkpoints = [], names = [], older = [], skipped = [] } = options.history ?? {};
    this.logs = new KnownLogs(checkpoints);
    [this.#names, this.#older, this.#skipped] = [new Set(names), older, skipped];
    this.#formats = new SavedFormats(options.read);
    this.#copying = { buffer: Buffer.allocUnsafeSlow(ENTRY_BYTES + 1), copyOf: options.copyOf ?? Buffer.from };
  }

  get history(): History {
    return { checkpoints: this.logs.checkpoints, names: [...this.#names], older: this.#older, skipped: this.#skipped };
  }

  /** What is new since the last poll. `isLast` takes every file for quiet. */
  async *poll(isLast = false): AsyncGenerator<Entry> {
    this.watchList.update(await this.#options.list());
    const { files } = this.watchList;
    this.logs.startPoll(files);
    const unchanged = new Set(files.filter((file) => !this.#options.follows && this.logs.isUnchanged(file)));
    for (const file of unchanged) await this.#formats.reviewUnopened(file, this.#options.signal);
    const due = files.flatMap((file) => {
      if (unchanged.has(file)) return [];
      const ending = this.#endingIfDue(file, isLast);
      return ending ? [{ file, ending }] : [];
    });
    // The rest of a rotated log comes before the log that followed it.
    if (!this.#isFirstPoll || this.#options.history)
      due.sort(
        ({ file: left }, { file: right }) =>
          rankOf(left) - rankOf(right) || Number(left.stats.mtimeNs - right.stats.mtimeNs),
      );
    Object.assign(this.progress, {
      bytes: 0,
      totalBytes: due.reduce((sum, { file }) => sum + Number(file.stats.size), 0),
    });

    let held = files.filter(({ descriptor }) => descriptor !== undefined).length;
    for (const { file, ending } of due) {
      const wasHeld = file.descriptor !== undefined;
      const isGrowing = yield* this.#visit(file, ending);
      const isWorthHolding = this.#options.follows && isGrowing && file.role === 'named' && held < MAX_HELD_FILES;
      if (wasHeld ? ending === 'final' : !isWorthHolding) this.watchList.release(file);
      else if (!wasHeld) held++;
    }
    for (const name of this.watchList.logNames) this.#names.add(name);
    this.logs.endPoll(this.watchList, this.#names, this.#isFirstPoll);
    this.#isFirstPoll = false;
  }

  close(): void {
    for (const file of this.watchList.files) this.watchList.release(file);
  }

  #startIn({ identity }: WatchedFile): number {
    const { fromEnd, history, starts } = this.#options;
    if (!this.#isFirstPoll || history) return 0;
    return fromEnd ? Number.POSITIVE_INFINITY : (starts?.get(identity) ?? 0);
  }

  #skipsPast(watched: WatchedFile): boolean {
    return this.#startIn(watched) === Number.POSITIVE_INFINITY;
  }

  #endingIfDue({ read, stats, isGone, beside, checkpoint, note }: WatchedFile, isLast: boolean): Ending | undefined {
    const { takesOpenRecords, takesWholePast } = this.#options;
    const takesAll = takesOpenRecords && (isLast || (takesWholePast && this.#isFirstPoll));
    const isDrained = beside !== undefined && Date.now() - Number(stats.mtimeMs) > DRAINING;
    if (read?.version !== versionOf(stats)) return isDrained ? 'final' : takesAll ? 'quiet' : 'open';
    const quietFor = performance.now() - read.at;
    if (isGone ? quietFor > DRAINING : isDrained && checkpoint && note) return 'final';
    // A half-written line shows that more is coming.
    const isQuiet = isLast || (quietFor > QUIET && !note);
    return takesOpenRecords && isQuiet && checkpoint?.openRecord.length ? 'quiet' : undefined;
  }

  /** Returns whether the file is of a kind that grows. A failure stays with the file, until that changes. */
  async *#visit(watched: WatchedFile, ending: Ending): AsyncGenerator<Entry, boolean> {
    Object.assign(watched, { error: undefined, note: undefined, checkpoint: undefined });
    try {
      watched.descriptor ??= openIfStill(watched.path, watched.identity)?.descriptor;
      if (watched.descriptor === undefined) return false;
      const source = new LocalFile(watched.descriptor);
      watched.read = { version: versionOf(source.stats), at: performance.now() };
      const file = await LogFile.of(source, { encoding: this.#options.read.encoding, signal: this.#options.signal });
      const before = this.progress.bytes;
      let passed: number | undefined;
      for await (const entry of this.#read(watched, file, file.signature ? 'final' : ending)) {
        passed ??= file.isPlain && 'start' in entry ? entry.start : 0;
        this.progress.bytes = before + file.position - passed;
        yield entry;
      }
      this.progress.totalBytes -= passed ?? source.size;
      return file.signature === undefined;
    } catch (error) {
      this.#options.signal?.throwIfAborted();
      if (error instanceof StallError) throw new StallError(error.stall, watched.path);
      // It was renamed since the listing.
      if (isAbsence(error)) return false;
      if (!(error instanceof RipsawError || (error as NodeJS.ErrnoException).syscall)) throw error;
      Object.assign(watched, { error: describeError(error), isBinary: error instanceof BinaryError });
      return false;
    }
  }

  async *#read(watched: WatchedFile, file: LogFile, ending: Ending): AsyncGenerator<Entry> {
    watched.checkpoint = file.signature === undefined ? undefined : this.logs.inArchive(file.signature, watched.path);
    if (watched.checkpoint) Object.assign(watched.checkpoint, { path: watched.path, readWhole: stateOf(file.stats) });
    if (watched.checkpoint) return this.#formats.review(watched.checkpoint, file);
    if (file.source.size === 0) return;

    const head = await file.head();
    if (head.bytes.length === 0) return;
    const known = await recognise(file, head, this.logs.candidatesFor(watched, head));
    if (known?.continuation) {
      const { checkpoint, continuation } = known;
      if (head.bytes.length > checkpoint.head.length) checkpoint.head = fingerprintOf(head);
      yield* this.#readOn({ watched, file, head, checkpoint }, ending, continuation);
    } else if (known) {
      watched.note = `passed over; it is a shorter copy of ${known.checkpoint.path}, which has been read further.`;
    } else if (this.#isWanted(watched, file, head)) {
      yield* this.#readNew(watched, file, head, ending);
    }
  }

  /** Whether a log that is not known yet is to be read. If it is never to be, that is noted. */
  #isWanted(watched: WatchedFile, { signature, storedHead }: LogFile, head: Excerpt): boolean {
    const { role, beside = '' } = watched;
    if (role === 'similar') return false;
    if (role === 'named' && signature === undefined) return true;
    const own = fingerprintOf(head);
    const isAmong = (heads: Fingerprint[]) =>
      (signature === undefined ? [head] : [head, storedHead]).some((known) => {
        const key = keyOf(fingerprintOf(known));
        return heads.some((other) => keyOf(other) === key && agrees(other, known));
      });
    if (isAmong(this.#skipped) || (role === 'rotated' && isAmong(this.#older))) return false;
    const passedOver =
      role === 'named' ? this.#skipsPast(watched) && this.#skipped : !this.#names.has(beside) && this.#older;
    if (passedOver) passedOver.push(own);
    return !passedOver;
  }

  async *#readNew(watched: WatchedFile, file: LogFile, head: Excerpt, ending: Ending): AsyncGenerator<Entry> {
    const { read, readsAs } = this.#options;
    const found = await inspectSoFar(file, watched.path, readFor(read, { rotatedFrom: watched.beside }), {
      readsAs,
      isFinal: ending === 'final',
      mayGuess: this.#skipsPast(watched),
    });
    // It was truncated meanwhile, and the next poll sees what became of it.
    if (!(await file.stillHas(head))) return;
    if (!found) {
      checkIsText(head.bytes);
      watched.note = 'left for later; it has too few whole lines to show its format.';
      return;
    }
    const { format, start, preamble } = found;
    const checkpoint = {
      ...newCheckpoint(watched.path, found),
      head: fingerprintOf(head),
      file: birthOf(file.stats),
      detector: this.#formats.detector,
    };
    const log = { watched, file, head, checkpoint };
    this.logs.add(checkpoint);
    if (!this.#skipsPast(watched)) {
      const from = this.#startIn(watched);
      if (from > start) Object.assign(checkpoint, { offset: from, from });
      else yield { checkpoint, kind: 'preamble', tally: preamble };
      return yield* this.#readOn(log, ending);
    }
    const lastPart = file.source.size - DETECTION_BYTES;
    if (file.isPlain && cutsAnywhere(format) && lastPart > start)
      checkpoint.offset = await nextRecordStart(format, file.source, lastPart);
    for await (const _ of this.#readOn(log, 'quiet'));
    checkpoint.from = checkpoint.offset;
  }

  async *#readOn(
    { watched, file, head, checkpoint }: OpenLog,
    ending: Ending,
    known?: Continuation,
  ): AsyncGenerator<Entry> {
    const { read, readsAs } = this.#options;
    const reader = known?.reader ?? (await file.textFrom(checkpoint.offset));
    try {
      watched.checkpoint = checkpoint;
      Object.assign(checkpoint, { path: watched.path, readWhole: undefined });
      let format = readsAs ?? buildFormat(checkpoint.format);
      await this.#formats.review(checkpoint, file);
      // A few lines can mislead, so detection is repeated until it has had all that it would look at.
      if (known && checkpoint.offset - head.at < DETECTION_BYTES && !format.changes && !checkpoint.detectedAs) {
        const found = await inspectSoFar(file, watched.path, readFor(read, { known: format.spec }), { readsAs });
        if (found && found.start <= checkpoint.offset && !found.format.spec.isGuess && (await file.stillHas(head)))
          format = found.format;
      }
      const cutter = new EntryCutter(checkpoint, format, this.#copying, known?.tail);
      const { offset } = checkpoint;
      for await (const chunk of reader) {
        if (!(await file.stillHas(head))) break;
        yield* cutter.take(chunk);
      }
      yield* cutter.pause(ending);
      if (checkpoint.offset > offset) this.logs.noteWritten(checkpoint, file);
      if (file.signature) this.logs.noteArchive(checkpoint, file.signature);
      if (cutter.unfinished === 0) checkpoint.readWhole = stateOf(file.stats);
      else watched.note = `its last record is not complete, so its ${plural(cutter.unfinished, 'byte')} wait.`;
    } finally {
      await reader.close();
    }
  }
}
