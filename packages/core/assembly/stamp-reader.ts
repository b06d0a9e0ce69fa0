import { STAMP_IS_REFUSED, TEXT, TRIES_CLF, TRIES_ISO } from '../src/kernel/layout';
import { CLOSE_BRACKET } from './ascii';
import { byteAt, FAILED, MISFIT } from './bytes';
import { Cursor } from './cursor';
import { findSpelling, learnSpelling, Spelling, Stamps } from './learnt-stamps';
import { Span, spanAt } from './span';
import { readClfStamp, readIsoStamp } from './stamp';
import { mayGoOn, mayHaveClock, mayStartStamp } from './stamp-context';
import { Step } from './step';

function keepSpelt(step: Step, spelling: Spelling, start: usize, row: i32): usize {
  if (spelling.flags & STAMP_IS_REFUSED) return MISFIT;
  const end = start + spelling.length;
  if (step.column !== 0) spanAt(step.column, row).set(start, end, TEXT);
  if (step.secondColumn !== 0) spanAt(step.secondColumn, row).set(start, end, TEXT);
  return end;
}

function readOtherStamp(step: Step, start: usize, cursor: Cursor): usize {
  const stamps = changetype<Stamps>(step.data);
  if (step.secondColumn !== 0) spanAt(step.secondColumn, cursor.row).clear();
  if (!mayStartStamp(start)) return MISFIT;
  let spelling = findSpelling(stamps, start, null);
  if (spelling === null && mayHaveClock(start)) spelling = learnSpelling(stamps, start, cursor.end, false);
  return spelling === null ? MISFIT : keepSpelt(step, spelling, start, cursor.row);
}

/** `data` is its known stamps. The second column gets the time in place of the text, where that is read on the way. */
export function readStamp(step: Step, start: usize, cursor: Cursor): usize {
  const stamps = changetype<Stamps>(step.data);
  const last = stamps.last;
  if (last !== null && last.startsAt(start)) return keepSpelt(step, last, start, cursor.row);

  const time: Span | null = step.secondColumn === 0 ? null : spanAt(step.secondColumn, cursor.row);
  let end = FAILED;
  if (step.has(TRIES_CLF)) {
    end = readClfStamp(start, time);
    if (end !== FAILED && byteAt(end) !== CLOSE_BRACKET && mayGoOn(end, 0)) end = FAILED;
  }
  if (end === FAILED && step.has(TRIES_ISO)) end = readIsoStamp(start, time);
  if (end === FAILED) return readOtherStamp(step, start, cursor);
  if (step.column !== 0) spanAt(step.column, cursor.row).set(start, end, TEXT);
  stamps.last = null;
  return end;
}
