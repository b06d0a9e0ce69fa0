// The part of the engine that runs in a browser too. Pages get this where they import the engine.
export { severityOf } from './fields/severity.ts';
export { cellOf } from './serialise/csv.ts';
export { parseBucket } from './time/bucket.ts';
export { DAY, MINUTE } from './units.ts';
export { toText } from './value.ts';
export { groupDigits, plural } from './wording.ts';
