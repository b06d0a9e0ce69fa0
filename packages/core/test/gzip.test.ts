// Ripsaw inflates with its own code. zlib is the reference.
import { constants, createGzip, gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { decodeText } from '../src/index.ts';
import { MAKERS } from './support/lines.ts';
import { seeded } from './support/random.ts';
import { attempt, bytesOf, cut, run } from './support/streams.ts';

const random = seeded(Number(process.env.SEED ?? 1));
const { Z_DEFAULT_STRATEGY, Z_FILTERED, Z_HUFFMAN_ONLY, Z_RLE, Z_FIXED } = constants;

/** The first line keeps it from being taken for another encoding. */
function content(pieces) {
  const piece = () =>
    random.pick([
      () => Buffer.from(random.times(1 + random.below(60), () => `${MAKERS.combined.line(random)}\n`).join('')),
      () => Buffer.from(random.times(random.below(3000), () => random.below(256))),
      // Bytes of very uneven frequency get the longest codes.
      () =>
        Buffer.from(random.times(random.below(20_000), () => Math.floor(-Math.log2(random.fraction() + 1e-9) * 1.3))),
      () => Buffer.alloc(random.below(40_000), 'abcdefghijklmnopqrstuvwxyz'.repeat(2).slice(random.below(52))),
    ])();
  return Buffer.concat([Buffer.from('a line of text\n'), ...random.times(pieces, piece)]);
}

const packed = (bytes) =>
  gzipSync(bytes, {
    level: random.below(10),
    memLevel: 1 + random.below(9),
    windowBits: 9 + random.below(7),
    strategy: random.pick([Z_DEFAULT_STRATEGY, Z_DEFAULT_STRATEGY, Z_FILTERED, Z_HUFFMAN_ONLY, Z_RLE, Z_FIXED]),
  });

test('whatever zlib writes comes back, in any chunks', async () => {
  for (let round = 0; round < 250; round++) {
    const isLarge = round % 10 === 0;
    const members = random.times(1 + random.below(2), () => content(random.below(isLarge ? 150 : 4)));
    const most = isLarge ? 300_000 : random.pick([30, 2000]);
    const chunks = cut(Buffer.concat(members.map(packed)), () => 1 + random.below(most));
    expect((await bytesOf(chunks, decodeText())).equals(Buffer.concat(members)), `round ${round}`).toBe(true);
  }
});

test('a damaged file fails exactly if zlib refuses it', async () => {
  const files = random.times(12, () => packed(content(1 + random.below(2))));
  for (let round = 0; round < 1500; round++) {
    const bytes = Buffer.from(random.pick(files));
    // Most often in the first block's header.
    const at = 10 + Math.floor(random.fraction() ** 4 * (bytes.length - 10));
    bytes[at] ^= 1 << random.below(8);
    const expected = await Promise.resolve(bytes)
      .then(gunzipSync)
      .catch(() => undefined);
    const { items, error } = await attempt(bytes, decodeText());
    expect(error?.message, `round ${round}`).toEqual(
      expected ? undefined : expect.stringMatching(/^the gzip data (?:is damaged|ends too soon)/),
    );
    if (expected) expect(Buffer.concat(items).equals(expected)).toBe(true);
  }
});

test('a file that was cut short gives all that zlib can make of it', async () => {
  for (let round = 0; round < 200; round++) {
    const whole = packed(content(2));
    const start = whole.subarray(0, 12 + random.below(whole.length - 12));
    const expected = gunzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH });
    const { items, error } = await attempt(start, decodeText());
    expect([error?.message, Buffer.concat(items).equals(expected)]).toEqual([
      expect.stringContaining('cut short'),
      true,
    ]);
  }
});

test('what a live writer has flushed comes out at once', async () => {
  const gzip = createGzip();
  gzip.write('the first line\n');
  gzip.flush(constants.Z_SYNC_FLUSH);
  expect(String(await run(gzip.compose(decodeText()).take(1)))).toBe('the first line\n');
});
