import type stringWidth from 'string-width';

// Loading it takes 15 ms, for Intl's data, and most logs never need it.
const library = () => (require('string-width') as { default: typeof stringWidth }).default;

const NARROW = /^[ -~─-▟·…±]*$/;

/** In terminal columns. The text must hold no colour codes. */
export function widthOf(text: string): number {
  return NARROW.test(text) ? text.length : library()(text);
}

function takeColumns(characters: string[], width: number): string[] {
  const taken: string[] = [];
  let used = 0;
  for (const character of characters) {
    used += widthOf(character);
    if (used > width) break;
    taken.push(character);
  }
  return taken;
}

/** Cuts text in the middle, because paths and user agents differ at both ends. */
export function shorten(text: string, width: number): string {
  // Marks of no width could otherwise make a cell of any length.
  const reach = width * 4;
  if (text.length <= reach && widthOf(text) <= width) return text;
  const tailWidth = Math.floor((width - 1) * 0.45);
  const head = takeColumns([...text.slice(0, reach)], width - 1 - tailWidth);
  const tail = takeColumns([...text.slice(-reach)].reverse(), tailWidth).reverse();
  return `${head.join('')}…${tail.join('')}`;
}

export function padEnd(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)));
}

export function padStart(text: string, width: number): string {
  return ' '.repeat(Math.max(0, width - widthOf(text))) + text;
}

/** Joins parts with a separator, and starts a new line where the next part would not fit. */
export function wrap(parts: string[], separator: string, width: number): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const joined = `${lines.at(-1)}${separator}${part}`;
    if (lines.length > 0 && widthOf(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(shorten(part, width));
  }
  return lines;
}
