import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * @typedef {object} Package
 * @property {string} folder
 * @property {string} name
 * @property {Record<string, string>} scripts
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [devDependencies]
 */

/** @type {(folder: string) => string[]} */
export const children = (folder) => readdirSync(folder).map((name) => join(folder, name));

/** @type {(folder: string) => Package & { packageManager: string }} */
const packageIn = (folder) => ({ ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')), folder });

/** @returns {Package[]} */
export function listPackages() {
  return ['packages', 'apps']
    .flatMap((group) => children(join(root, group)))
    .concat(join(root, 'examples'))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map(packageIn);
}

/** @type {(one: Package, all: Package[]) => Package[]} */
export function withDependencies(one, all) {
  const needed = all.filter(({ name }) => one.dependencies?.[name]);
  return [...new Set([one, ...needed.flatMap((other) => withDependencies(other, all))])];
}

/** @type {(one: Package) => boolean} */
const isInstalled = ({ folder, dependencies, devDependencies }) =>
  Object.keys({ ...dependencies, ...devDependencies }).every((name) => existsSync(join(folder, 'node_modules', name)));

/**
 * pnpm installs before a script, but not before `pack`, and after `pnpm --filter` it takes that part for the whole.
 * @param {Package[]} packages
 */
export function ensureInstalled(packages) {
  const own = packageIn(root);
  if ([own, ...packages].every(isInstalled)) return;
  const pnpm = process.env.npm_execpath ?? '';
  const [command, ...args] = /pnpm(?:\.exe)?$/.test(pnpm) ? [pnpm] : ['npx', '--yes', own.packageManager];
  // Standard input and output belong to the command that follows.
  const { status } = spawnSync(command, [...args, 'install', '--frozen-lockfile'], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) process.exit(1);
}
