// Assembles the `ripsaw` package in dist/, from the builds of the workspace's packages.
//
// npm runs this too, when it installs from git. It knows nothing of the workspace, so the root's dependencies are all
// that the packages need, and the packages are linked and built here.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, relative, resolve, sep } from 'node:path';
import { writeStamped } from './stamp.js';
import { ensureInstalled, listPackages } from './workspace.js';

/** In the order in which they are built. */
const PACKAGES = {
  core: 'packages/core',
  report: 'packages/report',
  scheduler: 'apps/scheduler',
  cluster: 'apps/cluster',
  server: 'apps/server',
  cli: 'apps/cli',
};
const OWN_PACKAGE = /(["'])@ripsaw\/(\w+)(?:\/(\w+))?\1/g;

/** @type {(name: string, folder: string) => void} */
function build(name, folder) {
  const { scripts } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const PATH = [resolve('node_modules/.bin'), process.env.PATH].join(delimiter);
  execSync(scripts.build, { cwd: folder, env: { ...process.env, PATH }, stdio: ['ignore', 2, 2] });
  const link = join('node_modules/@ripsaw', name);
  if (existsSync('node_modules/.pnpm') || existsSync(link)) return;
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(resolve(folder), link, 'junction');
}

/** Points a file's imports of the other packages at their copies. @param {string} file */
function relink(file) {
  const [kind, ending] = file.endsWith('.d.ts') ? ['types', '.js'] : ['bundle', '.cjs'];
  const linked = readFileSync(file, 'utf8').replace(OWN_PACKAGE, (_, quote, name, entry = 'index') => {
    const path = join('dist', name, 'dist', kind, entry);
    const target = relative(dirname(file), (existsSync(path) ? join(path, 'index') : path) + ending);
    return `${quote}${target.replaceAll(sep, '/')}${quote}`;
  });
  (kind === 'bundle' ? writeStamped : writeFileSync)(file, linked);
}

function pack() {
  if (isPnpm) ensureInstalled(listPackages());
  rmSync('dist', { recursive: true, force: true });
  for (const [name, folder] of Object.entries(PACKAGES)) {
    build(name, folder);
    for (const part of ['dist', 'bin'].filter((part) => existsSync(join(folder, part)))) {
      cpSync(join(folder, part), join('dist', name, part), { recursive: true });
    }
  }
  for (const file of readdirSync('dist', { recursive: true, encoding: 'utf8' })) {
    if (/\.(?:cjs|d\.ts)$/.test(file)) relink(join('dist', file));
    if (file.endsWith('.bytecode')) rmSync(join('dist', file));
  }
  execSync('node apps/cli/scripts/warm-up.js dist/cli', { stdio: ['ignore', 2, 2] });
}

// `prepare` is the only script that npm runs in a clone from git. pnpm also runs it after each install, and has `prepack`.
const isPnpm = /pnpm/.test(process.env.npm_execpath ?? '');
if (process.env.npm_lifecycle_event !== (isPnpm ? 'prepare' : 'prepack')) pack();
