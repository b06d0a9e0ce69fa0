export { allocate, free } from './bytes';
export {
  combinedTags,
  cutUrls,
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
export { clearDictionary, createDictionary, dictionaryBytes, intern, lookUp } from './dictionary';
export { hashSpans } from './hash';
export { scanJson } from './json';
export { addKeyEdge, addKeyTarget, createKeyNode } from './keys';
export { addLevelSpelling } from './level';
export { prependStep, scanTemplate } from './template';
export { writeRows } from './writer';
