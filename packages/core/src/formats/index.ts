// For Ripsaw's own packages: formats, their detection, and cutting text into records.

export { backtracks, type CustomFormat, checkCustomFormats } from './custom-formats.ts';
export {
  cutsAnywhere,
  nextLineStart,
  nextRecordStart,
  provenStartBefore,
  recordStartNear,
} from './cutting/boundaries.ts';
export { cutStream, type InspectedStream, type Piece, PieceCutter } from './cutting/piece-cutter.ts';
export { describeFields, FieldCounter, type FieldExample } from './describe.ts';
export type { Format, FormatKind, FormatSpec } from './format.ts';
export { IDLE_TIMEOUT, type Inspection, type InspectOptions, inspect } from './inspect.ts';
export { parseJson } from './json-value.ts';
export { isRecord } from './parsed.ts';
export { checkReadOptions, READ_OPTIONS, type ReadSettings, toClues } from './read-options.ts';
export { buildFormat, FORMATS } from './registry.ts';
export { parseRecords } from './sample.ts';
