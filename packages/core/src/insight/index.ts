// For Ripsaw's own packages: what results say, beyond their numbers.

export { readTimeCounts } from '../exec/sketches/time-histogram.ts';
export { type ExplainQuery, planExplanation } from './explain/chosen.ts';
export { explainWith } from './explain/explain.ts';
export { type PatternsQuery, planPatterns } from './templates/plan.ts';
export { templatesResult } from './templates/result.ts';
