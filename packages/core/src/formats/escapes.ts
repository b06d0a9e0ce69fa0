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

/** Undoes the escapes of Apache and nginx. Bytes that are not UTF-8 stay as `\xNN`, so that none is lost. */
export function unescapeAccessText(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/(?:\\x[0-9a-fA-F]{2})+|\\(.)/g, (whole, letter: string | undefined) => {
    if (letter !== undefined) return LETTER_ESCAPES[letter] ?? whole;
    const bytes = Buffer.from(whole.replaceAll('\\x', ''), 'hex');
    const decoded = bytes.toString();
    return Buffer.from(decoded).equals(bytes) ? decoded : whole;
  });
}
