import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { analyze, startPool } from '../src/index.ts';

const API = join(import.meta.dirname, '../../../examples/api.ndjson');

test('more runs than a pool takes at once all end, and an abort stops only its own', async () => {
  const pool = await startPool({ workers: 2, scans: 2 });
  onTestFinished(() => pool.close());
  const stop = new AbortController();
  const options = { pool, rangeSize: '4KB' };
  const aborted = analyze(API, { ...options, signal: stop.signal, onProgress: () => stop.abort(new Error('stopped')) });
  const others = Array.from({ length: 6 }, () => analyze(API, options));
  await expect(aborted).rejects.toThrow('stopped');
  expect(await Promise.all(others)).toEqual(Array(6).fill(await analyze(API)));
});
