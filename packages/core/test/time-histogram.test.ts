import { expect, test } from 'vitest';
import { ByteReader, ByteWriter } from '../src/base/binary.ts';
import { nextWidth, readTimeCounts, TimeHistogram } from '../src/exec/sketches/time-histogram.ts';
import { seeded } from './support/random.ts';

/** Counts the times directly, at each width in turn. */
function expectedCounts(times, limit) {
  for (let width = 1; ; width = nextWidth(width)) {
    const all = times.map((time) => Math.floor(time / width));
    const cells = [...new Set(all)].sort((left, right) => left - right);
    if (cells.length <= limit)
      return { width, cells, counts: cells.map((cell) => all.filter((other) => other === cell).length) };
  }
}

test('histograms merge to the exact counts, however the times are split and in any order', () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = seeded(seed);
    const limit = 2 + random.below(30);
    const [start, span] = [random.pick([1741082400, -500]), 10 ** random.below(9)];
    const times = random.times(random.below(200), () => (random.chance(0.02) ? 0 : start + random.below(span)));
    const histograms = random.times(1 + random.below(8), () => new TimeHistogram(limit));
    for (const time of times) random.pick(histograms).add(time);
    while (histograms.length > 1) {
      const writer = new ByteWriter();
      histograms.splice(random.below(histograms.length), 1)[0].write(writer);
      random.pick(histograms).merge(new ByteReader(writer.take()));
    }
    expect(readTimeCounts(histograms[0].toString()), `seed ${seed}`).toEqual(expectedCounts(times, limit));
  }
});
