// The loops of computed fields that make or read text.
import { LITERAL, NULL } from '../src/kernel/layout';
import { CARRIAGE_RETURN, DASH, LINE_FEED, ZERO } from './ascii';
import { copy, find, isControl, VECTOR, vectorMask } from './bytes';
import { totalLength } from './columns';
import { CURSOR_BYTES, cursorAt, FIRST_CURSOR } from './cursor';
import { Format } from './format';
import { runSteps } from './program';
import { reserve } from './scratch';
import { item, setItem, spanAt } from './span';
import { finishText } from './text';

/** A sign and the digits of 2^53. */
const INTEGER_BYTES: usize = 17;

/** Spells the whole numbers, and makes NaN null. Lists the rows with any other number, and returns how many. */
export function printIntegers(numbers: usize, rows: i32, column: usize, leftRows: usize): i32 {
  let end = reserve(usize(rows) * INTEGER_BYTES);
  let left = 0;
  for (let row = 0; row < rows; row++) {
    const number = item<f64>(numbers, row);
    if (!Number.isSafeInteger(number)) {
      spanAt(column, row).clear();
      if (!Number.isNaN(number)) setItem<i32>(leftRows, left++, row);
      continue;
    }
    end += INTEGER_BYTES;
    let start = end;
    for (let rest = u64(abs(number)); rest > 0 || start === end; rest /= 10) store<u8>(--start, ZERO + u8(rest % 10));
    if (number < 0) store<u8>(--start, DASH);
    spanAt(column, row).set(start, end, LITERAL);
  }
  return left;
}

/** Takes each row from one of two columns, by whether its number is 1. */
export function chooseSpans(choices: usize, rows: i32, whenOne: usize, otherwise: usize, column: usize): void {
  for (let row = 0; row < rows; row++)
    spanAt(column, row).copyFrom(spanAt(item<f64>(choices, row) === 1 ? whenOne : otherwise, row));
}

/** Whether the text has a line end or a NUL, or else perhaps another control character. */
function mayBeOdd(at: usize, end: usize): bool {
  let controls = i8x16.splat(0);
  for (; at + VECTOR <= end; at += VECTOR) controls = v128.or(controls, isControl(v128.load(at)));
  return v128.any_true(v128.or(controls, v128.and(isControl(v128.load(at)), vectorMask(end - at))));
}

function isOneLine(at: usize, end: usize): bool {
  return (
    !mayBeOdd(at, end) || min(min(find(at, end, LINE_FEED), find(at, end, CARRIAGE_RETURN)), find(at, end, 0)) === end
  );
}

/**
 * Reads each marked value of a column as a record of a format, whose columns must be null. Lists the rows that it is unsure of,
 * which include those that are not one line, and returns how many.
 */
export function readColumn(format: Format, texts: usize, rows: i32, marks: usize, unsureRows: usize): i32 {
  const start = reserve(totalLength(texts, rows) + usize(rows));
  let to = start;
  let end = FIRST_CURSOR;
  let unsure = 0;
  for (let row = 0; row < rows; row++) {
    const text = spanAt(texts, row);
    if (!item<bool>(marks, row) || text.kind === NULL) continue;
    if (!isOneLine(text.start, text.end)) {
      setItem<i32>(unsureRows, unsure++, row);
      continue;
    }
    cursorAt(end).reset(to, to + text.length, row);
    end += CURSOR_BYTES;
    to = copy(to, text.start, text.length);
    store<u8>(to++, LINE_FEED);
  }
  finishText(start, to, false);
  for (let at = runSteps(format.steps, FIRST_CURSOR, end); at < end; at += CURSOR_BYTES)
    if (cursorAt(at).isUnsure) setItem<i32>(unsureRows, unsure++, cursorAt(at).row);
  return unsure;
}
