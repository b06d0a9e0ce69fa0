interface ByteRange {
  start: number;
  /** Included. */
  end: number;
}

/**
 * The part that a `Range` header asks for, as in section 14 of RFC 9110. Undefined stands for the whole file, which is
 * the answer to another unit, to a header that cannot be read, and to several ranges.
 */
export function byteRangeOf(header: string, size: number): ByteRange | 'unsatisfiable' | undefined {
  const specs =
    /^bytes=(.*)$/i
      .exec(header)?.[1]
      .split(',')
      .map((spec) => spec.trim())
      .filter(Boolean) ?? [];
  if (specs.length === 0 || !specs.every((spec) => /^(?:\d+-\d*|-\d+)$/.test(spec))) return undefined;
  const ranges = specs.flatMap((spec) => {
    const [first, last] = spec.split('-');
    if (first === '') return Number(last) > 0 ? { start: Math.max(0, size - Number(last)), end: size - 1 } : [];
    const range = { start: Number(first), end: Math.min(size - 1, Number(last || size)) };
    return range.start <= range.end ? range : [];
  });
  if (ranges.length === 0) return 'unsatisfiable';
  // The end of an empty file can be asked for, but no `Content-Range` can name it.
  return ranges.length === 1 && size > 0 ? ranges[0] : undefined;
}
