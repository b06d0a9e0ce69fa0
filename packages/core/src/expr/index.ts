// For Ripsaw's own packages: filters and aggregates as they are written.
export { aggregateIn, isCounting } from './aggregate-names.ts';
export { parseAggregate } from './aggregates.ts';
export { conjuncts, holds } from './predicate.ts';
export { parseWhere } from './where-parser.ts';
