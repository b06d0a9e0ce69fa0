const SIZE = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(i?)b?|b)?$/i;

/** Bytes in `512`, `1.5MB` (powers of 1000) or `64KiB` (powers of 1024). */
export function parseSize(text: string): number | undefined {
  const match = SIZE.exec(text);
  if (!match) return undefined;
  const [, amount, prefix, binary] = match;
  const power = prefix ? 'kmgt'.indexOf(prefix.toLowerCase()) + 1 : 0;
  return Math.round(Number(amount) * (binary ? 1024 : 1000) ** power);
}

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;

const DURATION_UNITS: Record<string, number> = {
  ns: 1e-6,
  us: 1e-3,
  // The micro sign, and the Greek letter.
  µs: 1e-3,
  μs: 1e-3,
  ms: 1,
  s: SECOND,
  m: MINUTE,
  h: HOUR,
  d: DAY,
  w: WEEK,
};
const DURATION_PART = /(\d+(?:\.\d+)?)(ns|us|µs|μs|ms|[smhdw])/y;

/** Multiplies without leaving float noise, so that 0.007 s is 7 ms and not 7.000000000000001. */
export function scale(value: number, factor: number): number {
  const product = value * factor;
  return Number.isInteger(product) ? product : Number(product.toPrecision(15));
}

/** Milliseconds in `250ms`, `1.5s` or `1h30m`. */
export function parseDuration(text: string): number | undefined {
  let total: number | undefined;
  DURATION_PART.lastIndex = 0;
  while (DURATION_PART.lastIndex < text.length) {
    const match = DURATION_PART.exec(text);
    if (!match) return undefined;
    total = (total ?? 0) + scale(Number(match[1]), DURATION_UNITS[match[2]]);
  }
  return total && scale(total, 1);
}
