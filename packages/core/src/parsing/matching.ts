import type { Row } from '../value.ts';

export function unlessDash(text: string | undefined): string | null {
  return text === undefined || text === '-' ? null : text;
}

/** A pattern's named groups as a record, and where the match ends. A group that is missing or a dash is null. */
export function matchRecord(pattern: RegExp, text: string, start = 0): { record: Row; end: number } | undefined {
  pattern.lastIndex = start;
  const match = pattern.exec(text);
  if (!match) return undefined;
  const record: Row = {};
  for (const key in match.groups) record[key] = unlessDash(match.groups[key]);
  return { record, end: match.index + match[0].length };
}

/** One sticky pattern, written in parts. Its dot matches line feeds too. */
export function sequence(...parts: RegExp[]): RegExp {
  return new RegExp(parts.map((part) => part.source).join(''), 'sy');
}

export function groupNames(...patterns: RegExp[]): string[] {
  return [
    ...new Set(patterns.flatMap((pattern) => Object.keys(new RegExp(`${pattern.source}|`).exec('')?.groups ?? {}))),
  ];
}
