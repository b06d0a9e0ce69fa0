/** `1,234,567.89`. Done by hand because loading Intl's number data delays every run. */
export function groupDigits(number: number | string): string {
  return String(number).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

export function plural(count: number, noun: string): string {
  return `${groupDigits(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `app.log:12`, or the byte if the line's number is not known. */
export function placeOf({ path, line, offset }: { path: string; line: number; offset: number }): string {
  return line > 0 ? `${path}:${line}` : `${path} at byte ${offset}`;
}

/** A line for each input that has failed. */
export function failuresOf(inputs: readonly { path: string; error?: string }[]): string[] {
  return inputs.flatMap(({ path, error }) => (error === undefined ? [] : `${path}: ${error}`));
}
