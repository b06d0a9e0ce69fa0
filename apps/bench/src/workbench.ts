// Data and peers are large, so they are made on first use, in a folder that git ignores.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER = process.env.RIPSAW_BENCH_DIR ?? fileURLToPath(new URL('../../../.bench', import.meta.url));

export const RIPSAW = fileURLToPath(new URL('../../cli/bin/ripsaw.js', import.meta.url));

export function generated(format: string, size: string): string {
  const path = join(FOLDER, `${format}-${size}.log`);
  if (existsSync(path)) return path;
  console.error(`Generating ${path}`);
  mkdirSync(FOLDER, { recursive: true });
  execFileSync(process.execPath, [RIPSAW, 'generate', path, '--size', size, '--format', format], { stdio: 'inherit' });
  return path;
}

/** The lines of each method in a generated access log, as awk counts them. */
export function methodCounts(path: string): Record<string, number> {
  const saved = `${path}.methods`;
  if (!existsSync(saved)) {
    const script =
      '{ count[substr($6, 2)]++ } END { for (method in count) printf "%s %.0f\\n", method, count[method] }';
    writeFileSync(saved, execFileSync('awk', [script, path]));
  }
  const pairs = readFileSync(saved, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(' '));
  return Object.fromEntries(pairs.map(([method, count]) => [method, Number(count)]));
}

/** Returns a path from which the package can be required. */
export function installed(name: string, version: string): string {
  const folder = join(FOLDER, 'peers');
  const manifest = join(folder, 'node_modules', name, 'package.json');
  if (!existsSync(manifest) || JSON.parse(readFileSync(manifest, 'utf8')).version !== version) {
    console.error(`Installing ${name}`);
    mkdirSync(folder, { recursive: true });
    execFileSync('npm', ['install', '--prefix', folder, '--ignore-scripts', `${name}@${version}`], {
      stdio: ['ignore', 2, 2],
    });
  }
  return manifest;
}
