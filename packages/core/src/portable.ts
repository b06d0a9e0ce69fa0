// The part of the engine that runs in a browser too. Pages get this where they import the engine.
export { aggregateIn, isCounting } from './aggregates/names.ts';
export { severityOf } from './fields/severity.ts';
export { parseBucket } from './time/bucket.ts';
export { DAY, MINUTE } from './units.ts';
export { cellOf, toText } from './value.ts';
export { failuresOf, groupDigits, plural } from './wording.ts';
