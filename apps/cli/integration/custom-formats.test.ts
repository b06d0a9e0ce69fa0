import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, startRedis } from '../../cluster/integration/support/redis.ts';
import { ripsaw, start } from '../test/support/run.ts';

test('a cluster reads a custom format of which its workers know nothing, and names inputs that lack a field', async (context) => {
  const { url, logs } = await startRedis(context);
  const [edge, other, formats] = ['edge.log', 'other.log', 'formats.json'].map((name) => join(logs, name));
  writeFileSync(edge, '503|ams\n200|fra\n'.repeat(5000));
  writeFileSync(other, '{"status":200}\n');
  writeFileSync(formats, JSON.stringify([{ name: 'edge', regex: String.raw`(?<status>\d+)\|(?<pop>\w+)` }]));
  const { child } = start(['worker', '--cluster', url, '--root', logs, '--workers', '1']);
  context.onTestFinished(() => void child.kill('SIGKILL'));
  let said = '';
  child.stderr.on('data', (text) => (said += text));
  await eventually(() => expect(said).toContain('is ready'));

  const query = ['--formats', formats, '--where', 'pop = ams', '--by', 'status', '--range-size', '20KB', '--json'];
  const { inputs, tables, warnings } = JSON.parse(ripsaw([edge, other, ...query, '--cluster', url]).stdout);
  expect(inputs.map(({ format }) => format)).toEqual(['edge', 'ndjson']);
  expect(tables.result.rows).toEqual([{ status: 503, count: 5000 }]);
  expect(warnings).toEqual([`${other}: no record has a value for "pop", which the filter tests.`]);
});
