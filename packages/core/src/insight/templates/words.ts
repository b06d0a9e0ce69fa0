// Where the words of a pattern are.
const [SPACE, SLASH, QUOTE, UNDERSCORE, LOWER_A, LOWER_Z, CASE_BIT] = [0x20, 0x2f, 0x22, 0x5f, 0x61, 0x7a, 0x20];
const [DOT, DOLLAR, APOSTROPHE, DASH] = [0x2e, 0x24, 0x27, 0x2d];
/** From here on every character counts as a letter. That is quicker than `\p{L}`, and never parts a surrogate pair. */
const FIRST_ACCENTED = 0xc0;

export function isLetter(code: number): boolean {
  return (
    ((code | CASE_BIT) >= LOWER_A && (code | CASE_BIT) <= LOWER_Z) || code === UNDERSCORE || code >= FIRST_ACCENTED
  );
}

/** The text's length if there is no further word. The route of a request line is one; every other path has been masked. */
export function startOfWord(text: string, from: number): number {
  const { length } = text;
  if (from + 1 < length && text.charCodeAt(from) === SPACE && text.charCodeAt(from + 1) === SLASH) return from + 1;
  let at = from;
  while (at < length && !isLetter(text.charCodeAt(at))) at++;
  return at;
}

export function endOfWord(text: string, start: number): number {
  const { length } = text;
  let at = start;
  if (at < length && text.charCodeAt(at) === SLASH) {
    while (at < length && text.charCodeAt(at) !== SPACE && text.charCodeAt(at) !== QUOTE) at++;
    return at;
  }
  for (; at < length; at++) {
    const code = text.charCodeAt(at);
    if (isLetter(code)) continue;
    const joins = code === DOT || code === DASH || code === APOSTROPHE || code === DOLLAR;
    if (!joins || at + 1 === length || !isLetter(text.charCodeAt(at + 1))) break;
  }
  return at;
}
