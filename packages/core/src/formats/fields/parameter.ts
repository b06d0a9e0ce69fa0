// A parameter of a URL's query. The kernel's side is assembly/parameter.ts.

/** Codes that are not UTF-8 stay as they are, so that no byte is lost. */
export function decodePercents(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (codes) => {
    const bytes = Buffer.from(codes.replaceAll('%', ''), 'hex');
    const decoded = bytes.toString();
    if (Buffer.from(decoded).equals(bytes)) return decoded;
    return codes.replace(/%[0-7]./g, (code) => String.fromCharCode(Number.parseInt(code.slice(1), 16)));
  });
}

export const decodeParameter = (text: string) => decodePercents(text.replaceAll('+', ' '));

/** The first value under a name, still encoded. A name without `=` has empty text. */
export function cutParameter(query: string, name: string): string | null {
  for (const pair of query.split('&')) {
    const [key] = pair.split('=', 1);
    if (decodeParameter(key) === name) return pair.slice(key.length + 1);
  }
  return null;
}
