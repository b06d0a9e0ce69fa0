type Loop = (left: Float64Array, right: Float64Array, result: Float64Array, rows: number) => void;

// Each has a loop of its own, so that V8 calls nothing for a row.
export const ARITHMETIC_LOOPS: Record<string, Loop> = {
  '+'(left, right, result, rows) {
    for (let row = 0; row < rows; row++) result[row] = finite(left[row] + right[row]);
  },
  '-'(left, right, result, rows) {
    for (let row = 0; row < rows; row++) result[row] = finite(left[row] - right[row]);
  },
  '*'(left, right, result, rows) {
    for (let row = 0; row < rows; row++) result[row] = finite(left[row] * right[row]);
  },
  '/'(left, right, result, rows) {
    for (let row = 0; row < rows; row++) result[row] = finite(left[row] / right[row]);
  },
};

/** NaN, which is null, for an infinity. */
export function finite(number: number): number {
  return number + (number - number);
}
