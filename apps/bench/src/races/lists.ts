// Long lists and values with units, each against its plain neighbour, which comes first.

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Result } from '../answers.ts';
import type { Contender, Race } from '../race.ts';
import { batchesOfLines, distinctClients, SIZE, took } from '../variants.ts';
import { generated, made, RIPSAW } from '../workbench.ts';

const MEMBERS = Array.from({ length: 5000 }, (_, index) => index);

/** The records that match must be the lines that `holds` is true of. `id` names what is kept between runs. */
function filtered(
  name: string,
  id: string,
  path: string,
  where: string,
  holds: (line: string, number: number) => boolean,
): Contender {
  const saved = made(`${basename(path)}.${id}.count`, (file) => {
    let [count, number] = [0, 0];
    for (const lines of batchesOfLines(path)) for (const line of lines) count += Number(holds(line, number++));
    writeFileSync(file, String(count));
  });
  const check = (stdout: string) => {
    const { lines }: Result = JSON.parse(stdout);
    assert.deepEqual([lines.matched, lines.rejected], [Number(readFileSync(saved, 'utf8')), 0]);
  };
  return { name, args: [RIPSAW, path, '--json', '--agg', 'count', '--where', where], check };
}

const listFile = (id: string, members: string[]) =>
  made(`${id}.list`, (file) => writeFileSync(file, members.join('\n')));

/** Subnets of 16 bits, spread over all of IPv4. */
function inSubnets(name: string, path: string, count: number): Contender {
  const heads = new Set(MEMBERS.slice(0, count).map((index) => `${(10 + index * 7) % 224}.${Math.floor(index / 32)}`));
  const id = `subnets-${count}`;
  const list = listFile(
    id,
    Array.from(heads, (head) => `${head}.0.0/16`),
  );
  return filtered(name, id, path, `ip in @'${list}'`, (line) => heads.has(line.split('.', 2).join('.')));
}

function inSizes(name: string, id: string, quote: string): Contender {
  const sizes = new Set(MEMBERS.map((index) => String(index * 3)));
  const list = listFile(
    id,
    Array.from(sizes, (size) => quote + size + quote),
  );
  const holds = (line: string) => sizes.has(/" \d{3} (\d+) /.exec(line)?.[1] ?? '');
  // Beside `bytes` itself, even a quoted number is a number.
  const contender = filtered(name, id, generated('combined', SIZE), `size in @'${list}'`, holds);
  return { ...contender, args: [...contender.args, '--let', 'size = bytes'] };
}

export function listsAndUnits(): Race[] {
  const isSlow = (_: string, number: number) => number % 10_000 > 2000;
  const withUnit = (milliseconds: number) => (milliseconds < 1000 ? `${milliseconds}ms` : `${milliseconds / 1000}s`);
  return [
    ...Object.entries({ subnets: generated('combined', SIZE), 'subnets, all clients distinct': distinctClients() }).map(
      ([title, path]) => ({
        title,
        contenders: [inSubnets('one subnet', path, 1), inSubnets('5,000 subnets', path, 5000)],
      }),
    ),
    { title: 'lists', contenders: [inSizes('5,000 texts', 'texts', "'"), inSizes('5,000 numbers', 'numbers', '')] },
    {
      title: 'units',
      contenders: [
        filtered('plain numbers', 'slow', took('plain', String), 'took > 2s', isSlow),
        filtered('values with units', 'slow', took('units', withUnit), 'took > 2s', isSlow),
      ],
    },
  ];
}
