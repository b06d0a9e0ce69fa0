import { unlessAborted } from '../../base/abort.ts';
import { describeError } from '../../base/errors.ts';
import { MAX_RECORD_BYTES } from '../../base/limits.ts';
import { checkOptions } from '../../base/options.ts';
import type { RejectedRecord } from '../../base/result.ts';
import type { Row, Value } from '../../base/value.ts';
import { parseJson } from '../../formats/json-value.ts';
import { Rejection } from '../../formats/parsed.ts';
import type { Chunks } from '../../io/chunks.ts';
import { checkEncoding, decode } from '../../io/decode.ts';
import { foldJson } from '../../io/fold-json.ts';
import type { DecodeOptions } from '../read/open-file.ts';
import { cargoOf, chunksOf, type Stage, stage } from '../stage.ts';
import { ArrayWatcher } from './array-watcher.ts';
import { readLines } from './read-lines.ts';
import { type ParseOptions, rejecter } from './rejects.ts';

export interface JsonOptions<InBatches extends boolean = boolean> extends ParseOptions<InBatches>, DecodeOptions {}

const NOT_UTF8 = new Rejection('has bytes that are not UTF-8; name the encoding');
const LONE_NULL = new Rejection('is null, which a Node stream can carry only inside a batch');

function parseLine(line: string, allowsNull: boolean): Value | Rejection | undefined {
  if (line[0] !== '{' && line.trim() === '') return undefined;
  try {
    // Files that were joined each bring their byte-order mark.
    const value = parseJson(line[0] === '\ufeff' ? line.slice(1) : line);
    return value === null && !allowsNull ? LONE_NULL : value;
  } catch (error) {
    return new Rejection(`invalid JSON: ${describeError(error)}`);
  }
}

/** `toLines` puts each document on a line, and `locate` turns a place there into one in the input. */
function jsonStage<Shown>(
  options: JsonOptions,
  toLines: (text: Chunks) => Chunks,
  locate: (reject: RejectedRecord) => RejectedRecord,
): Stage<Shown> {
  checkOptions(options, 'encoding onReject batches');
  checkEncoding(options.encoding);
  const reject = rejecter(options);
  const allowsNull = options.batches === true;
  return stage<Buffer, Value, Shown>('bytes', cargoOf(options), (input, signal) =>
    readLines<Value>(toLines(decode(chunksOf(input), options.encoding)), {
      maxBytes: MAX_RECORD_BYTES,
      parse: (line) => parseLine(line, allowsNull),
      onInvalidText: () => NOT_UTF8,
      reject: (found) => unlessAborted(reject(locate(found)), signal),
    }),
  );
}

/**
 * Bytes to the value on each line that is not blank. An integer that a float would change is a string of its digits.
 *
 * @example
 * await pipeline(openFile('events.ndjson'), parseNdjson({ onReject: console.warn }), save);
 */
export function parseNdjson<Item = Row>(options?: JsonOptions<false>): Stage<Item>;
export function parseNdjson<Item = Row>(options: JsonOptions<true>): Stage<Item[]>;
export function parseNdjson<Item>(options: JsonOptions<boolean> = {}): Stage<Item | Item[]> {
  return jsonStage(
    options,
    (text) => text,
    (reject) => reject,
  );
}

/**
 * The bytes of one JSON array, of any size, to its items. A missing closing bracket fails the stream.
 *
 * @example
 * await pipeline(openFile('export.json'), parseJsonArray(), toNdjson(), atomicFile('export.ndjson'));
 */
export function parseJsonArray<Item = Row>(options?: JsonOptions<false>): Stage<Item>;
export function parseJsonArray<Item = Row>(options: JsonOptions<true>): Stage<Item[]>;
export function parseJsonArray<Item>(options: JsonOptions<boolean> = {}): Stage<Item | Item[]> {
  const watcher = new ArrayWatcher();
  return jsonStage(
    options,
    (text) => foldJson(watcher.watch(text), { isOneArray: true }),
    (reject) => watcher.locate(reject),
  );
}
