import type { Dirent } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, isAbsolute, parse, resolve, sep } from 'node:path';
import { withoutCompression } from '@ripsaw/core/io';
import type * as Tinyglobby from 'tinyglobby';

let library: typeof Tinyglobby | undefined;

/** The library can only search, so it is given a file system that holds nothing but this path, which need not exist. */
function isFoundBy(glob: string, path: string): boolean {
  function readdirSync(folder: string): Pick<Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>[] {
    const start = resolve(folder).replace(/(?<![\\/])$/, sep);
    if (!path.startsWith(start)) return [];
    const [name, ...below] = path.slice(start.length).split(sep);
    return [
      { name, isFile: () => below.length === 0, isDirectory: () => below.length > 0, isSymbolicLink: () => false },
    ];
  }
  library ??= createRequire(import.meta.filename)('tinyglobby') as typeof Tinyglobby;
  const fs = { readdirSync } as unknown as Tinyglobby.GlobOptions['fs'];
  return library.globSync(glob, { cwd: parse(path).root, fs, dot: true, expandDirectories: false }).length > 0;
}

/** A glob that is not absolute is for the end of the path. The suffix of a compressed file may be left out. */
export function matchesGlob(path: string, glob: string): boolean {
  if (path === '-') return false;
  const hasFolders = glob.includes('/');
  const whole = hasFolders ? resolve(path) : resolve(sep, basename(path));
  const pattern = hasFolders && !isAbsolute(glob) ? `**/${glob.replace(/^(?:\.\.?\/)+/, '')}` : glob;
  return [...new Set([whole, withoutCompression(whole)])].some((spelling) => isFoundBy(pattern, spelling));
}
