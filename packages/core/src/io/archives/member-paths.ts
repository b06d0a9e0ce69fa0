// The names of members, such as logs.zip/app.log.
import { dirname, posix, sep } from 'node:path';
import { statsOf } from '../stats.ts';

/** Without `./`, and without a slash at either end. */
export function tidyName(name: string): string {
  return name
    .split('/')
    .filter((part) => part !== '' && part !== '.')
    .join('/');
}

/** macOS keeps the attributes of each file in a folder of this name. */
export const isHidden = (name: string) => /(?:^|\/)(?:\.(?!\.(?:\/|$))|__MACOSX(?:\/|$))/.test(name);

export const isBelow = (folder: string, path: string) => path.startsWith(`${folder}/`);

/** The name that a symbolic link leads to, should that be in the archive. */
export function linkedName(link: string, target: string): string {
  return tidyName(posix.isAbsolute(target) ? target : posix.join(posix.dirname(link), target));
}

/** For a path that leads through a file: that file, and the rest of the path. */
export function splitMemberPath(path: string): { path: string; member: string } | undefined {
  for (let [file, below] = [dirname(path), path]; file !== below; [file, below] = [dirname(file), file]) {
    const stats = statsOf(file);
    if (!stats) continue;
    const member = tidyName(path.slice(file.length).replaceAll(sep, '/'));
    return stats.isFile() ? { path: file, member } : undefined;
  }
  return undefined;
}
