import { fstatSync } from 'node:fs';
import { describeError, RipsawError } from '../base/errors.ts';
import { plural } from '../base/wording.ts';
import { cutsAnywhere, nextRecordStart } from '../formats/cutting/boundaries.ts';
import type { Format } from '../formats/format.ts';
import type { ReadOptions } from '../formats/read-options.ts';
import { buildFormat } from '../formats/registry.ts';
import { BinaryError, checkIsText } from '../io/binary-files.ts';
import type { Reader } from '../io/reader.ts';
import { openIfStill } from '../io/stats.ts';
import { type Copying, ENTRY_BYTES, type Ending, type Entry, EntryCutter } from './entries.ts';
import { LogFile } from './log-file.ts';
import { type History, type Mark, newPlace, type Place, startAlike } from './place.ts';
import { recognise } from './recognise.ts';
import { isAbsence, type Named, versionOf, type Watched, WatchList } from './watch-list.ts';
import { inspectSoFar, YOUNG_BYTES } from './young-log.ts';

interface TrackerOptions extends ReadOptions {
  /** The files to read, as of now. */
  list(): Promise<Named[]>;
  /** From an earlier run. */
  history?: History;
  /** Whether a record to which lines might be added is taken once its file is quiet, and not only when the next starts. */
  takesOpenRecords?: boolean;
  /** Whether there will be more than one look. */
  follows: boolean;
  fromEnd?: boolean;
  /** Reads every file as this, without detection. */
  readsAs?: Format;
  copyOf?: Copying['copyOf'];
  signal?: AbortSignal;
}

/** In milliseconds: the time between looks, and how long a file must be quiet for its last record to count as whole. */
export const BETWEEN_LOOKS = 200;
const QUIET = 300;
/** Its writer may take this long to notice that a file was rotated. */
const DRAINING = 30_000;
/** Any more are opened for each read, and after a rotation are found only by their names. */
const MAX_HELD_FILES = 500;

/** Hands out each record of some logs once, whatever becomes of the files that hold them. */
export class Tracker {
  readonly places: Place[];
  readonly watchList = new WatchList();
  /** Of stored bytes, in the current look. */
  readonly progress = { bytes: 0, totalBytes: 0 };
  readonly #options: TrackerOptions;
  readonly #copying: Copying;
  readonly #names: Set<string>;
  readonly #older: Mark[];
  readonly #skipped: Mark[];
  #skipsPast: boolean;
  #isFirstLook = true;

