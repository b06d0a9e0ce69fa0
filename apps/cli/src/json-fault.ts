// `JSON.parse` gives the place of only some faults, and none as a line.

/** A string up to where it ends or goes wrong, a number, a word, or any other character. */
const TOKEN =
  /\s*(?:("(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*)("?)|(-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|\w+|\S))/uy;
const SCALAR = /^(?:"|-?\d|(?:true|false|null)$)/;

/** Where a text stops being JSON, and why: `line 3, column 7, in entry 2: ...`. */
export function findJsonFault(text: string): string | undefined {
  const closers: string[] = [];
  let expected: 'a value' | 'a key in double quotes' | '":"' | 'more' = 'a value';
  let [entry, previous] = [1, ''];
  const fault = (offset: number, cause: string) => {
    const lines = text.slice(0, offset).split('\n');
    const inEntry = closers[0] === ']' && closers.length > 1 ? `, in entry ${entry}` : '';
    return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}${inEntry}: ${cause}`;
  };

  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [, string, quote, other] = match;
    const [token, end, closer] = [other ?? string + quote, TOKEN.lastIndex, closers.at(-1)];
    if (string && !quote && text[end] === '\\')
      return fault(end, `${text.slice(end, end + 2)} is no escape of JSON. Write each backslash twice.`);
    if (string && !quote) return fault(end, 'a string has no closing quote on its line, or has a raw tab.');
    if (token === closer && (expected === 'more' || previous === '[' || previous === '{')) {
      closers.pop();
      expected = 'more';
    } else if (expected === 'more' && token === ',' && closer) {
      expected = closer === ']' ? 'a value' : 'a key in double quotes';
      if (closers.length === 1) entry++;
    } else if (expected === 'a value' && (token === '[' || token === '{')) {
      closers.push(token === '[' ? ']' : '}');
      expected = token === '[' ? 'a value' : 'a key in double quotes';
    } else if (expected === 'a value' && SCALAR.test(token)) expected = 'more';
    else if (expected === 'a key in double quotes' && string) expected = '":"';
    else if (expected === '":"' && token === ':') expected = 'a value';
    else {
      const wanted = expected !== 'more' ? expected : closer ? `"," or "${closer}"` : 'the end';
      return fault(end - token.length, `expected ${wanted}, found ${string ? 'a string' : `"${token.slice(0, 20)}"`}.`);
    }
    previous = token;
  }
  if (expected === 'more' && closers.length === 0) return undefined;
  return previous === '' ? 'the file is empty.' : fault(text.trimEnd().length, 'the file ends too soon.');
}
