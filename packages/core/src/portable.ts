// The part of core that runs in a browser too. Pages get this where they import a layer.

export { harmless } from './base/harmless.ts';
export { severityOf } from './base/severity.ts';
export { parseBucket } from './base/time/bucket.ts';
export { DAY, MINUTE } from './base/units.ts';
export { cellOf, toText } from './base/value.ts';
export { failuresOf, groupDigits, placeOf, plural } from './base/wording.ts';
export { aggregateIn, isCounting } from './expr/aggregate-names.ts';
