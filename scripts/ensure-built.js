import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const stampPath = join(root, 'node_modules', '.ripsaw-built');
/** In milliseconds: a build takes a few seconds, so a lock this old was left by one that was killed. */
const ABANDONED_AFTER = 30_000;
const PACKAGE_INPUTS = ['src', 'assembly', 'scripts', 'package.json', 'tsconfig.json'];

/** @type {(folder: string) => string[]} */
const children = (folder) => readdirSync(folder).map((name) => join(folder, name));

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

/** Standard input and output belong to the command that follows the build. */
function build() {
  const turbo = join(root, 'node_modules', 'turbo', 'bin', 'turbo');
  process.stderr.write('Building Ripsaw...\n');
  const { status, stdout, stderr } = spawnSync(process.execPath, [turbo, 'run', 'build', '--output-logs=errors-only'], {
    cwd: root,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
  });
  if (status !== 0) process.stderr.write(`${stdout}${stderr}The build failed.\n`);
  return status === 0;
}

/** Builds the workspace if a source changed. Comparing file times is far quicker than asking turbo. */
export function ensureBuilt() {
  const packages = ['packages', 'apps']
    .flatMap((group) => children(join(root, group)))
    .filter((folder) => existsSync(join(folder, 'package.json')));
  const stamp = [join(root, 'pnpm-lock.yaml'), join(root, 'tsconfig.base.json')]
    .concat(packages.flatMap((folder) => PACKAGE_INPUTS.map((name) => join(folder, name))))
    .flatMap(describeFiles)
    .join('\n');
  const isBuilt = () =>
    existsSync(stampPath) &&
    readFileSync(stampPath, 'utf8') === stamp &&
    packages.every((folder) => existsSync(join(folder, 'dist')));
  if (isBuilt()) return;

  const endTurn = takeTurn();
  const hasWorked = isBuilt() || build();
  if (hasWorked) writeFileSync(stampPath, stamp);
  endTurn();
  if (!hasWorked) process.exit(1);
}
