import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../../../..');
const BIN = join(ROOT, 'apps/cli/bin/ripsaw.js');
const { FORCE_COLOR: _, NO_COLOR: __, COLUMNS: ___, ...PLAIN_ENV } = process.env;
/** A folder without formats.json, so that the formats of whoever runs the tests play no part. */
const NO_CONFIGURATION = { XDG_CONFIG_HOME: import.meta.dirname };

const settings = ({ env, ...options }) => ({
  encoding: 'utf8',
  input: '',
  maxBuffer: 1e9,
  timeout: 100_000,
  env: { ...PLAIN_ENV, ...NO_CONFIGURATION, ...env },
  ...options,
});

export function ripsaw(args, options = {}) {
  return spawnSync(process.execPath, [BIN, ...args], settings(options));
}

/** Runs a shell script in which `ripsaw` is the command. */
export function shell(script, options = {}) {
  return spawnSync(
    'bash',
    ['-o', 'pipefail', '-ec', `ripsaw() { "${process.execPath}" "${BIN}" "$@"; }\n${script}`],
    settings(options),
  );
}

/** With a terminal of 24 lines as its output. Its messages go nowhere else, so they are in `stdout` too. */
export function onTerminal(args, options = {}) {
  const command = [process.execPath, BIN, ...args].map((word) => `'${word}'`).join(' ');
  const script = `stty rows 24 cols 80; ${command} 2> >(cat)`;
  const env = { ...options.env, SHELL: '/bin/bash', TERM: 'xterm' };
  return spawnSync('script', ['--quiet', '--return', '--command', script, '/dev/null'], settings({ ...options, env }));
}

export function start(args, options = {}) {
  const child = spawn(process.execPath, [BIN, ...args], settings(options));
  child.stdin.on('error', () => {});
  return { child, status: once(child, 'exit').then(([status]) => status) };
}
