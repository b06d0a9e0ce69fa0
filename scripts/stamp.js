import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';

/**
 * Writes a bundle as apps/cli/bin/code-cache.js reads it: in ASCII, with a hash of its text on the last line.
 * @param {string} path
 * @param {string} code
 */
export function writeStamped(path, code) {
  // esbuild leaves other characters only in comments and regular expressions, where an escape means the same.
  const ascii = code
    .replace(/\/\/ ripsaw bundle \w+\n$/, '')
    .replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  writeFileSync(path, `${ascii}// ripsaw bundle ${createHash('sha256').update(ascii).digest('hex').slice(0, 16)}\n`);
}
