import { normaliseLevel } from '../fields/level.ts';
import { readIsoStamp } from '../time/stamp.ts';
import type { Format } from './format.ts';
import { ISO_TIME, LEVEL, NOTHING, REST } from './steps.ts';
import { template } from './template.ts';

/** An application's log: a time, usually a level, and a message that may run over several lines. */
export const text: Format = {
  name: 'text',
  ...template([
    ['[', NOTHING, 'time', 'optional'],
    ['', ISO_TIME, 'time'],
    ['', LEVEL, 'level'],
    ['', REST, 'message'],
  ]),
  fields: { level: [{ key: 'level', convert: normaliseLevel }] },
  startsRecord: (line) => readIsoStamp(line, line[0] === '[' ? 1 : 0) !== undefined,
};
