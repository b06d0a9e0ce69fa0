import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { children, ensureInstalled, listPackages, root, withDependencies } from './workspace.js';

const stampPath = join(root, 'node_modules', '.ripsaw-built.json');
/** In milliseconds: a build takes a few seconds, so a lock this old was left by one that was killed. */
const ABANDONED_AFTER = 30_000;
const PACKAGE_INPUTS = ['src', 'page', 'assembly', 'scripts', 'package.json', 'tsconfig.json'];

/** @type {(path: string) => string[]} */
function describeFiles(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return [];
  return stats.isDirectory() ? children(path).flatMap(describeFiles) : [`${path} ${stats.size} ${stats.mtimeMs}`];
}

/** Turbo would let two builds overwrite each other's output. Returns a function that lets the next one in. */
function takeTurn() {
  const lockPath = `${stampPath}.lock`;
  while (true) {
    try {
      writeFileSync(lockPath, '', { flag: 'wx' });
      return () => rmSync(lockPath, { force: true });
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') throw error;
      const takenAt = statSync(lockPath, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - takenAt > ABANDONED_AFTER) rmSync(lockPath, { force: true });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    }
  }
}

/**
 * Standard input and output belong to the command that follows the build.
 * @param {string[]} names
 */
function build(names) {
  const turbo = join(root, 'node_modules', 'turbo', 'bin', 'turbo');
  const args = [turbo, 'run', 'build', '--output-logs=errors-only', ...names.map((name) => `--filter=${name}`)];
  process.stderr.write('Building Ripsaw...\n');
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: root,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
  });
  if (status !== 0) process.stderr.write(`${stdout}${stderr}The build failed.\n`);
  return status === 0;
}

/**
 * Builds the package in the current folder and those that it needs, or from the root all, if a source changed.
 * It must not build more: `pnpm --filter` installs only those. Comparing file times is far quicker than asking turbo.
 */
export function ensureBuilt() {
  const all = listPackages();
  const own = all.find(({ folder }) => folder === process.cwd());
  const needed = own ? withDependencies(own, all) : all;
  ensureInstalled(needed);
  const wanted = needed.filter(({ scripts }) => scripts.build);
  const sourcesOf = (/** @type {import('./workspace.js').Package} */ one) =>
    [join(root, 'pnpm-lock.yaml'), join(root, 'tsconfig.base.json'), join(root, 'scripts')]
      .concat(withDependencies(one, all).flatMap(({ folder }) => PACKAGE_INPUTS.map((name) => join(folder, name))))
      .flatMap(describeFiles)
      .join('\n');
  const current = Object.fromEntries(wanted.map((one) => [one.name, sourcesOf(one)]));
  const readStamps = () => (existsSync(stampPath) ? JSON.parse(readFileSync(stampPath, 'utf8')) : {});
  const isBuilt = () => {
    const stamps = readStamps();
    return wanted.every(({ name, folder }) => stamps[name] === current[name] && existsSync(join(folder, 'dist')));
  };
  if (isBuilt()) return;

  const endTurn = takeTurn();
  const hasWorked = isBuilt() || build(Object.keys(current));
  if (hasWorked) {
    writeFileSync(`${stampPath}.new`, JSON.stringify({ ...readStamps(), ...current }));
    renameSync(`${stampPath}.new`, stampPath);
  }
  endTurn();
  if (!hasWorked) process.exit(1);
}
