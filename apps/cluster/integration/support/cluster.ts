import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyze } from '@ripsaw/scheduler';
import { expect } from 'vitest';
import { startWorker } from '../../src/index.ts';
import { startRedis } from './redis.ts';

/** Redis, and workers in this process. */
export async function startCluster(context, workers = 2, ...settings) {
  const redis = await startRedis(context, ...settings);
  const cluster = {
    ...redis,
    async addWorker(options = {}) {
      const notices = [];
      const onNotice = (notice) => notices.push(notice);
      const worker = await startWorker({ cluster: redis.url, root: redis.logs, workers: 2, onNotice, ...options });
      context.onTestFinished(() => worker.close());
      return { worker, notices };
    },
    write(name, content) {
      writeFileSync(join(redis.logs, name), content);
      return join(redis.logs, name);
    },
    analyze: (inputs, options = {}) => analyze(inputs, { cluster: redis.url, ...options }),
    async expectSameAsLocal(inputs, options = {}) {
      const { rangeSize: _, onProgress: __, cluster: ___, ...query } = options;
      const result = await cluster.analyze(inputs, options);
      expect(result).toEqual(await analyze(inputs, query));
      return result;
    },
  };
  for (let count = 0; count < workers; count++) await cluster.addWorker();
  return cluster;
}
