export { allocate, free } from './bytes';
export {
  appendColumn,
  combinedTags,
  floatsAsKeys,
  gather,
  joinKeys,
  markContaining,
  markEqual,
  pickRows,
  scatter,
  splitKeys,
  totalLength,
} from './columns';
export { toNumbers, toTimes } from './convert';
export { createDialect, scanDelimited } from './delimited';
export { clearDictionary, createDictionary, dictionaryBytes, intern, lookUp } from './dictionary';
export { hashSpans } from './hash';
export { scanJson } from './json';
export { addKeyEdge, addKeyTarget, createKeyNode } from './keys';
export { addLevelSpelling } from './level';
export { scanLines } from './lines';
export { scanLogfmt } from './logfmt';
export { cutParts } from './parts';
export { prependStep, scanTemplate } from './template';
export { writeRows } from './writer';
