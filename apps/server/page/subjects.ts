// From a table's column back to what a condition can test. The query's parser needs Node, so a page cannot ask it.

const ALIAS = /^(.*\S)\s+as\s+(['"`]?)(.+)\2$/is;
const PLAIN_NAME = /^[^\s()'"`=<>~]*$/;
const QUOTED = /(['"`])(?:\\.|(?!\1).)*\1/gs;
const COMPARISON = /[=<>~]|(?:^|\s)(?:is|in|contains|and|or|not)\b/i;

function asName(field: string): string {
  const isBare = /^[\w.@-]+$/.test(field) && !/^(?:not|and|or)$/i.test(field);
  return isBare ? field : `\`${field.replaceAll('`', '\\`')}\``;
}

/** The text with all that is in quotes or in a call's brackets blanked out. It keeps its length. */
function outermost(text: string): string {
  const blank = (part: string) => '_'.repeat(part.length);
  let depth = 0;
  return text.replace(QUOTED, blank).replace(/./gs, (character, at) => {
    if (character === '(' && (depth > 0 || /\w/.test(text[at - 1] ?? ''))) depth++;
    const shown = depth > 0 ? '_' : character;
    if (character === ')' && depth > 0) depth--;
    return shown;
  });
}

function itemsOf(list: string): string[] {
  return Array.from(outermost(list).matchAll(/[^,]+/g), ({ 0: item, index }) =>
    list.slice(index, index + item.length).trim(),
  );
}

/**
 * What stands for a column on the left of a condition: its field, or the expression that `by` gives it.
 * Undefined for a bucket of time and for a key that is itself a test, which cannot be compared with a value.
 */
export function subjectOf(column: string, by: string[], fields: string[]): string | undefined {
  const computed = by.flatMap((list) => (fields.includes(list) ? [] : itemsOf(list)));
  const aliased = computed.map((key) => ALIAS.exec(key)).find((key) => key?.[3] === column);
  if (!aliased && !computed.includes(column)) return asName(column);
  const text = aliased?.[1] ?? column;
  if (text.startsWith('time:')) return undefined;
  if (PLAIN_NAME.test(text) || fields.includes(text)) return asName(text);
  const outside = outermost(text);
  if (COMPARISON.test(outside)) return undefined;
  return outside.includes(' ') ? `(${text})` : text;
}