  constructor(options: TrackerOptions) {
    this.#options = options;
    const { places = [], names = [], older = [], skipped = [] } = options.history ?? {};
    [this.places, this.#names, this.#older, this.#skipped] = [places, new Set(names), older, skipped];
    this.#skipsPast = options.fromEnd === true && !options.history;
    this.#copying = { buffer: Buffer.allocUnsafeSlow(ENTRY_BYTES + 1), copyOf: options.copyOf ?? Buffer.from };
  }

  get history(): History {
    return { places: this.places, names: [...this.#names], older: this.#older, skipped: this.#skipped };
  }

  /** What is new since the last look. `isLast` takes every file for quiet. */
  async *look(isLast = false): AsyncGenerator<Entry> {
    this.watchList.update(await this.#options.list());
    const { files } = this.watchList;
    const due = files.flatMap((file) => {
      const ending = this.#endingIfDue(file, isLast);
      return ending ? [{ file, ending }] : [];
    });
    // The rest of a rotated log comes before the log that followed it.
    if (!this.#isFirstLook) due.sort((left, right) => Number(left.file.stats.mtimeNs - right.file.stats.mtimeNs));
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
    this.#isFirstLook = false;
    this.#skipsPast = false;
  }

  close(): void {
    for (const file of this.watchList.files) this.watchList.release(file);
  }

  #endingIfDue({ read, stats, isGone, beside, place, note }: Watched, isLast: boolean): Ending | undefined {
    const { takesOpenRecords } = this.#options;
    const isDrained = beside !== undefined && Date.now() - Number(stats.mtimeMs) > DRAINING;
    if (read?.version !== versionOf(stats)) return isDrained ? 'final' : isLast && takesOpenRecords ? 'quiet' : 'open';
    const quietFor = performance.now() - read.at;
    if (isGone ? quietFor > DRAINING : isDrained && place && note) return 'final';
    // A half-written line shows that more is coming.
    const isQuiet = isLast || (quietFor > QUIET && !note);
    return takesOpenRecords && isQuiet && place?.openRecord.length ? 'quiet' : undefined;
  }

  /** Returns whether the file is of a kind that grows. A failure stays with the file, until that changes. */
  async *#visit(watched: Watched, ending: Ending): AsyncGenerator<Entry, boolean> {
    Object.assign(watched, { error: undefined, note: undefined, place: undefined });
    try {
      watched.descriptor ??= openIfStill(watched.path, watched.identity);
      if (watched.descriptor === undefined) return false;
      const stats = fstatSync(watched.descriptor, { bigint: true });
      watched.read = { version: versionOf(stats), at: performance.now() };
      const file = new LogFile(watched.descriptor, stats, this.#options);
      const before = this.progress.bytes;
      let passed: number | undefined;
      for await (const entry of this.#read(watched, file, file.signature ? 'final' : ending)) {
        passed ??= file.isPlain && 'start' in entry ? entry.start : 0;
        this.progress.bytes = before + file.position - passed;
        yield entry;
      }
      this.progress.totalBytes -= passed ?? file.size;
      return file.signature === undefined;
    } catch (error) {
      this.#options.signal?.throwIfAborted();
      // It was renamed since the listing.
      if (isAbsence(error)) return false;
      if (!(error instanceof RipsawError || (error as NodeJS.ErrnoException).syscall)) throw error;
      Object.assign(watched, { error: describeError(error), isBinary: error instanceof BinaryError });
      return false;
    }
  }

  async *#read(watched: Watched, file: LogFile, ending: Ending): AsyncGenerator<Entry> {
    const { signature } = file;
    watched.place =
      signature === undefined ? undefined : this.places.find(({ archives }) => archives.includes(signature));
    if (watched.place) watched.place.path = watched.path;
    if (watched.place || file.size === 0) return;

    const head = await file.head();
    if (head.bytes.length === 0) return;
    const known = await recognise(file, head, this.places);
    if (known && !known.reader) {
      watched.note = `passed over; it is a shorter copy of ${known.place.path}, which has been read further.`;
    } else if (known?.reader) {
      const { place, reader } = known;
      if (head.bytes.length > place.head.bytes.length) place.head = head;
      yield* this.#readOn(watched, file, place, ending, reader);
    } else if (this.#isWanted(watched, file, head)) {
      yield* this.#readNew(watched, file, head, ending);
    }
  }

  /** Whether a log that is not known yet is to be read. If it is never to be, that is noted. */
  #isWanted({ role, beside = '' }: Watched, { signature }: LogFile, head: Mark): boolean {
    const isAmong = (heads: Mark[]) => heads.some((other) => startAlike(other, head));
    if (role === 'similar') return false;
    if (role === 'named' && signature === undefined) return true;
    if (isAmong(this.#skipped) || (role === 'rotated' && isAmong(this.#older))) return false;
    const passedOver = role === 'named' ? this.#skipsPast && this.#skipped : !this.#names.has(beside) && this.#older;
    if (passedOver) passedOver.push(head);
    return !passedOver;
  }

  async *#readNew(watched: Watched, file: LogFile, head: Mark, ending: Ending): AsyncGenerator<Entry> {
    const found = await inspectSoFar(file, watched.path, {
      ...this.#options,
      isFinal: ending === 'final',
      mayGuess: this.#skipsPast,
    });
    // It was truncated meanwhile, and the next look sees what became of it.
    if (!file.stillHas(head)) return;
    if (!found) {
      checkIsText(head.bytes);
      watched.note = 'left for later; it has too few whole lines to show its format.';
      return;
    }
    const { format, start, preamble } = found;
    const place = { ...newPlace(watched.path, found), head, file: file.birth };
    this.places.push(place);
    if (!this.#skipsPast) {
      yield { place, kind: 'preamble', tally: preamble };
      return yield* this.#readOn(watched, file, place, ending);
    }
    if (file.isPlain && cutsAnywhere(format) && file.size - YOUNG_BYTES > start)
      place.offset = nextRecordStart(format, file.descriptor, file.size - YOUNG_BYTES, file.size);
    for await (const _ of this.#readOn(watched, file, place, 'quiet'));
    place.from = place.offset;
  }

  /** `continued` stands at the offset of a place that was known. */
  async *#readOn(
    watched: Watched,
    file: LogFile,
    place: Place,
    ending: Ending,
    continued?: Reader,
  ): AsyncGenerator<Entry> {
    const reader = continued ?? (await file.textFrom(place.offset));
    try {
      Object.assign(watched, { place }).place.path = watched.path;
      let format = this.#options.readsAs ?? buildFormat(place.format);
      // A few lines can mislead, so detection is repeated until it has had all that it would look at.
      if (continued && place.offset - place.head.at < YOUNG_BYTES && !format.changes) {
        const found = await inspectSoFar(file, watched.path, this.#options);
        if (found && found.start <= place.offset && !found.format.spec.isGuess && file.stillHas(place.head))
          format = found.format;
      }
      const cutter = new EntryCutter(place, format, this.#copying);
      const { offset, head } = place;
      for await (const chunk of reader) {
        if (!file.stillHas(head)) break;
        yield* cutter.take(chunk);
      }
      yield* cutter.pause(ending);
      if (place.offset > offset) place.file = file.birth;
      if (file.signature) place.archives.push(file.signature);
      if (cutter.unfinished > 0)
        watched.note = `its last record is not complete, so its ${plural(cutter.unfinished, 'byte')} wait.`;
    } finally {
      await reader.close();
    }
  }
}
