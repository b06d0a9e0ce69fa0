// The logs that servers write, against ClickHouse.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { compare, type Group, type Result } from '../answers.ts';
import type { Race } from '../race.ts';
import { SERVER_WORKLOADS } from '../server-logs.ts';
import { generated, made, RIPSAW, scriptPath } from '../workbench.ts';
import { CLICKHOUSE, engine, floor } from './peers.ts';

export function againstClickHouse(name: string): Race[] {
  const { format, flags, toValue = (key: string) => key } = SERVER_WORKLOADS[name];
  const path = generated(format, '1GB');
  const byValue = (groups: Group[]): Group[] => {
    const counts = new Map<string | undefined, number>();
    for (const [, key, count] of groups)
      counts.set(toValue(String(key)), (counts.get(toValue(String(key))) ?? 0) + Number(count));
    return [...counts].flatMap(([value, count]): Group[] => (value === undefined ? [] : [['result', value, count]]));
  };
  const saved = made(`${basename(path)}.${name}.json`, (file) =>
    writeFileSync(file, execFileSync(process.execPath, [scriptPath('plain-keys'), name, path], { maxBuffer: 2 ** 29 })),
  );
  const expected = byValue(JSON.parse(readFileSync(saved, 'utf8')));
  const check = (stdout: string) => {
    const { rows } = (JSON.parse(stdout) as Result).tables.result;
    compare(
      rows.map((row) => ['result', ...Object.values(row)] as Group),
      expected,
    );
  };
  const contenders = [
    { name: 'Ripsaw', args: [RIPSAW, path, '--json', ...flags], check },
    ...engine(CLICKHOUSE, name, path, (groups) => compare(byValue(groups), expected)),
    floor('only-reading', path),
  ];
  return [{ title: name, contenders }];
}
