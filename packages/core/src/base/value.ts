/** What a field can hold. */
export type Value = null | boolean | number | string | Value[] | { [key: string]: Value };

/** A record, or a row of a table. */
export type Row = Record<string, Value>;

export function isRow(value: Value | undefined): value is Row {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function toText(value: Value): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

export function looksLikeNumber(text: string): boolean {
  return DECIMAL.test(text);
}

/** The number that the text looks like, or NaN. */
export function toNumber(text: string): number {
  const number = looksLikeNumber(text) ? Number(text) : Number.NaN;
  return Number.isFinite(number) ? number + 0 : Number.NaN;
}

/** Assigns even `__proto__` as an ordinary key. */
export function setKey(row: Row, key: string, value: Value): void {
  if (key === '__proto__')
    Object.defineProperty(row, key, { value, enumerable: true, writable: true, configurable: true });
  else row[key] = value;
}

/** The value of an own key, or of a dotted path through nested objects. Keys may hold dots themselves. */
export function readKey(row: Row, key: string): Value {
  const own = Object.hasOwn(row, key) ? row[key] : null;
  if (own !== null) return own;
  for (let dot = key.indexOf('.'); dot !== -1; dot = key.indexOf('.', dot + 1)) {
    const head = key.slice(0, dot);
    const child = Object.hasOwn(row, head) ? row[head] : null;
    const value = isRow(child) ? readKey(child, key.slice(dot + 1)) : null;
    if (value !== null) return value;
  }
  return null;
}

export function pick(row: Row, keys: readonly string[]): Row {
  return Object.fromEntries(keys.map((key) => [key, row[key]]));
}

/** A getter of the row's class counts, but not what every object has, such as `constructor`. */
export function cellOf(row: Row, column: string): Value {
  return Object.hasOwn(row, column) || !(column in Object.prototype) ? (row[column] ?? null) : null;
}
