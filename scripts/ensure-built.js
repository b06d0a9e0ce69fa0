import { execFile } from 'node:child_process';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { ensureInstalled, manifestOf, packageFolders, root, TURBO_OPTIONS, turboPath } from './workspace.js';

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

/** Has turbo build the package in the current folder and those that it needs, or from any other folder all. */
export async function ensureBuilt() {
  ensureInstalled();
  const own = packageFolders.filter((folder) => join(root, folder) === process.cwd());
  const args = ['run', 'build', '--output-logs=errors-only', ...own.map((one) => `--filter=${manifestOf(one).name}`)];
  await lock();
  const heartbeat = setInterval(() => writeFileSync(LOCK, ''), HEARTBEAT);
  const notice = setTimeout(() => process.stderr.write('Building Ripsaw...\n'), HEARTBEAT);
  // Standard input and output belong to the command that follows, so turbo gets pipes.
  const failure = await promisify(execFile)(turboPath(), args, { ...TURBO_OPTIONS, maxBuffer: Infinity }).then(
    () => undefined,
    (error) => `${error.stdout}${error.message}\n`,
  );
  clearInterval(heartbeat);
  clearTimeout(notice);
  rmSync(LOCK, { force: true });
  if (!failure) return;
  process.stderr.write(failure);
  process.exit(1);
}
