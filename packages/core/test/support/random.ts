/** A small seeded generator, so that a failing case can be run again. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const fraction = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(fraction() * limit);
  const pick = (items) => items[below(items.length)];
  return {
    fraction,
    below,
    pick,
    chance: (share) => fraction() < share,
    times: (count, make) => Array.from({ length: count }, (_, index) => make(index)),
    shuffled: (items) =>
      items
        .map((item) => [fraction(), item])
        .sort(([left], [right]) => left - right)
        .map(([, item]) => item),
  };
}

const TROUBLE = Buffer.from(' \t\r\n"\'\\[]{}():,;.=+-/|?#<>019eEZTux\0\x1b\x7f\xc3\xa9\xff', 'latin1');

const LONGER_TROUBLE = [
  ...['\x1b[0m', '\x1b[1;31m', '\x1b[K', '\\u001b[32m', '\\n', '\\u0000', '\\ud83d', '\0'.repeat(16)],
  ...['é', '😀', '\u00a0', '\u2028', '\u202f', '\ufeff', '\n\ufeff', '\v', ' - ', ', ', ' PM', ' UTC', ' 2025'],
];

/** Changes a few digits, mostly those at the end of a number. */
export function varyDigits(random, text) {
  return text.replace(/\d/g, (digit, at) =>
    random.chance(/\d/.test(text[at + 1]) ? 0.01 : 0.1) ? random.below(10) : digit,
  );
}

/** Damages a line in one to three places. */
export function mutate(random, line) {
  const bytes = [...Buffer.from(line)];
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(bytes.length + 1);
    random.pick([
      () => bytes.splice(at, 1),
      () => bytes.splice(at, 1, random.pick(TROUBLE)),
      () => bytes.splice(at, 0, random.pick(TROUBLE)),
      () => bytes.splice(at, 0, ...Buffer.from(random.pick(LONGER_TROUBLE))),
      () => bytes.splice(at, 0, ...bytes.slice(at, at + random.below(12))),
      () => bytes.splice(at, random.chance(0.3) ? bytes.length : random.below(6)),
    ])();
  }
  return Buffer.from(bytes);
}
