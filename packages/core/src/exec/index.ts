// For Ripsaw's own packages: running a plan.

export { stateNameOf } from './aggregates/registry.ts';
export { Driver, type Executor, type Host, type Tasks, THIS_THREAD } from './driver.ts';
export { type Account, LineAccounting } from './line-accounting.ts';
export { labelsFor } from './rows/pretty/labels.ts';
export { RowArranger } from './rows/row-arranger.ts';
export { RowMerger } from './rows/row-merger.ts';
export type { Tables } from './tables/aggregation.ts';
export { type PartialResult, withinPartial } from './tables/partial.ts';
export { decodePartials, encodePartial } from './tables/partial-encoding.ts';
export {
  type Extent,
  MAX_TABLE_MEMORY,
  readFrames,
  type Storage,
  TemporaryFile,
  temporaryStorage,
} from './tables/temporary-file.ts';
export { failureReport, type Origin, type Outcome, type Report, skippedTask, type Task } from './task.ts';
export { TaskRunner } from './task-runner.ts';
export { doubtOf, FORMAT_ADVICE, warnOfAlike } from './warnings.ts';
