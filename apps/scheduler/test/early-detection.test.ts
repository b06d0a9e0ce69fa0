import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { analyze } from '../src/index.ts';

function resume(text: string) {
  const folder = mkdtempSync(join(tmpdir(), 'ripsaw-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'trail.json'), text);
  return analyze(join(folder, 'trail.json'), { state: join(folder, 'state'), agg: ['count'] });
}

const EVENT = '{"eventTime":"2025-03-04T10:00:00Z"}';

test('a whole document of records without a line feed cannot be resumed', async () => {
  await expect(resume(`{"Records":[${EVENT}]}`)).rejects.toThrow('cannot be followed or resumed');
});

test('a record without a line feed is left for later', async () => {
  expect((await resume(EVENT)).warnings.join()).toContain('left for later');
});
