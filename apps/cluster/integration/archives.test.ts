import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { flipped, tarOf, zipOf } from '../../../packages/core/test/support/archives.ts';
import { PACKED } from '../../../packages/core/test/support/packed-files.ts';
import { numbered } from '../../scheduler/test/support/files.ts';
import { startCluster } from './support/cluster.ts';

const MEMBERS = [
  ['a.log', `${numbered(5000)}not JSON\n`],
  ['b.csv', 'n,k\n5,x\n6,y\n'],
  ['c.gz', flipped(gzipSync(numbered(3)), -6)],
  ['d.tar.xz', PACKED.gnuTarXz],
  ['e.zip', zipOf([['f.log', numbered(4)]])],
];

test('members of archives give the result that they give here', async (context) => {
  const cluster = await startCluster(context);
  cluster.write('a.zip', zipOf(MEMBERS));
  cluster.write('b.tar', tarOf(MEMBERS));
  cluster.write('c.tgz', gzipSync(tarOf(MEMBERS)));
  cluster.write('d.xz', PACKED.xz);
  const query = { by: ['file'], agg: ['sum(n)'], rangeSize: '10KB' };
  const { inputs, lines } = await cluster.expectSameAsLocal(cluster.logs, query);
  expect([inputs.length, lines.matched]).toEqual([22, 3 * 5018 + 3]);
  await cluster.expectSameAsLocal(`${cluster.logs}/c.tgz/d.tar.xz/logs/b.log.xz`, query);
});
