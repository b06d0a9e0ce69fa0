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
  countByte,
  countUp,
  fillColumn,
  fillNulls,
  floatsAsKeys,
  gather,
  joinKeys,
  markEqual,
  markNumbers,
  pickMarked,
  pickRows,
  scatter,
  splitKeys,
  totalLength,
} from './columns';
export { chooseSpans, printIntegers, readColumn } from './computed';
export { dropWhereDated, markIntegers, toNumbers, toTimes } from './convert';
export { dropCursor } from './cursor';
export { clearDictionary, createDictionary, dictionaryBytes, fetched, intern, lookUp } from './dictionary';
export { readEmbedded } from './embedded';
export { createFormat, setInner } from './format';
export { hashSpans } from './hash';
export { gatherHeld, holdNumbers, mergeHeld } from './held-values';
export { readJsonString, readJsonValue } from './json';
export { createShapes, readJsonObject } from './json-shapes';
export { unescapeColumn } from './json-string';
export { addKeyEdge, addKeyTarget, createKeyNode } from './keys';
export { createStamps, describeClockPart, describeStamp, wantsClock } from './learnt-stamps';
export { addLevelSpelling, readLevel, readLevelWord, skipToMessage } from './level';
export { countOfTag, otherTags, pickRecords } from './lines';
export { readPairs } from './pairs';
export { cutParameters } from './parameter';
export { cutParts } from './parts';
export { endOfRun, firstPlace, lastPlace } from './runs';
export { batchEnd, sawHighBytes, scanRecords, useCleanLines } from './scan';
export { reserve } from './scratch';
export { markContaining, markResembling } from './search';
export { addStampName } from './stamp-context';
export { readStamp } from './stamp-reader';
export { createStep, setStepColumns, setStepLinks, setStepValue } from './step';
export { combineHashes, pickCodes, raiseRegisters } from './summary';
export { readCount, readDecimal, readQuoted, readRequest, readStatus, readText } from './values';
export { writeRows } from './writer';
