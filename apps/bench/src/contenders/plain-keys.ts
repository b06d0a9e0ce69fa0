// The right answer to a workload of server-logs.ts: each key that more than one line has, with its count.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { SERVER_WORKLOADS } from '../server-logs.ts';

const [workload, path] = process.argv.slice(2);
const { pattern } = SERVER_WORKLOADS[workload];
const counts = new Map<string, number>();

createInterface({ input: createReadStream(path), crlfDelay: Number.POSITIVE_INFINITY })
  .on('line', (line) => {
    const key = pattern.exec(line)?.[1];
    // A copy, because a slice would keep its whole chunk alive.
    if (key !== undefined) counts.set(counts.has(key) ? key : Buffer.from(key).toString(), (counts.get(key) ?? 0) + 1);
  })
  .on('close', () => {
    const groups: [list: string, key: string, count: number][] = [];
    for (const [key, count] of counts) if (count > 1) groups.push(['result', key, count]);
    console.log(JSON.stringify(groups));
  });
