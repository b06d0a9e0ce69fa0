import { usageError } from '../base/errors.ts';
import { nearMiss, suggest } from '../base/suggest.ts';
import { type Row, readKey } from '../base/value.ts';
import {
  allSourcesOf,
  embeddedKeysOf,
  fieldsOf,
  freeTextsOf,
  mayHaveField,
  readSources,
  sourcesOf,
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

const holdsKey = (record: Row, key: string) => Object.hasOwn(record, key) || readKey(record, key) !== null;

/** The fields that some inputs have, by their formats and their first records. */
export class KnownFields {
  #sampled: { format: Format; record: Row }[] | undefined;

  constructor(
    readonly formats: readonly Format[],
    readonly samples: readonly InputSample[],
  ) {}

  /** Whether it is a column, or a key of some sampled record. */
  shows(name: string): boolean {
    const isColumn = this.formats.some((format) => format.keys !== 'any' && sourcesOf(format, name).length > 0);
    return (
      isColumn ||
      (this.formats.some(({ keys }) => keys === 'any') && this.#records.some(({ record }) => holdsKey(record, name)))
    );
  }

  /** Throws for a field that no input can have, or that is likely a slip for one that they or the query do have. */
  check(fields: string[], defined: string[]): void {
    const { formats } = this;
    for (const field of formats.length > 0 ? fields : []) {
      if (field === 'file' || field === 'line' || formats.some((format) => mayHaveField(format, field))) continue;
      const sources = new Map(formats.map((format) => [format, allSourcesOf(format, field)]));
      if (!this.#records.some(({ format, record }) => readSources(sources.get(format) ?? [], record) !== null))
        this.#checkUnseen(field, defined);
    }
  }

  get #records(): { format: Format; record: Row }[] {
    this.#sampled ??= this.samples.flatMap(({ format, sample }) =>
      sampleRecords(format, sample).map((record) => ({ format, record })),
    );
    return this.#sampled;
  }

  #checkUnseen(field: string, defined: string[]): void {
    const { formats } = this;
    const known = [...new Set([...formats.flatMap(fieldsOf), ...defined])];
    const embedded = [...new Set(this.#records.flatMap(({ format, record }) => embeddedKeysOf(format, record)))];
    const takesAny = (format: Format) =>
      isProse(format) || (freeTextsOf(format).includes('extra') && (this.samples.length === 0 || embedded.length > 0));
    const isPath = formats.some((format) => mayHaveField(format, field.split('.', 1)[0]));
    const isOpen = formats.some(takesAny);
    const longer = formats.some(isProse) ? undefined : known.find((name) => name.split('_').includes(field));
    const meant = isOpen ? (nearMiss(field, known) ?? longer) : undefined;
    const isArithmetic =
      /[-+*/]/.test(field) &&
      known.includes(field.split(/[-+*/]/, 1)[0]) &&
      !/^\w+(?:-[a-z]+)+$/i.test(isOpen ? field : '');
    if (isPath || (isOpen && meant === undefined && !isArithmetic)) return;
    const advice = isArithmetic
      ? 'To compute, put spaces around + - * and /.'
      : meant
        ? `Did you mean ${meant}? For a pair ${field}= in the text, write .${field}`
        : suggest(field, [...known, ...embedded]);
    const names = [...new Set(formats.map((format) => format.name))].join(' or ');
    throw usageError(`The format ${names} has no field "${field}". ${advice}`);
  }
}
