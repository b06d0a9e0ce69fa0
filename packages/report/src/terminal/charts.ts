const LOWER_EIGHTHS = ' ▁▂▃▄▅▆▇█';

/** Anything above zero shows. */
function scaled(value: number, most: number, steps: number): number {
  return value > 0 ? Math.min(steps, Math.max(1, Math.round((value / most) * steps))) : 0;
}

/** A line, not a block, so that the bars of neighbouring rows stay apart. */
export function bar(value: number, most: number, width: number): string {
  const halves = scaled(value, most, width * 2);
  return ('━'.repeat(halves >> 1) + (halves & 1 ? '╸' : '')).padEnd(width);
}

/** A sparkline of several lines, from the top one down. Its top stands for no less than `leastTop`. */
export function sparkline(values: number[], height: number, leastTop = 0): string[] {
  const most = Math.max(leastTop, ...values);
  return Array.from({ length: height }, (_, line) => {
    const below = (height - 1 - line) * 8;
    return values
      .map((value) => LOWER_EIGHTHS[Math.max(0, Math.min(8, scaled(value, most, height * 8) - below))])
      .join('');
  });
}
