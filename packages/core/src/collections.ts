/** The array if it holds `length` items, else a longer copy whose new items are `fill`. */
export function grown<Numbers extends Uint32Array | Float64Array>(array: Numbers, length: number, fill = 0): Numbers {
  if (length <= array.length) return array;
  const Type = array.constructor as new (length: number) => Numbers;
  const longer = new Type(Math.max(length, array.length * 2));
  longer.set(array);
  if (fill !== 0) longer.fill(fill, array.length);
  return longer;
}

/** The entry for `key`, made on first use. */
export function entryOf<Key, Entry>(map: Map<Key, Entry>, key: Key, create: () => Entry): Entry {
  let entry = map.get(key);
  if (entry === undefined) {
    entry = create();
    map.set(key, entry);
  }
  return entry;
}
