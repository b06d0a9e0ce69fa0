// Ripsaw against itself, as the file, the workers and the groups change in number.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Result, ripsaw, type Workload } from '../answers.ts';
import type { Contender, Race } from '../race.ts';
import { generated, made, RIPSAW, scriptPath } from '../workbench.ts';

export function onCombined(name: string, workload: Workload, size: string, flags: string[]): Contender {
  const path = generated('combined', size);
  return ripsaw(name, workload, path, path, flags);
}

const onWorkers = (name: string, workload: Workload, size: string, workers: number) =>
  onCombined(name, workload, size, ['--workers', String(workers)]);
const linesIn = (path: string) => Number(execFileSync('sh', ['-c', 'wc -l < "$0"', path]));
export const BOTH: Workload[] = ['status', 'summary'];

export const workers = (): Race[] =>
  BOTH.map((workload) => ({
    title: `${workload}, 10 GB`,
    contenders: [onWorkers('2 workers', workload, '10GB', 2), onWorkers('1 worker', workload, '10GB', 1)],
  }));

export const growth = (): Race[] =>
  BOTH.map((workload) => ({
    title: `${workload}, 2 workers`,
    contenders: ['1GB', '10GB'].map((size) => onWorkers(size, workload, size, 2)),
  }));

export const server = (): Race[] =>
  ['upload', 'export'].map((way) => ({
    title: way,
    contenders: ['1GB', '2GB'].map((size) => {
      const path = generated('combined', size);
      const lines = linesIn(path);
      const check = (stdout: string) => assert.equal(Number(stdout), lines);
      return { name: size, command: process.execPath, args: [scriptPath('served'), way, path], check };
    }),
  }));

/** Each rerun starts from a copy of the state that the first gigabyte left. */
export function resume(): Race[] {
  const first = generated('combined', '1GB');
  const grown = made('combined-grown.log', (file) =>
    execFileSync('sh', [
      '-c',
      '(cat "$0"; "$1" "$2" generate - --size 10MB --seed 2) > "$3"',
      first,
      process.execPath,
      RIPSAW,
      file,
    ]),
  );
  const state = join(dirname(grown), 'run.ripsaw');
  const onOneFile = BOTH.map((workload) => {
    const saved = `${state}.${workload}`;
    const on = (name: string, path: string, file: string) => ripsaw(name, workload, path, path, ['--state', file]);
    rmSync(saved, { force: true });
    execFileSync(process.execPath, on('', first, saved).args);
    const contenders = [
      { ...on('first run, 1 GB', first, state), before: `rm -f '${state}';` },
      { ...on('after 1% more', grown, state), before: `cp '${saved}' '${state}';` },
      ripsaw('without a state', workload, first),
    ];
    return { title: `${workload}, --state`, contenders };
  });
  return [...onOneFile, resumeSmallFiles(`${state}.files`)];
}

function resumeSmallFiles(state: string): Race {
  const source = generated('combined', '100MB');
  const whole = made('100000-lines.log', (file) =>
    execFileSync('sh', ['-c', 'head -n 100000 "$0" > "$1"', source, file]),
  );
  const folder = made('10000-files', (path) =>
    execFileSync('sh', ['-c', 'mkdir "$1" && split -l 10 -a 4 "$0" "$1/"', whole, path]),
  );
  rmSync(state, { force: true });
  const again = ripsaw('again, with nothing new', 'status', whole, folder, ['--state', state]);
  execFileSync(process.execPath, again.args, { stdio: 'ignore' });
  const title = `10,000 files of ten lines; the state has ${Math.round(statSync(state).size / 10_000)} bytes for each`;
  return { title, contenders: [ripsaw('without a state', 'status', whole, folder), again] };
}

export function startUp(): Race[] {
  const source = generated('combined', '100MB');
  const path = made('1000-lines.log', (file) => execFileSync('sh', ['-c', 'head -n 1000 "$0" > "$1"', source, file]));
  const contenders = [
    { name: '`node -e 0`', args: ['-e', '0'], check: (stdout: string) => assert.equal(stdout, '') },
    ripsaw('status', 'status', path),
    ripsaw('summary as JSON', 'summary', path),
    { name: 'summary', args: [RIPSAW, path], check: (stdout: string) => assert.match(stdout, /1,000 · all read/) },
  ];
  return [{ title: '1,000 lines', contenders }];
}

export function manyGroups(): Race[] {
  const path = generated('minimal', '750MB');
  const lines = linesIn(path);
  const args = [RIPSAW, path, '--by', 'ip', '--memory', '128MB', '--workers', '2'];
  const contenders = [
    {
      name: 'top 20',
      args: [...args, '--json', '--top', '20'],
      check: (stdout: string) => assert.equal((JSON.parse(stdout) as Result).tables.result.groups, lines),
    },
    {
      name: 'all, as CSV',
      args: [...args, '--to', 'csv'],
      after: "| grep -c ',1$'",
      check: (stdout: string) => assert.equal(Number(stdout), lines),
    },
  ];
  return [{ title: '10 million groups', contenders }];
}
