const LEFT_EIGHTHS = ' ▏▎▍▌▋▊▉█';
const LOWER_EIGHTHS = ' ▁▂▃▄▅▆▇█';

/** Anything above zero shows. */
function eighths(value: number, most: number, cells: number): number {
  return value > 0 ? Math.max(1, Math.round((value / most) * cells * 8)) : 0;
}

export function bar(value: number, most: number, width: number): string {
  const length = Math.min(width * 8, eighths(value, most, width));
  return ('█'.repeat(length >> 3) + LEFT_EIGHTHS[length & 7].trim()).padEnd(width);
}

/** A sparkline of several lines, from the top one down. */
export function sparkline(values: number[], height: number): string[] {
  const most = Math.max(...values);
  return Array.from({ length: height }, (_, line) => {
    const below = (height - 1 - line) * 8;
    return values
      .map((value) => LOWER_EIGHTHS[Math.max(0, Math.min(8, eighths(value, most, height) - below))])
      .join('');
  });
}
