// A log goes on in the format that its state has, or its totals would mix two readings. But a newer version, or a new
// custom format, may detect it as something else, and the user should know.
import { Pacer } from '../base/abort.ts';
import { RipsawError } from '../base/errors.ts';
import { zlib } from '../base/lazily.ts';
import { StallError } from '../base/regex-limit.ts';
import { toJson } from '../base/serialise/json.ts';
import { zonesOf } from '../base/time/zone.ts';
import { innermostOf } from '../formats/custom-formats.ts';
import { fieldsOf, readField } from '../formats/fields/sources.ts';
import type { Format, FormatSpec } from '../formats/format.ts';
import { type Inspection, inspect } from '../formats/inspect.ts';
import { type ReadSettings, toClues } from '../formats/read-options.ts';
import { buildFormat, FORMATS } from '../formats/registry.ts';
import { sampleRecords } from '../formats/sample.ts';
import { type LocalFile, openIfStill } from '../io/local-file.ts';
import { Reader } from '../io/reader.ts';
import type { Checkpoint } from './checkpoint.ts';
import { LogFile } from './log-file.ts';
import type { WatchedFile } from './watch-list.ts';

/** Filled in by the build. */
declare const VERSION: string | undefined;

/** After so many logs in a row that are read as before, a glance at the next is enough, as in a plain run. */
const AGREEMENTS_FOR_A_GLANCE = 20;
const COMPARED_RECORDS = 100;

/** A custom format's glob is for the name that a log has before it is rotated. */
export function readFor(read: ReadSettings, log: { known?: FormatSpec; rotatedFrom?: string }): ReadSettings {
  const label = log.known && innermostOf(log.known).label;
  const ownGlob = read.formats?.find(({ name }) => name === label)?.files;
  return {
    ...read,
    matchesGlob: (path, glob) => glob === ownGlob || read.matchesGlob?.(log.rotatedFrom ?? path, glob) === true,
  };
}

/** All of a spec but what depends on the file's age, or on how much of it there was. */
const essenceOf = ({ timeHints: _, mayBeLegacy: __, doubt: ___, ...spec }: FormatSpec) => JSON.stringify(spec);

/** A format may gain settings and fields. What counts is whether those that it had keep their values. */
function readAlike(saved: Format, { format: found, sample }: Inspection): boolean {
  if (saved.name !== found.name || innermostOf(saved.spec).source !== innermostOf(found.spec).source) return false;
  if (essenceOf(saved.spec) === essenceOf(found.spec) || saved.changes) return true;
  const [fields, zones] = [fieldsOf(saved), zonesOf({})];
  const valuesIn = (format: Format) => {
    const records = sampleRecords(format, sample);
    const rows = records.slice(0, COMPARED_RECORDS);
    return toJson([records.length, rows.map((row) => fields.map((field) => readField(format, row, field, zones)))]);
  };
  return valuesIn(saved) === valuesIn(buildFormat({ ...found.spec, timeHints: saved.spec.timeHints }));
}

async function* upTo(reader: Reader, bytes: number): AsyncGenerator<Buffer> {
  let left = bytes;
  for await (const chunk of reader) {
    yield chunk.subarray(0, left);
    left -= chunk.length;
    if (left <= 0) return;
  }
}

export function warnOfSavedFormat({ format, detectedAs }: Checkpoint): string | undefined {
  if (detectedAs === undefined) return undefined;
  const { name } = buildFormat(format);
  const now = detectedAs === name ? `another kind of ${name}` : detectedAs;
  return `goes on as ${name}, as the state was saved, but would now be detected as ${now}. To read it that way, delete the state or name a new one; the totals then start afresh.`;
}

/** Compares each log's saved format with what detection finds now. It does so once, and notes that in the checkpoint. */
export class SavedFormats {
  readonly detector: string;
  readonly #pacer = new Pacer();
  #agreements = 0;

  constructor(readonly read: ReadSettings) {
    const version = typeof VERSION === 'string' ? VERSION : '';
    const parts = [version, FORMATS.map(({ name }) => name), read.formats ?? []];
    this.detector = zlib().crc32(JSON.stringify(parts)).toString(36);
  }

  /** Detection gets only the text that the state has seen, so that what differs is detection and not the log. */
  async review(checkpoint: Checkpoint, file: LogFile): Promise<void> {
    if (checkpoint.detector === this.detector) return;
    const { format: known, path, offset, openRecord } = checkpoint;
    const saved = buildFormat(known);
    const clues = toClues({ ...readFor(this.read, { known }), strict: false }, path, file.source.modified);
    const expected = this.#agreements >= AGREEMENTS_FOR_A_GLANCE ? saved : undefined;
    const text = await file.textFrom(0);
    try {
      const found = await inspect(new Reader(upTo(text, offset + openRecord.length)), clues, { expected });
      const readsNothing = found?.format.spec.isGuess && sampleRecords(found.format, found.sample).length === 0;
      const differs = found && !readsNothing && !readAlike(saved, found);
      this.#agreements = differs ? 0 : this.#agreements + 1;
      Object.assign(checkpoint, { detector: this.detector, detectedAs: differs ? found.format.name : undefined });
    } finally {
      await text.close();
    }
  }

  /** For a file that has nothing new. If it cannot be read now, a later run looks at it. */
  async reviewUnopened({ checkpoint, path, identity }: WatchedFile, signal: AbortSignal | undefined): Promise<void> {
    if (!checkpoint || checkpoint.detector === this.detector) return;
    await this.#pacer.pause(signal);
    let source: LocalFile | undefined;
    try {
      source = openIfStill(path, identity);
      if (source) await this.review(checkpoint, await LogFile.of(source, { encoding: this.read.encoding, signal }));
    } catch (error) {
      if (error instanceof StallError) throw new StallError(error.stall, path);
      if (!(error instanceof RipsawError || (error as NodeJS.ErrnoException).syscall)) throw error;
    } finally {
      source?.close();
    }
  }
}
