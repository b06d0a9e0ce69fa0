import type { Row } from '../base/value.ts';

export class Rejection {
  constructor(readonly reason: string) {}
}

export function rejectAt(text: string, at: number, expectation: string): Rejection {
  const found = at < text.length ? JSON.stringify(text.slice(at, at + 30)) : 'the end of the line';
  return new Rejection(`expected ${expectation} at column ${at + 1}, found ${found}`);
}

/** A record, or else what the text is. */
export type Parsed = Row | Rejection | 'header' | 'blank';

export function isRecord(parsed: Parsed): parsed is Row {
  return typeof parsed === 'object' && !(parsed instanceof Rejection);
}
