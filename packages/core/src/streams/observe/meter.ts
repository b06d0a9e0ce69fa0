import { unlessAborted } from '../../base/abort.ts';
import { checkFunction, checkMilliseconds, checkOptions } from '../../base/options.ts';
import { byteStage, type Stage, withFacts } from '../stage.ts';

export interface MeterReading {
  readonly bytes: number;
  readonly chunks: number;
  /** From the first chunk until now, or until the end. */
  readonly seconds: number;
  readonly bytesPerSecond: number;
}

export interface MeterOptions {
  /** Called as chunks pass, at most once in `everyMs`, and at the end. */
  onProgress?: (reading: MeterReading) => unknown;
  /** 1,000 by default. */
  everyMs?: number;
}

/**
 * Passes bytes on and counts them. The reading is on the stream itself, at any time.
 *
 * @example
 * const sent = meter({ onProgress: ({ bytesPerSecond }) => console.error(bytesPerSecond) });
 */
export function meter(options: MeterOptions = {}): Stage<Buffer> & MeterReading {
  checkOptions(options, 'onProgress everyMs');
  const { onProgress = () => {}, everyMs = 1000 } = options;
  checkFunction('onProgress', onProgress);
  checkMilliseconds('everyMs', everyMs);
  let [bytes, chunks] = [0, 0];
  let [startedAt, endedAt]: (number | undefined)[] = [];
  const reading: MeterReading = {
    get bytes() {
      return bytes;
    },
    get chunks() {
      return chunks;
    },
    get seconds() {
      return startedAt === undefined ? 0 : ((endedAt ?? performance.now()) - startedAt) / 1000;
    },
    get bytesPerSecond() {
      return bytes === 0 ? 0 : bytes / reading.seconds;
    },
  };
  const stream = byteStage(async function* (input, signal) {
    let reportedAt: number | undefined;
    try {
      for await (const chunk of input) {
        const now = performance.now();
        startedAt ??= now;
        bytes += chunk.length;
        chunks++;
        yield chunk;
        if (now - (reportedAt ?? startedAt) < everyMs) continue;
        reportedAt = now;
        await unlessAborted(onProgress({ ...reading }), signal);
      }
    } finally {
      endedAt = performance.now();
    }
    await unlessAborted(onProgress({ ...reading }), signal);
  });
  return withFacts(stream, reading);
}
