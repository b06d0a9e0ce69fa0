const LETTER_ESCAPES: Record<string, string> = {
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  f: '\f',
  '"': '"',
  '\\': '\\',
};

/** Undoes the escapes of Apache, nginx and logfmt. Bytes that are not UTF-8 stay as `\xNN`, so that none is lost. */
export function unescapeText(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/(?:\\x[0-9a-fA-F]{2})+|\\u([0-9a-fA-F]{4})|\\(.)/g, (whole, code?: string, letter?: string) => {
    if (code !== undefined) return String.fromCharCode(Number.parseInt(code, 16));
    if (letter !== undefined) return LETTER_ESCAPES[letter] ?? whole;
    const bytes = Buffer.from(whole.replaceAll('\\x', ''), 'hex');
    const decoded = bytes.toString();
    return Buffer.from(decoded).equals(bytes) ? decoded : whole;
  });
}

/** The first `wanted` from `start` on that no backslash escapes, or -1. */
export function findUnescaped(text: string, wanted: string, start: number): number {
  for (let at = start; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === wanted[0] && text.startsWith(wanted, at)) return at;
  }
  return -1;
}

export const unescapeCell = (text: string) => text.replaceAll('""', '"');
