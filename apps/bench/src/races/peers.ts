// The seven workloads against the native engines, and one against the tools that are too slow for 1 GB.
import assert from 'node:assert/strict';
import { checker, type Group, ripsaw, WORKLOADS, type Workload } from '../answers.ts';
import type { Contender, Race } from '../race.ts';
import { generated, gzipped, installed, isOnPath, scriptPath } from '../workbench.ts';

/** npm passes over this optional dependency on Node 20. */
const POLARS_BINARY = `nodejs-polars-${process.platform}-${process.arch}${process.platform === 'linux' ? '-gnu' : ''}`;

export const CLICKHOUSE = { name: 'ClickHouse 26.7', script: 'clickhouse', libraries: ['chdb'], version: '3.4.0' };
export const DUCKDB = { name: 'DuckDB 1.5', script: 'duckdb', libraries: ['@duckdb/node-api'], version: '1.5.6-r.1' };
const ENGINES = [
  DUCKDB,
  CLICKHOUSE,
  { name: 'Polars 0.26', script: 'polars', libraries: ['nodejs-polars', POLARS_BINARY], version: '0.26.1' },
];

/** None if it cannot be installed. */
export function engine(
  { name, script, libraries, version }: (typeof ENGINES)[number],
  workload: string,
  input: string,
  check: (groups: Group[]) => void,
): Contender[] {
  const manifest = libraries.map((library) => installed(library, version)).reduce((first, next) => next && first);
  if (!manifest) console.error(`${name} could not be installed, and is left out.`);
  const args = [scriptPath(script), workload, input, manifest ?? ''];
  return manifest ? [{ name, args, check: (stdout) => check(JSON.parse(stdout)) }] : [];
}

function engines(workload: Workload, path: string, input: string): Contender[] {
  const check = checker(workload, path);
  // Polars has no grouping sets, so its summary would be seven scans.
  return ENGINES.filter(({ script }) => script !== 'polars' || workload !== 'summary').flatMap((one) =>
    engine(one, workload, input, check),
  );
}

export const FLOOR = 'floor: ';

export function floor(script: string, input: string): Contender {
  return {
    name: FLOOR + script.replace('-', ' '),
    args: [scriptPath(script), input],
    check: (stdout) => assert.equal(stdout, ''),
  };
}

export function againstEngines(workload: Workload): Race[] {
  const path = generated(WORKLOADS[workload].format, '1GB');
  const contenders = [ripsaw('Ripsaw', workload, path), ...engines(workload, path, path), floor('only-reading', path)];
  return [{ title: workload, contenders }];
}

export function gzipAgainstEngines(): Race[] {
  const [path, input] = [generated('combined', '1GB'), gzipped('combined', '1GB')];
  const contenders = [
    ripsaw('Ripsaw', 'status', path, input),
    ...engines('status', path, input),
    floor('only-inflating', input),
  ];
  return [{ title: 'gzip', contenders }];
}

interface GoAccessReport {
  status_codes: { data: { items: { data: string; hits: { count: number }; bytes: { count: number } }[] }[] };
}

export function againstTools(): Race[] {
  const path = generated('combined', '100MB');
  const check = checker('status', path);
  const awk =
    '{ count[$9]++; sum[$9] += $10 } END { for (key in count) printf "result %s %.0f %.0f\\n", key, count[key], sum[key] }';
  const tools: Contender[] = [
    {
      name: 'createReadStream',
      args: [scriptPath('plain'), 'status', path],
      check: (stdout) => check(JSON.parse(stdout)),
    },
    {
      name: 'mawk',
      command: 'mawk',
      args: [awk, path],
      check: (stdout) =>
        check(
          stdout
            .trim()
            .split('\n')
            .map((line) => line.split(' ') as unknown as Group),
        ),
    },
    {
      name: 'GoAccess, its whole report',
      command: 'goaccess',
      args: [path, '--log-format=COMBINED', '--no-global-config', '--no-progress', '--output=json'],
      check(stdout) {
        const items = (JSON.parse(stdout) as GoAccessReport).status_codes.data.flatMap((group) => group.items);
        check(items.map(({ data, hits, bytes }) => ['result', data.slice(0, 3), hits.count, bytes.count]));
      },
    },
  ];
  const present = tools.filter(({ command }) => command === undefined || isOnPath(command));
  return [{ title: 'status, 100 MB', contenders: [ripsaw('Ripsaw', 'status', path), ...present] }];
}
