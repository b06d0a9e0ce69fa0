// Each workload as one would write it with `createReadStream`. Its answers are what all others must match.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import type { Group, Workload } from '../answers.ts';

const [workload, path] = process.argv.slice(2) as [Workload, string];
const lists = new Map<string, Map<string, { count: number; sum: number; values: number[] }>>();

function add(key: string, value = 0, list = 'result'): void {
  const groups = lists.get(list) ?? lists.set(list, new Map()).get(list);
  // A copy, because a slice would keep its whole chunk alive.
  const group = groups?.get(key) ?? groups?.set(Buffer.from(key).toString(), { count: 0, sum: 0, values: [] }).get(key);
  if (!group) return;
  group.count++;
  group.sum += value;
  if (workload === 'json') group.values.push(value);
}

const pathOf = (url: string) => url.split('?', 1)[0];

const READERS: Record<Workload, (line: string) => void> = {
  verbs: (line) => add(line.split(' ', 6)[5].slice(1)),
  status(line) {
    const words = line.split(' ', 10);
    add(words[8], Number(words[9]));
  },
  paths(line) {
    const words = line.split(' ', 10);
    add(pathOf(words[6]), Number(words[9]));
  },
  summary(line) {
    const [start, request, response, referrer, , user_agent] = line.split('"');
    const [method, url] = request.split(' ');
    const keys = {
      method,
      status: response.slice(1, 4),
      path: pathOf(url),
      ip: start.split(' ', 1)[0],
      referrer,
      user_agent,
    };
    for (const [list, key] of Object.entries(keys)) add(key, 0, list);
  },
  json(line) {
    const { status, url, duration_ms } = JSON.parse(line);
    if (status >= 500) add(pathOf(url), duration_ms);
  },
  csv(line) {
    const cells = line.split(',', 7);
    if (cells[4] !== 'status') add(cells[4], Number(cells[6]));
  },
};

createInterface({ input: createReadStream(path), crlfDelay: Number.POSITIVE_INFINITY })
  .on('line', READERS[workload])
  .on('close', () => {
    const groups = [...lists].flatMap(([list, byKey]) =>
      Array.from(byKey, ([key, { count, sum, values }]): Group => {
        if (workload === 'verbs' || workload === 'summary') return [list, key, count];
        const p95 = values.sort((left, right) => left - right)[Math.ceil((count * 95) / 100) - 1];
        return [list, key, count, workload === 'json' ? p95 : workload === 'csv' ? sum / count : sum];
      }),
    );
    console.log(JSON.stringify(groups));
  });
