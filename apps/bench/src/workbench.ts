// Data and peers are large, so they are made on first use, in a folder that git ignores.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER = process.env.RIPSAW_BENCH_DIR ?? fileURLToPath(new URL('../../../.bench', import.meta.url));
export const RIPSAW = fileURLToPath(new URL('../../cli/bin/ripsaw.js', import.meta.url));

export const scriptPath = (name: string) => fileURLToPath(new URL(`contenders/${name}.js`, import.meta.url));

/** The path of a file or a folder that `make` writes once. One that was interrupted is not taken for whole. */
export function made(name: string, make: (path: string) => void): string {
  const path = join(FOLDER, name);
  if (existsSync(path)) return path;
  console.error(`Making ${path}`);
  const unfinished = join(FOLDER, `unfinished-${name}`);
  mkdirSync(FOLDER, { recursive: true });
  rmSync(unfinished, { recursive: true, force: true });
  make(unfinished);
  renameSync(unfinished, path);
  return path;
}

export function generated(format: string, size: string, seed = 1): string {
  return made(`${format}-${size}${seed === 1 ? '' : `-${seed}`}.log`, (path) =>
    execFileSync(
      process.execPath,
      [RIPSAW, 'generate', path, '--size', size, '--format', format, '--seed', String(seed)],
      {
        stdio: 'inherit',
      },
    ),
  );
}

/** By the gzip command at its usual level, as logrotate does. */
export function gzipped(format: string, size: string): string {
  const plain = generated(format, size);
  return made(`${format}-${size}.log.gz`, (path) => execFileSync('sh', ['-c', 'gzip -c "$0" > "$1"', plain, path]));
}

/** A path from which the package can be required, or undefined if it cannot be installed on this system. */
export function installed(name: string, version: string): string | undefined {
  const folder = join(FOLDER, 'peers');
  const manifest = join(folder, 'node_modules', name, 'package.json');
  if (!existsSync(manifest) || JSON.parse(readFileSync(manifest, 'utf8')).version !== version) {
    console.error(`Installing ${name}`);
    mkdirSync(folder, { recursive: true });
    const args = ['install', '--prefix', folder, '--ignore-scripts', '--save-exact', `${name}@${version}`];
    if (spawnSync('npm', args, { stdio: ['ignore', 2, 2] }).status !== 0) return undefined;
  }
  return manifest;
}

export function isOnPath(command: string): boolean {
  return spawnSync('sh', ['-c', 'command -v "$0"', command]).status === 0;
}
