import type { Writable } from 'node:stream';
import { LINE_FEED } from '../../base/bytes.ts';
import { RipsawError, writeError } from '../../base/errors.ts';
import { checkOptions, checkWholeNumber, type Size, toBytes } from '../../base/options.ts';
import { targetOf } from '../../base/paths.ts';
import { wholeLineBlocks } from '../parse/line-blocks.ts';
import { chunksOf, sink } from '../stage.ts';
import { FileSeries } from './file-series.ts';

export interface RotatingFileOptions {
  /** The most bytes in a file, before compression. A line that is longer gets a file to itself. */
  maxBytes: Size;
  /** Whether full files are compressed. */
  gzip?: boolean;
  /** How many full files are kept; the oldest go. All by default. A file such as `path.2024` is never one of them. */
  keep?: number;
}

async function appendLines(files: FileSeries, lines: Buffer, maxBytes: number): Promise<void> {
  for (let rest = lines; rest.length > 0; ) {
    const fitting = rest.subarray(0, Math.max(0, maxBytes - files.size)).lastIndexOf(LINE_FEED) + 1;
    if (fitting === 0 && files.size > 0) await files.rotate();
    else {
      const length = fitting || rest.indexOf(LINE_FEED) + 1;
      await files.append(rest.subarray(0, length));
      rest = rest.subarray(length);
    }
  }
}

/**
 * Appends whole lines to `path`. When the next would not fit, the file becomes `path.1`, the next time `path.2`, and
 * so on, so the highest number is the newest. It adds no line ends, so what `splitLines` gives needs them put back.
 *
 * @example
 * await pipeline(events, toNdjson(), rotatingFile('events.log', { maxBytes: '100MB', gzip: true, keep: 10 }));
 */
export function rotatingFile(path: string | URL, options: RotatingFileOptions): Writable {
  checkOptions(options, 'maxBytes gzip keep');
  const maxBytes = toBytes('maxBytes', options.maxBytes);
  checkWholeNumber('keep', options.keep, 0);
  const files = new FileSeries(targetOf(path), options);
  return sink<Buffer>('bytes', async (input, signal) => {
    try {
      await files.open(signal);
      for await (const { bytes } of wholeLineBlocks(chunksOf(input))) await appendLines(files, bytes, maxBytes);
    } catch (cause) {
      throw cause instanceof RipsawError || signal.aborted ? cause : writeError(String(path), cause);
    } finally {
      await files.close();
    }
  });
}
