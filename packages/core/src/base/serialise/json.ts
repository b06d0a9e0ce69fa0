/** JSON leaves these controls as they are, but a terminal obeys them. */
const BARE_CONTROLS = /[\u007f-\u009f]/g;

const bigintsAsText = (_key: string, value: unknown) => (typeof value === 'bigint' ? String(value) : value);

/** A bigint becomes a string of its digits, as an integer too large for a float does when it is read. */
export function toJson(value: unknown): string {
  let json: string | undefined;
  try {
    json = JSON.stringify(value);
  } catch {
    json = JSON.stringify(value, bigintsAsText);
  }
  if (json === undefined) throw new TypeError(`JSON has no ${typeof value}`);
  return json.replace(BARE_CONTROLS, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

/** An array with one item on each line, from batches of items that are JSON already. */
export async function* joinJsonArray(batches: AsyncIterable<string[]>, indent = ''): AsyncGenerator<string> {
  let before = '[';
  for await (const items of batches) {
    if (items.length === 0) continue;
    yield before + items.map((item) => `\n${indent}  ${item}`).join(',');
    before = ',';
  }
  yield before === '[' ? '[]' : `\n${indent}]`;
}
