// Queries with expressions, against the engines. DuckDB's answer is the one that the others must give.
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, readSync, writeFileSync, writeSync } from 'node:fs';
import { basename } from 'node:path';
import { compare, type Group, type Result } from '../answers.ts';
import { EXPRESSION_WORKLOADS } from '../expression-workloads.ts';
import type { Race } from '../race.ts';
import { generated, made, RIPSAW } from '../workbench.ts';
import { CLICKHOUSE, DUCKDB, engine, floor } from './peers.ts';

const WORDS = ['oak', 'ash', 'saw', 'plane', 'chisel', 'clamp', 'glue', 'file', 'rasp', 'vice', 'caf%C3%A9', '5%22'];
const CHUNK_BYTES = 16 * 1024 * 1024;
/** Means of fractions depend on the order of adding. */
const TOLERANCE = 1e-9;

/** The access log, with a search of up to three words in each query. */
function searches(): string {
  const plain = generated('combined', '1GB');
  const phrase = (number: number): string =>
    WORDS[number % WORDS.length] + (number < WORDS.length ? '' : `+${phrase(Math.floor(number / WORDS.length))}`);
  return made('searches-1GB.log', (path) => {
    const [from, to, chunk] = [openSync(plain, 'r'), openSync(path, 'w'), Buffer.alloc(CHUNK_BYTES)];
    for (let at = 0, length = 0; readSync(from, chunk, 0, CHUNK_BYTES, at) > 0; at += length) {
      length = chunk.lastIndexOf('\n') + 1;
      const text = chunk.toString('latin1', 0, length);
      writeSync(
        to,
        text.replace(/\?ref=(\w+)/g, (_, hex) => `?q=${phrase(Number.parseInt(hex, 16) % WORDS.length ** 3)}`),
        null,
        'latin1',
      );
      chunk.fill(0);
    }
    for (const file of [from, to]) closeSync(file);
  });
}

export function withExpressions(name: string): Race[] {
  const { log, flags } = EXPRESSION_WORKLOADS[name];
  const path = log === 'searches' ? searches() : generated(log, '1GB');
  const [oracle] = engine(DUCKDB, name, path, () => {});
  if (!oracle) throw new Error('DuckDB gives the right answer here, so it must be installed.');
  const saved = made(`${basename(path)}.${name}.json`, (file) =>
    writeFileSync(file, execFileSync(process.execPath, oracle.args)),
  );
  const expected: Group[] = JSON.parse(readFileSync(saved, 'utf8')).map(([list, key, ...figures]: Group) => [
    list,
    String(key),
    ...figures.map(Number),
  ]);
  const check = (groups: Group[]) => compare(groups.slice(0, 10), expected, TOLERANCE);
  const ripsaw = {
    name: 'Ripsaw',
    args: [RIPSAW, path, '--json', ...flags],
    check(stdout: string) {
      const { rows } = (JSON.parse(stdout) as Result).tables.result;
      check(rows.map(Object.values).map(([key, ...rest]) => ['result', key ?? '-', ...rest] as Group));
    },
  };
  const peers = [DUCKDB, CLICKHOUSE].flatMap((one) => engine(one, name, path, check));
  return [{ title: name, contenders: [ripsaw, ...peers, floor('only-reading', path)] }];
}
