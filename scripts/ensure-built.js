import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { ensureInstalled, manifestOf, packageFolders, root, TURBO, TURBO_OPTIONS } from './workspace.js';

const ROOT_INPUTS = ['pnpm-lock.yaml', 'tsconfig.base.json', 'turbo.json', 'scripts'];
const PACKAGE_INPUTS = ['src', 'page', 'assembly', 'bin', 'scripts', 'package.json', 'tsconfig.json'];
const LOCK = join(root, 'node_modules/.ripsaw-build.lock');
/** In milliseconds. A lock that is not renewed was left by a build that was killed. */
const HEARTBEAT = 1000;
const ABANDONED_AFTER = 5000;

/** Turbo has no lock, and of two builds at once, one may delete a bundle that the other is about to read. */
async function lock() {
  while (true) {
    try {
      return writeFileSync(LOCK, '', { flag: 'wx' });
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') throw error;
      const renewedAt = statSync(LOCK, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - renewedAt > ABANDONED_AFTER) rmSync(LOCK, { force: true });
      await delay(50);
    }
  }
}

/** @param {string[]} filter */
async function build(filter) {
  process.stderr.write('Building Ripsaw...\n');
  await lock();
  const heartbeat = setInterval(() => writeFileSync(LOCK, ''), HEARTBEAT);
  const args = [TURBO, 'run', 'build', '--output-logs=errors-only', ...filter];
  // Standard input and output belong to the command that follows, so turbo gets pipes.
  const failure = await new Promise((resolve) =>
    execFile(process.execPath, args, TURBO_OPTIONS, (error, stdout) => resolve(error && stdout + error.message)),
  );
  clearInterval(heartbeat);
  rmSync(LOCK, { force: true });
  if (!failure) return;
  process.stderr.write(`${failure}\n`);
  process.exit(1);
}

/** @type {(path: string) => string[]} */
function describeFiles(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return readdirSync(path).flatMap((name) => describeFiles(join(path, name)));
  return stats ? [`${path} ${stats.size} ${stats.mtimeMs}`] : [];
}

/** Has turbo build the package in the current folder and those that it needs, or from any other folder all. */
export async function ensureBuilt() {
  ensureInstalled();
  const own = packageFolders.find((folder) => join(root, folder) === process.cwd());
  // Turbo takes about 200 ms to find that nothing changed, so it is asked only if some file's time or size did.
  const stamp = join(root, 'node_modules', `.ripsaw-built-${basename(own ?? 'all')}`);
  const inputs = ROOT_INPUTS.concat(
    packageFolders.flatMap((folder) => PACKAGE_INPUTS.map((name) => join(folder, name))),
  );
  const sources = inputs.flatMap((path) => describeFiles(join(root, path)));
  const state = () =>
    [...sources, ...packageFolders.filter((folder) => existsSync(join(root, folder, 'dist')))].join('\n');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === state()) return;
  await build(own ? [`--filter=${manifestOf(own).name}`] : []);
  writeFileSync(stamp, state());
}
