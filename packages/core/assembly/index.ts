export {
  countRows,
  countValues,
  gatherWords,
  keepLargest,
  largest,
  markLiterals,
  mergeBits,
  mergeCounts,
  mergeSums,
  sumNumbers,
} from './accumulate';
export { allocate, free } from './bytes';
export { createCharClass } from './char-class';
export {
  appendColumn,
  clearColumn,
  combinedTags,
  copyColumn,
  countUp,
  fillColumn,
  floatsAsKeys,
  gather,
  joinKeys,
  markContaining,
  markEqual,
  markNumbers,
  pickMarked,
  pickRows,
  scatter,
  splitKeys,
  totalLength,
} from './columns';
export { dropWhereDated, markIntegers, toNumbers, toTimes } from './convert';
export { clearDictionary, createDictionary, dictionaryBytes, fetched, intern, lookUp } from './dictionary';
export { createFormat, setInner } from './format';
export { hashSpans } from './hash';
export { gatherHeld, holdNumbers, mergeHeld } from './held-values';
export { createShapes } from './json-shapes';
export { unescapeColumn } from './json-string';
export { addKeyEdge, addKeyTarget, createKeyNode } from './keys';
export { createStamps, describeClock, describeStamp } from './learnt-stamps';
export { addLevelSpelling } from './level';
export { hasOtherRows } from './lines';
export { cutParts } from './parts';
export { batchEnd, sawHighBytes, scanRecords, useCleanLines } from './scan';
export { reserve } from './scratch';
export { addStampName } from './stamp-context';
export { createStep, setStepBody, setStepColumns, setStepLinks, setStepValue } from './step';
export { writeRows } from './writer';
