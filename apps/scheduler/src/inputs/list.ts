import { readdirSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { describeError } from '@ripsaw/core/base';
import { identityOf, splitMemberPath, statsOf } from '@ripsaw/core/io';

export interface Listed {
  path: string;
  /** Whether it was found through a folder or a glob, and not named itself. */
  isFound?: boolean;
  /** The named or matched folder that it was found in. */
  folder?: string;
  /** The only member of this archive that is meant, or a folder of members. */
  member?: string;
  error?: string;
}

/** In numeric order, so that log.2 comes before log.10. */
function byName(left: string, right: string): number {
  const [first, second] = [left, right].map((name) => name.replace(/\d+/g, (digits) => digits.padStart(20, '0')));
  return first < second ? -1 : first > second ? 1 : left < right ? -1 : 1;
}

/** Each file and folder is taken once, whatever links lead to it. */
function* walk(path: string, seen: Set<string>): Generator<Listed> {
  const stats = statsOf(path);
  if (stats && seen.has(identityOf(stats))) return;
  if (stats) seen.add(identityOf(stats));
  if (!stats || stats.isFile()) yield { path, isFound: true };
  if (!stats?.isDirectory()) return;
  try {
    const names = readdirSync(path).filter((name) => !name.startsWith('.'));
    for (const name of names.sort(byName)) yield* walk(join(path, name), seen);
  } catch (error) {
    yield { path, error: describeError(error) };
  }
}

/** The files that a path stands for. A name that exists is never a glob. */
export async function listFiles(path: string): Promise<Listed[]> {
  const stats = path === '-' ? undefined : statsOf(path);
  const inArchive = stats || path === '-' ? undefined : splitMemberPath(path);
  if (inArchive) return [inArchive];
  const isFolder = stats?.isDirectory();
  if (!isFolder && (stats || !/[*?[{]/.test(path))) return [{ path }];
  const options = { absolute: isAbsolute(path), expandDirectories: false, onlyFiles: false };
  const roots = isFolder ? [path] : (await import('tinyglobby')).globSync(path, options).sort(byName);
  const seen = new Set<string>();
  const found = roots.flatMap((root) =>
    Array.from(walk(root, seen), (listed) => (listed.path === root ? listed : { ...listed, folder: root })),
  );
  return found.length > 0 ? found : [{ path, error: isFolder ? 'the folder has no files' : 'no file matches' }];
}
