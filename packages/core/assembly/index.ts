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
export {
  appendColumn,
  clearColumn,
  combinedTags,
  copyColumn,
  countUp,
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
export { toNumbers, toTimes } from './convert';
export { clearDictionary, createDictionary, dictionaryBytes, fetched, intern, lookUp } from './dictionary';
export { hashSpans } from './hash';
export { gatherHeld, holdNumbers, mergeHeld } from './held-values';
export { createShapes, scanJson } from './json-shapes';
export { addKeyEdge, addKeyTarget, createKeyNode } from './keys';
export { addLevelSpelling } from './level';
export { sawHighBytes, scanLines, unsureCount } from './lines';
export { scanLogfmt } from './logfmt';
export { cutParts } from './parts';
export { createStep, setOtherwise, setStepTargets } from './step';
export { scanTemplate } from './template';
export { writeRows } from './writer';
