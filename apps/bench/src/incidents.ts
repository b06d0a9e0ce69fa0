// How often `explain` is right about the incidents that `generate` plants.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { made, RIPSAW } from './workbench.ts';

export interface Case {
  format: string;
  size: string;
  seed: number;
  /** Without one, all days are quiet. */
  kind?: string;
  isSmall?: boolean;
}

interface Answer {
  tables: {
    periods: { rows: { since: string; until: string; signal: string }[] };
    findings: { rows: { where: string }[] };
    scope: { rows: { until: string }[] };
  };
}

const SIGNALS: Record<string, string> = { surge: 'volume', drop: 'volume' };
const FORMATS: Record<string, string[]> = {
  quiet: ['combined', 'ndjson', 'csv', 'haproxy', 'cri+ndjson', 'docker+combined', 'syslog', 'text', 'apache-error'],
  errors: ['combined', 'ndjson', 'csv', 'haproxy', 'cri+ndjson', 'docker+combined'],
  latency: ['ndjson', 'csv', 'haproxy', 'cri+ndjson'],
  surge: ['combined', 'ndjson', 'haproxy'],
  drop: ['combined', 'csv', 'cri+ndjson'],
  pattern: ['syslog', 'text', 'apache-error'],
};
/** Of the time that either the planted or the found period has, both must have this share. */
const LEAST_OVERLAP = 0.5;

/** The log, and what `generate` said of it. */
export function plantedLog({ format, size, seed, kind, isSmall }: Case): { path: string; said: string } {
  const flags = [
    '--format',
    format,
    '--size',
    size,
    '--seed',
    String(seed),
    ...(kind ? ['--incident', kind] : []),
    ...(isSmall ? ['--small'] : []),
  ];
  const folder = made(`${format}-${size}-${seed}-${kind ?? 'quiet'}${isSmall ? '-small' : ''}`, (path) => {
    mkdirSync(path);
    const { status, stderr } = spawnSync(process.execPath, [RIPSAW, 'generate', join(path, 'log'), ...flags], {
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    writeFileSync(join(path, 'said'), stderr);
  });
  return { path: join(folder, 'log'), said: readFileSync(join(folder, 'said'), 'utf8') };
}

/** Syslog has no year. */
export const explainArguments = (path: string) => [RIPSAW, 'explain', path, '--json', '--year', '2025'];

/** What is wrong with an answer, if anything. */
export function faultOf(stdout: string, said: string): string | undefined {
  const { periods, findings, scope } = (JSON.parse(stdout) as Answer).tables;
  const [, kind, since, until, where] = /planted (\w+) from (\S+) until (.+?), where (.*)/.exec(said) ?? [];
  const [first] = periods.rows;
  if (!kind) return first && `an alarm: ${first.signal} from ${first.since}`;
  if (!first) return 'no period';
  const starts = [since, first.since].map(Date.parse);
  const ends = [until === 'the end' ? scope.rows[0].until : until, first.until].map(Date.parse);
  const overlap = (Math.min(...ends) - Math.max(...starts)) / (Math.max(...ends) - Math.min(...starts));
  if (overlap < LEAST_OVERLAP || first.signal !== (SIGNALS[kind] ?? kind))
    return `${first.signal} from ${first.since} to ${first.until}, not ${kind} from ${since} to ${until}`;
  const [found, planted] = [findings.rows[0]?.where ?? 'no finding', where].map((text) =>
    text.split(' and ').sort().join(' and '),
  );
  const isSame =
    kind === 'pattern'
      ? /^pattern = /.test(found) && found.endsWith(where.split("'")[1].concat("'"))
      : found === planted;
  return isSame ? undefined : `${found}, not ${planted}`;
}

/** Each kind on each of its formats, once large and once small, and each format quiet twice. */
export function* scoreIncidents(firstSeed: number): Generator<string> {
  let seed = firstSeed;
  const faults: string[] = [];
  yield '\n| incident | logs | right |\n| --- | --- | --- |';
  for (const [name, formats] of Object.entries(FORMATS)) {
    const kind = name === 'quiet' ? undefined : name;
    const cases = formats.flatMap((format) =>
      [false, true].map((isSmall) => ({
        format,
        size: '30MB',
        seed: seed++,
        kind,
        isSmall: kind !== undefined && isSmall,
      })),
    );
    const wrong = cases.flatMap((one) => {
      const { path, said } = plantedLog(one);
      const fault = faultOf(execFileSync(process.execPath, explainArguments(path), { encoding: 'utf8' }), said);
      return fault ? `${path}: ${fault}` : [];
    });
    faults.push(...wrong);
    yield `| ${name} | ${cases.length} | ${cases.length - wrong.length} |`;
  }
  yield* faults;
}
