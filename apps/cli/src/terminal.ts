import type { WriteStream } from 'node:tty';

const USUAL_WIDTH = 80;

export function wantsColor(stream: WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR === undefined ? stream.isTTY === true && TERM !== 'dumb' : !['0', 'false'].includes(FORCE_COLOR);
}

/** Infinity if the stream is no terminal and COLUMNS is not set. */
export function columnsOf(stream: WriteStream): number {
  const stated = Math.max(0, Math.floor(Number(process.env.COLUMNS)));
  return stream.isTTY ? stream.columns || stated || USUAL_WIDTH : stated || Number.POSITIVE_INFINITY;
}
