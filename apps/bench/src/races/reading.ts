// Reading records: from the end, by bisection, in order, with context, and laid out for people.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import type { Contender, Race } from '../race.ts';
import { SIZE } from '../variants.ts';
import { generated, installed, isOnPath, made, RIPSAW } from '../workbench.ts';

const MINUTE = ['--since', '2025-03-02T10:00', '--until', '2025-03-02T10:01'];
/** Some hundred lines in a gigabyte have it. */
const RARE_TEXT = '?ref=abc';

const shell = (script: string, ...args: string[]) =>
  execFileSync('sh', ['-c', script, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
    env: { ...process.env, LC_ALL: 'C' },
  });

/** `expected` is what it must print, after `after` if that is given. */
function listing(name: string, args: string[], expected: string, after?: string): Contender {
  return { name, args: [RIPSAW, 'rows', ...args], after, check: (stdout) => assert.ok(stdout === expected) };
}

function grouping(path: string): Contender {
  const check = (stdout: string) => assert.equal(JSON.parse(stdout).lines.rejected, 0);
  return { name: 'a count by status', args: [RIPSAW, path, '--json', '--by', 'status'], check };
}

function seeking(): Race {
  const [small, huge] = [generated('combined', '200KB'), generated('combined', '10GB')];
  const minute = made('combined-10GB.minute.log', (path) =>
    shell(`grep -F '[02/Mar/2025:10:00:' "$0" > "$1"`, huge, path),
  );
  const tail = (name: string, path: string) =>
    listing(name, [path, '--tail', '50', '--to', 'raw'], shell('tail -50 "$0"', path));
  return {
    title: 'seeking',
    contenders: [
      tail('--tail 50 of 200 kB', small),
      tail('--tail 50 of 10 GB', huge),
      listing('one minute of 10 GB, --sorted', [huge, '--sorted', ...MINUTE, '--to', 'raw'], shell('cat "$0"', minute)),
    ],
  };
}

function slowest(): Race {
  const path = generated('ndjson', SIZE);
  const expected = shell(`grep -o '"duration_ms":[0-9.]*' "$0" | sort -t: -k2,2gr | head -20 | sed 's/.*/{&}/'`, path);
  const args = [path, '--sort', 'duration_ms', '--limit', '20'];
  const durations = `| grep -o '"duration_ms":[0-9.]*' | sed 's/.*/{&}/'`;
  return {
    title: 'the slowest',
    contenders: [grouping(path), listing('--sort duration_ms --limit 20', args, expected, durations)],
  };
}

function searching(): Race {
  const path = generated('combined', SIZE);
  const like = (name: string, flags: string[], text = RARE_TEXT) =>
    listing(
      name,
      [path, '--to', 'raw', '--grep', text, ...flags],
      shell(`grep -F ${flags.join(' ')} "$0" "$1"`, text, path),
    );
  const lines = shell('grep -Fn "$0" "$1" | sed \'s/:.*/}/; s/^/{"line":/\'', RARE_TEXT, path);
  return {
    title: 'searching',
    contenders: [
      like('--grep', []),
      like('with -i', ['-i'], RARE_TEXT.toUpperCase()),
      like('with -C 3', ['-C', '3']),
      listing('with --fields line', [path, '--grep', RARE_TEXT, '--fields', 'line'], lines),
    ],
  };
}

function merging(): Race {
  const paths = [1, 2, 3].map((seed) => generated('ndjson', SIZE, seed));
  const args = ['--stable', '--field-separator="', '--key=4,4', ...paths];
  const digest = execFileSync('sh', ['-c', 'LC_ALL=C sort "$@" | cksum', 'sh', ...args], { encoding: 'utf8' });
  const ripsaw = listing('Ripsaw', [...paths, '--sort', 'time', '--to', 'raw'], digest, '| cksum');
  return {
    title: 'three logs by time',
    contenders: [ripsaw, { ...ripsaw, name: 'sort', command: 'sort', args, before: 'LC_ALL=C' }],
  };
}

function pretty(): Race {
  const path = generated('ndjson', '100MB');
  const records = shell('grep -c "" "$0"', path);
  const countClocks = "| grep -c '[0-9]:[0-9][0-9]:[0-9][0-9][.][0-9]'";
  const ripsaw = listing('Ripsaw', [path, '--to', 'pretty'], records, countClocks);
  const manifest = installed('pino-pretty', '13.1.3');
  const pinoPretty = manifest && {
    name: 'pino-pretty 13.1',
    args: [join(dirname(manifest), 'bin.js'), '--singleLine', '--no-colorize'],
    after: `< '${path}' ${countClocks}`,
  };
  const lnav = isOnPath('lnav') && { name: 'lnav -n', command: 'lnav', args: ['-n', path] };
  const peers = [pinoPretty, lnav].flatMap((peer) => (peer ? { ...ripsaw, ...peer } : []));
  return { title: 'pretty, 100 MB of JSON', contenders: [ripsaw, ...peers] };
}

export const READING = { seeking, slowest, searching, merging, pretty };
