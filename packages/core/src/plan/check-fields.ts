import { usageError } from '../base/errors.ts';
import { nearMiss, suggest } from '../base/suggest.ts';
import {
  allSourcesOf,
  embeddedKeysOf,
  fieldsOf,
  freeTextsOf,
  mayHaveField,
  readSources,
} from '../formats/fields/sources.ts';
import type { Format } from '../formats/format.ts';
import { sampleRecords } from '../formats/sample.ts';

/** The first records of an input. */
export interface InputSample {
  format: Format;
  sample: Buffer;
}

/** A program may put any pair in its messages. A table or a user's own format has said what its fields are. */
const isProse = (format: Format) =>
  freeTextsOf(format).includes('message') && !format.spec.columns && !format.spec.source;

/** Throws for a field that no input can have, or that is likely a slip for one that they do have. */
export function checkFields(fields: string[], formats: readonly Format[], samples: readonly InputSample[]): void {
  const others = fields.filter((field) => field !== 'file' && !formats.some((format) => mayHaveField(format, field)));
  if (formats.length === 0 || others.length === 0) return;
  const records = samples.flatMap(({ format, sample }) =>
    sampleRecords(format, sample).map((record) => ({ format, record })),
  );
  for (const field of others) {
    const sources = new Map(formats.map((format) => [format, allSourcesOf(format, field)]));
    if (records.some(({ format, record }) => readSources(sources.get(format) ?? [], record) !== null)) continue;

    const known = [...new Set(formats.flatMap(fieldsOf))];
    const embedded = [...new Set(records.flatMap(({ format, record }) => embeddedKeysOf(format, record)))];
    const takesAny = (format: Format) =>
      isProse(format) || (freeTextsOf(format).includes('extra') && (samples.length === 0 || embedded.length > 0));
    const isPath = formats.some((format) => mayHaveField(format, field.split('.', 1)[0]));
    const isOpen = formats.some(takesAny);
    const meant = isOpen ? nearMiss(field, known) : undefined;
    if (isPath || (isOpen && meant === undefined)) continue;
    const advice = meant
      ? `Did you mean ${meant}? For a pair ${field}= in the text, write .${field}`
      : suggest(field, [...known, ...embedded]);
    const names = [...new Set(formats.map((format) => format.name))].join(' or ');
    throw usageError(`The format ${names} has no field "${field}". ${advice}`);
  }
}
