import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '..');

/** @param {string} folder */
export const manifestOf = (folder) => JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));

export const packageFolders = ['packages', 'apps']
  .flatMap((group) => readdirSync(join(root, group)).map((name) => join(group, name)))
  .concat('examples')
  .filter((folder) => existsSync(join(root, folder, 'package.json')));

/** @param {string} folder */
function isInstalled(folder) {
  const { dependencies, devDependencies } = manifestOf(folder);
  const names = Object.keys({ ...dependencies, ...devDependencies });
  return names.every((name) => existsSync(join(root, folder, 'node_modules', name)));
}

/** pnpm installs before a script, but not before `pack`, and after `pnpm --filter` it takes that part for the whole. */
export function ensureInstalled() {
  if (['.', ...packageFolders].every(isInstalled)) return;
  const pnpm = process.env.npm_execpath ?? '';
  const [command, ...args] = /pnpm(?:\.exe)?$/.test(pnpm) ? [pnpm] : ['npx', '--yes', manifestOf('.').packageManager];
  // Standard input and output belong to the command that follows.
  const { status } = spawnSync(command, [...args, 'install', '--frozen-lockfile'], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) process.exit(1);
}

export const TURBO = join(root, 'node_modules/turbo/bin/turbo');
export const TURBO_OPTIONS = { cwd: root, env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' } };
