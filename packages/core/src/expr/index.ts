// For Ripsaw's own packages: filters, expressions and aggregates as they are written.
export { aggregateIn, isCounting } from './aggregate-names.ts';
export { periodAsked } from './clock.ts';
export { FUNCTIONS, signatureOf } from './functions/index.ts';
export { columnOf } from './items.ts';
export { parseList } from './list-text.ts';
export { parseWhere } from './parser.ts';
export { conjuncts } from './predicate.ts';
