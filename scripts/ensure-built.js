import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const stampPath = join(root, 'node_modules', '.ripsaw-built');
const PACKAGE_INPUTS = ['src', 'assembly', 'scripts', 'package.json', 'tsconfig.json'];

/** @type {(folder: string) => string[]} */
const children = (folder) => readdirSync(folder).map((name) => join(folder, name));

/** @type {(path: string) => string[]} */
function describeFiles(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return [];
  return stats.isDirectory() ? children(path).flatMap(describeFiles) : [`${path} ${stats.size} ${stats.mtimeMs}`];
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
  const hasOutput = existsSync(stampPath) && packages.every((folder) => existsSync(join(folder, 'dist')));
  if (hasOutput && readFileSync(stampPath, 'utf8') === stamp) return;

  // Standard input and output belong to the command that follows the build.
  const turbo = join(root, 'node_modules', 'turbo', 'bin', 'turbo');
  process.stderr.write('Building Ripsaw...\n');
  const build = spawnSync(process.execPath, [turbo, 'run', 'build', '--output-logs=errors-only'], {
    cwd: root,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
  });
  if (build.status !== 0) {
    process.stderr.write(`${build.stdout}${build.stderr}The build failed.\n`);
    process.exit(1);
  }
  writeFileSync(stampPath, stamp);
}
