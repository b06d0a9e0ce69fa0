// Detection in a log that may have only its first few lines yet.

import { Readable } from 'node:stream';
import { countLineFeeds, LINE_FEED } from '../base/bytes.ts';
import { RipsawError } from '../base/errors.ts';
import { emptyTally } from '../base/tally.ts';
import type { Format } from '../formats/format.ts';
import { type Inspection, inspect, LINES_TO_GIVE_UP } from '../formats/inspect.ts';
import { type ReadSettings, toClues } from '../formats/read-options.ts';
import { readRange } from '../io/byte-source.ts';
import { Reader } from '../io/reader.ts';
import { NO_BYTES } from './checkpoint.ts';
import type { LogFile } from './log-file.ts';

export const DETECTION_BYTES = 64 * 1024;

/** Its offsets are not those of its text, and it has no end to add to. */
export function checkCanGrow({ foldsLines }: Format): void {
  if (foldsLines)
    throw new RipsawError('input', 'is JSON that is not one record on each line, so it cannot be followed or resumed');
}

function isJson(bytes: Buffer): boolean {
  try {
    return typeof JSON.parse(bytes.toString()) === 'object';
  } catch {
    return false;
  }
}

interface DetectionOptions {
  readsAs?: Format;
  /** Whether the file will not grow. */
  isFinal?: boolean;
  mayGuess?: boolean;
}

/** Undefined while the file shows too little. */
export async function inspectSoFar(
  file: LogFile,
  path: string,
  read: ReadSettings,
  options: DetectionOptions,
): Promise<Inspection | undefined> {
  if (options.readsAs)
    return { format: options.readsAs, start: (await file.head()).at, preamble: emptyTally(), sample: NO_BYTES };
  const all =
    file.isPlain && file.source.size < DETECTION_BYTES && !options.isFinal
      ? await readRange(file.source, 0, DETECTION_BYTES)
      : undefined;
  const whole = all?.subarray(0, all.lastIndexOf(LINE_FEED) + 1);
  // A document of records often has no line feed, and will never get one.
  const document = whole?.length === 0 && all && isJson(all) ? all : undefined;
  if (whole?.length === 0 && !document) return undefined;
  const reader = whole ? new Reader<Buffer>(Readable.from([document ?? whole])) : await file.textFrom(0);
  try {
    const found = await inspect(reader, toClues(read, path, file.source.modified), {});
    if (found) checkCanGrow(found.format);
    const isTooSoon =
      !options.mayGuess && found?.format.spec.isGuess && whole && countLineFeeds(whole) < LINES_TO_GIVE_UP;
    return isTooSoon || document ? undefined : found;
  } finally {
    await reader.close();
  }
}
