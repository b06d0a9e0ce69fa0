import { normaliseLevel } from '../fields/level.ts';
import { startedBy } from '../parsing/framing.ts';
import { groupNames, matchRecord, sequence } from '../parsing/matching.ts';
import type { Row } from '../value.ts';
import { type FormatKind, type Reading, rejectAt } from './format.ts';

interface Declaration {
  name: string;
  description: string;
  /** Starts a record. Lines without it belong to the record above. */
  start: RegExp;
  rest: RegExp[];
  fields?: Reading['fields'];
  /** Keys that are found inside the message. */
  details?: { keys: string[]; read(message: string): Row };
}

/** A format that is a regular expression. It has only a reference parser. */
export function declared({ name, description, start, rest, fields, details }: Declaration): FormatKind {
  const [head, whole] = [sequence(start), sequence(start, ...rest)];
  return {
    name,
    description,
    build() {
      const keys = [...groupNames(whole), ...(details?.keys ?? [])];
      return {
        keys,
        fields: { ...(keys.includes('level') && { level: [{ key: 'level', convert: normaliseLevel }] }), ...fields },
        parse(text) {
          const record = matchRecord(whole, text)?.record;
          return record
            ? Object.assign(record, details?.read(String(record.message)))
            : rejectAt(text, 0, `a line of ${name}`);
        },
        framing: startedBy((line) => matchRecord(head, line) !== undefined),
      };
    },
  };
}
