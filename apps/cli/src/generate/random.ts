const GOLDEN_STEP = 0x9e3779b9;
const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** Spreads the bits of a 32-bit number. Different numbers stay different. */
export function scramble(number: number): number {
  let bits = Math.imul(number ^ (number >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

/** Seeded random numbers. Only exact arithmetic is used, so that a seed gives the same log on every machine. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = scramble(scramble(seed / 2 ** 32) ^ scramble(seed + 1)) | 0;
  }

  /** From 0 up to 1. */
  fraction(): number {
    this.#state = (this.#state + GOLDEN_STEP) | 0;
    return scramble(this.#state) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** Favours early items, as real traffic does: the first 1% get about a third of the draws. */
  skewed<Item>(items: readonly Item[]): Item {
    const fraction = this.fraction();
    const square = fraction * fraction;
    return items[Math.floor(square * square * items.length)];
  }

  /** Two digits for each byte. */
  hex(bytes: number): string {
    let digits = '';
    for (let byte = 0; byte < bytes; byte++) digits += this.pick(HEX_PAIRS);
    return digits;
  }
}

/** A list in which each item stands as often as its weight says. */
export function weighted<Item>(...weights: [item: Item, weight: number][]): Item[] {
  return weights.flatMap(([item, weight]) => new Array<Item>(weight).fill(item));
}
