// Assembles the `ripsaw` package in dist/, from the builds of the workspace's packages.
//
// npm runs this too, when it installs from git. It knows nothing of the workspace, so the root's dependencies are all
// that the packages need, and the packages are linked and built here.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, delimiter, dirname, join, relative, resolve, sep } from 'node:path';
import { writeStamped } from './stamp.js';
import { ensureInstalled, manifestOf, TURBO, TURBO_OPTIONS } from './workspace.js';

const OWN_PACKAGE = /(["'])@ripsaw\/(\w+)(\/\w+)?\1/g;

/** The command's build and those that it needs, in order. Turbo cannot run them itself where there is no pnpm. */
function listBuilds() {
  const args = [TURBO, 'run', 'build', '--filter=@ripsaw/cli', '--dry=json'];
  /** @type {{ tasks: { taskId: string, directory: string, dependencies: string[] }[] }} */
  const { tasks } = JSON.parse(execFileSync(process.execPath, args, { ...TURBO_OPTIONS, encoding: 'utf8' }));
  /** @type {(some: typeof tasks) => string[]} */
  const inOrder = (some) =>
    some.flatMap((task) => [
      ...inOrder(tasks.filter(({ taskId }) => task.dependencies.includes(taskId))),
      task.directory,
    ]);
  return [...new Set(inOrder(tasks))];
}

/** @param {string} folder */
function build(folder) {
  const { name, scripts } = manifestOf(folder);
  const PATH = [resolve('node_modules/.bin'), process.env.PATH].join(delimiter);
  // tsc would keep the declarations of sources that are gone.
  rmSync(join(folder, 'dist'), { recursive: true, force: true });
  execSync(scripts.build, { cwd: folder, env: { ...process.env, PATH }, stdio: ['ignore', 2, 2] });
  const link = join('node_modules', name);
  if (existsSync('node_modules/.pnpm') || existsSync(link)) return;
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(resolve(folder), link, 'junction');
}

/**
 * Points each quoted name of a package's entry, imported or not, at the copy of the file that the package exports.
 * @type {(file: string, folders: string[]) => void}
 */
function relink(file, folders) {
  const isTypes = file.endsWith('.d.ts');
  const linked = readFileSync(file, 'utf8').replace(OWN_PACKAGE, (quoted, quote, name, subpath = '') => {
    const folder = folders.find((one) => basename(one) === name);
    const entry = folder && manifestOf(folder).exports?.[`.${subpath}`];
    if (!entry) throw new Error(`${file} names ${quoted}, which no package exports.`);
    const path = join('dist', name, isTypes ? entry.types.replace(/\.d\.ts$/, '.js') : (entry.default ?? entry));
    return `${quote}${relative(dirname(file), path)
      .replaceAll(sep, '/')
      .replace(/^(?!\.)/, './')}${quote}`;
  });
  (isTypes ? writeFileSync : writeStamped)(file, linked);
}

function pack() {
  if (isPnpm) ensureInstalled();
  rmSync('dist', { recursive: true, force: true });
  const folders = listBuilds();
  for (const folder of folders) {
    build(folder);
    for (const part of ['dist', 'bin'].filter((part) => existsSync(join(folder, part)))) {
      cpSync(join(folder, part), join('dist', basename(folder), part), { recursive: true });
    }
  }
  for (const file of readdirSync('dist', { recursive: true, encoding: 'utf8' })) {
    if (/\.(?:cjs|d\.ts)$/.test(file)) relink(join('dist', file), folders);
    if (file.endsWith('.bytecode')) rmSync(join('dist', file));
  }
  execSync('node apps/cli/scripts/warm-up.js dist/cli', { stdio: ['ignore', 2, 2] });
}

// `prepare` is the only script that npm runs in a clone from git. pnpm also runs it after each install, and has `prepack`.
const isPnpm = /pnpm/.test(process.env.npm_execpath ?? '');
if (process.env.npm_lifecycle_event !== (isPnpm ? 'prepare' : 'prepack')) pack();
