import type stringWidth from 'string-width';

// Loading it takes 15 ms, for Intl's data, and most logs never need it.
const library = () => (require('string-width') as { default: typeof stringWidth }).default;

const NARROW = /^[ -~─-▟·…±]*$/;

const JOINING = /[\p{M}\uff9e\uff9f]/u;
const SPACING = /[\p{L}\p{Mc}]/gu;

let segmenter: Intl.Segmenter | undefined;

/** What a reader takes for characters. An emoji or a letter with its marks is several code points. */
function charactersOf(text: string): string[] {
  if (NARROW.test(text)) return [...text];
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** In terminal columns. The text must hold no colour codes. */
export function widthOf(text: string): number {
  if (NARROW.test(text)) return text.length;
  if (!JOINING.test(text)) return library()(text);
  // The library counts an Indic syllable as one column, but terminals give one to each of its letters and vowel signs.
  return charactersOf(text).reduce((sum, one) => sum + Math.max(library()(one), one.match(SPACING)?.length ?? 0), 0);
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
  const head = takeColumns(charactersOf(text.slice(0, reach)), width - 1 - tailWidth);
  const tail = takeColumns(charactersOf(text.slice(-reach)).reverse(), tailWidth).reverse();
  return `${head.join('')}…${tail.join('')}`;
}

export function padEnd(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)));
}

export function padStart(text: string, width: number): string {
  return ' '.repeat(Math.max(0, width - widthOf(text))) + text;
}

/** Breaks narrow text anywhere, for a value that must not be cut and is wider than the whole line. */
export function fold(text: string, width: number): string[] {
  return Array.from({ length: Math.ceil(text.length / width) }, (_, line) =>
    text.slice(line * width, (line + 1) * width),
  );
}

/** A space that is not between a date and its time, nor between a flag and its value. */
const BREAK = /(?<!--[a-z]+) (?!\d\d:\d\d)/;

function breakUp(part: string, width: number): string[] {
  if (widthOf(part) <= width) return [part];
  const words = part.split(BREAK.test(part) ? BREAK : ' ');
  if (words.length > 1) return wrap(words, ' ', width);
  return NARROW.test(part) ? fold(part, width) : [shorten(part, width)];
}

/** Joins parts with a separator, and starts a new line where the next part would not fit. A long part takes several. */
export function wrap(parts: string[], separator: string, width: number): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const joined = `${lines.at(-1)}${separator}${part}`;
    if (lines.length > 0 && widthOf(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(...breakUp(part, width));
  }
  return lines;
}
