import { entryOf } from '../base/collections.ts';
import type { Zones } from '../base/time/zone.ts';
import { isRow, type Row, readKey, type Value } from '../base/value.ts';
import { parseEmbedded } from './fields/embedded.ts';
import {
  allSourcesOf,
  embeddedKeysOf,
  fieldsOf,
  freeTextsOf,
  leafKeys,
  readField,
  readSources,
  sourcesOf,
} from './fields/sources.ts';
import type { FieldSource, Format } from './format.ts';
import { sampleRecords } from './sample.ts';

export type FieldExample = {
  field: string;
  /** Null if no record of the sample has a value. */
  example: Value;
  /** Of the sample's records, those that have a value: from 0 to 1. */
  share: number;
};

interface Seen {
  count: number;
  example: Value;
}

/** A log that has ids for keys has no end of them. */
const MAX_OWN_KEYS = 1000;
const MAX_EMBEDDED_KEYS = 100;
/** So few keys inside text crowd out nothing, however rare they are. */
const FEW_EMBEDDED_KEYS = 5;

/** Whether a key inside text is one that the program writes, and not a stray `x=1` in some message. */
const isUsual = (count: number, records: number) =>
  count >= 20 || (count >= 2 && count >= records / 100) || count >= records / 10;

const unseen = (): Seen => ({ count: 0, example: null });

/** Telling a browser from its user agent is slow, and few of them differ. */
function withMemo(source: FieldSource): FieldSource {
  const { convert } = source;
  const known = new Map<string, Value>();
  return convert ? { ...source, convert: (text) => entryOf(known, text, () => convert(text)) } : source;
}

function visitLeaves(row: Row, visit: (key: string, value: Value) => void, prefix = ''): void {
  for (const [key, value] of Object.entries(row)) {
    if (isRow(value)) visitLeaves(value, visit, `${prefix}${key}.`);
    else visit(prefix + key, value);
  }
}

/** The `most` commonest, in the order in which they came. */
function commonest(entries: [string, Seen][], most: number): [string, Seen][] {
  const kept = new Set(entries.toSorted(([, left], [, right]) => right.count - left.count).slice(0, most));
  return entries.filter((entry) => kept.has(entry));
}

/** Counts how many of an input's records have each field. */
export class FieldCounter {
  records = 0;
  /** The fields that its format declares, the keys that its records name themselves, and those inside their text. */
  readonly #declared = new Map<string, Seen>();
  readonly #own = new Map<string, Seen>();
  readonly #embedded = new Map<string, Seen>();
  readonly #sources = new Map<Format, Map<string, FieldSource[]>>();

  constructor(
    readonly format: Format,
    readonly path: string,
    readonly zones: Zones,
  ) {
    this.add(format, []);
  }

  /** `format` is the one in force for these records, which a directive may have changed. */
  add(format: Format, records: Row[]): void {
    this.records += records.length;
    const declared = entryOf(
      this.#sources,
      format,
      () => new Map(fieldsOf(format).map((field) => [field, allSourcesOf(format, field).map(withMemo)])),
    );
    for (const [field, sources] of declared) {
      const seen = entryOf(this.#declared, field, unseen);
      for (const record of records) {
        const value = field === 'time' ? readField(format, record, field, this.zones) : readSources(sources, record);
        if (value === null) continue;
        seen.count++;
        seen.example ??= value;
      }
    }
    const freeTexts = freeTextsOf(format).map((holder) => sourcesOf(format, holder));
    for (const record of records) {
      const isOwn = (key: string) => format.keys === 'any' && readKey(record, key) !== null;
      const count = (all: Map<string, Seen>, key: string, hasValue = true) => {
        const seen = entryOf(all, key, unseen);
        if (!hasValue) return;
        seen.count++;
        seen.example ??= readField(format, record, key, this.zones);
      };
      const texts = freeTexts.map((sources) => readSources(sources, record));
      const mayHoldKeys = texts.some((text) => typeof text === 'string' && /[={]/.test(text));
      const embedded = mayHoldKeys ? embeddedKeysOf(format, record) : [];
      if (format.keys === 'any') {
        visitLeaves(record, (key, value) => {
          count(this.#own, key, value !== null);
          if (typeof value === 'string' && value.startsWith('{') && !texts.includes(value))
            for (const inner of leafKeys(parseEmbedded(value), `${key}.`)) embedded.push(inner);
        });
      }
      for (const key of new Set(embedded)) if (!isOwn(key)) count(this.#embedded, key);
    }
  }

  /** The standard fields come first, and keys inside text last. `unlisted` is the number of rare keys that are left out. */
  list(): { fields: FieldExample[]; unlisted: number } {
    const { records } = this;
    const file = { count: records, example: this.#declared.get('file')?.example ?? this.path };
    const declared = [...new Map(this.#declared).set('file', file)].filter(
      ([field, { example }]) => example !== null || this.format.keys !== 'any' || this.#own.has(field),
    );
    const own = [...this.#own].flatMap(([key, { count, example }]): [string, Seen][] => {
      const inText = this.#embedded.get(key) ?? unseen();
      return this.#declared.has(key)
        ? []
        : [[key, { count: count + inText.count, example: example ?? inText.example }]];
    });
    const embedded = [...this.#embedded].filter(
      ([key, { example }]) => example !== null && !this.#declared.has(key) && !this.#own.has(key),
    );
    const usual = embedded.filter(([, { count }]) => embedded.length <= FEW_EMBEDDED_KEYS || isUsual(count, records));
    const listed = [...commonest(own, MAX_OWN_KEYS), ...commonest(usual, MAX_EMBEDDED_KEYS)];
    const toField = ([field, { count, example }]: [string, Seen]) => ({
      field,
      example,
      share: Math.min(1, count / Math.max(1, records)),
    });
    return { fields: [...declared, ...listed].map(toField), unlisted: own.length + embedded.length - listed.length };
  }
}

/** The fields that an input's head shows. */
export function describeFields(format: Format, head: Buffer, path: string, zones: Zones): FieldExample[] {
  const counter = new FieldCounter(format, path, zones);
  counter.add(format, sampleRecords(format, head));
  return counter.list().fields;
}
