import { harmless } from './text.ts';

function quoted(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  // The form that bash and zsh share spells out what must not reach a terminal.
  if (harmless(word) !== word) return `$'${harmless(word.replace(/['\\]/g, '\\$&'))}'`;
  if (!word.includes("'") || /["$`\\!]/.test(word)) return `'${word.replaceAll("'", "'\\''")}'`;
  return `"${word}"`;
}

/** Arguments as they would be typed in a shell. */
export function toCommand(args: readonly string[]): string {
  return ['ripsaw', ...args].map(quoted).join(' ');
}
