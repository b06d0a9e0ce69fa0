import { printTime } from '../../base/time/print.ts';
import { parseTime } from '../../base/time/stamp.ts';
import type { Zones } from '../../base/time/zone.ts';
import { isRow, type Row, readKey, toText, type Value } from '../../base/value.ts';
import type { FieldSource, Format } from '../format.ts';
import { USUAL_KEYS } from '../usual-keys.ts';
import { parseEmbedded } from './embedded.ts';
import { LEVEL_WORDS } from './level.ts';
import { cutParameter, decodeParameter } from './parameter.ts';
import { PARTS, type Part } from './parts.ts';
import { toPattern } from './pattern.ts';
import { isBot, toBrowser, toOs } from './user-agent.ts';

/** Fields that every format gets from another of its fields. */
const DERIVED: Record<string, { from: string; step: Omit<FieldSource, 'key'> }> = {
  path: { from: 'url', step: { part: 'path' } },
  query: { from: 'url', step: { part: 'query' } },
  route: { from: 'path', step: { part: 'route' } },
  pattern: { from: 'message', step: { part: 'skeleton', convert: toPattern } },
  browser: { from: 'user_agent', step: { convert: toBrowser } },
  os: { from: 'user_agent', step: { convert: toOs } },
  bot: { from: 'user_agent', step: { convert: isBot } },
};

/** The standard fields that come straight from a log, in the order in which `rows` gives them. */
export const LOGGED_FIELDS = [
  'time',
  'level',
  'host',
  'ip',
  'user',
  'method',
  'url',
  'path',
  'query',
  'protocol',
  'status',
  'bytes',
  'duration_ms',
  'referrer',
  'user_agent',
  'forwarded_for',
  'message',
];

export const NUMERIC_FIELDS = ['status', 'bytes', 'duration_ms'];

function andThen(source: FieldSource, step: Omit<FieldSource, 'key'>): FieldSource {
  const first = source.convert;
  if (!first) return { ...source, ...step };
  const convert = (text: string) => applySource(step, first(text));
  return { ...source, convert, keepsIntegers: false };
}

type Fields = Pick<Format, 'keys' | 'fields' | 'spec'>;

/** A table's header may be in any case. */
function columnNamed({ spec: { columns = [] } }: Fields, field: string): string {
  return columns.includes(field)
    ? field
    : (columns.find((column) => column.toLowerCase() === field.toLowerCase()) ?? field);
}

/** Where a field's value may come from, the preferred source first. Empty if the format lacks the field. */
export function sourcesOf(format: Fields, field: string): FieldSource[] {
  if (field.startsWith('.')) {
    const key = field.slice(1);
    return format.keys === 'any' || format.keys.includes(key) ? [{ key }] : [];
  }
  const declared = Object.hasOwn(format.fields, field)
    ? format.fields[field]
    : sourcesOf(format, `.${columnNamed(format, field)}`);
  const parameter = /^query\.(.+)/s.exec(field)?.[1];
  if (parameter !== undefined)
    return [
      ...declared,
      ...sourcesOf(format, 'query').map((source) => andThen(source, { parameter, convert: decodeParameter })),
    ];
  // A format that declares a field knows better than the usual way to derive it.
  if (!Object.hasOwn(DERIVED, field) || (format.keys !== 'any' && Object.hasOwn(format.fields, field))) return declared;
  const { from, step } = DERIVED[field];
  return [...declared, ...sourcesOf(format, from).map((source) => andThen(source, step))];
}

/** In prose, `level=50` is more often a battery's than a logger's. */
const toNamedLevel = (text: string) => LEVEL_WORDS.get(text.toLowerCase()) ?? null;

const EMBEDDED: Fields = {
  keys: 'any',
  fields: {
    ...USUAL_KEYS,
    level: ['level', 'severity', 'lvl', 'loglevel', 'levelname'].map((key) => ({ key, convert: toNamedLevel })),
  },
  spec: { name: 'logfmt' },
};

/** Each of a path's first parts may be a string that holds the rest. */
const MAX_PATH_HEADS = 4;

/** The fields whose pairs and JSON keys are fields of the record: mostly its message, or what follows an access line. */
export function freeTextsOf(format: Format): string[] {
  return format.freeTexts ?? ['message', 'extra'].filter((field) => sourcesOf(format, field).length > 0).slice(0, 1);
}

export function mayBeEmbedded(format: Format, field: string): boolean {
  if (['time', 'file', 'line'].includes(field) || freeTextsOf(format).includes(field)) return false;
  if (format.keys === 'any') return !Object.hasOwn(format.fields, field) && !Object.hasOwn(DERIVED, field);
  return field === 'level' || format.sparseFields?.includes(field) || sourcesOf(format, field).length === 0;
}

/** The format's own sources of a field, and then those inside its text. */
export function allSourcesOf(format: Format, field: string): FieldSource[] {
  const own = sourcesOf(format, field);
  if (!mayBeEmbedded(format, field)) return own;
  const inside = (holder: string, sources: FieldSource[]) => {
    const within = { field: holder, sources: allSourcesOf(format, holder) };
    return within.sources.length > 0 ? sources.map((source) => ({ ...source, append: undefined, within })) : [];
  };
  const parts = field.replace(/^\./, '').split('.');
  const paths = parts.slice(1, 1 + MAX_PATH_HEADS).flatMap((_, index) => {
    const head = parts.slice(0, index + 1).join('.');
    return inside(format.keys === 'any' ? `.${head}` : head, [{ key: parts.slice(index + 1).join('.') }]);
  });
  // A leading dot means the key as it is written, where records name their keys.
  const freeTexts = format.keys === 'any' && field.startsWith('.') ? [] : freeTextsOf(format);
  return [...own, ...paths.reverse(), ...freeTexts.flatMap((holder) => inside(holder, sourcesOf(EMBEDDED, field)))];
}

/** The dotted paths of a record's values. */
export function leafKeys(row: Row, prefix = ''): string[] {
  return Object.entries(row).flatMap(([key, value]) =>
    isRow(value) ? leafKeys(value, `${prefix}${key}.`) : [prefix + key],
  );
}

/** The pairs and JSON keys in a record's free text that can be asked for as fields. */
export function embeddedKeysOf(format: Format, record: Row): string[] {
  return freeTextsOf(format).flatMap((holder) => {
    const text = readSources(sourcesOf(format, holder), record);
    return typeof text === 'string' ? leafKeys(parseEmbedded(text)).filter((key) => mayBeEmbedded(format, key)) : [];
  });
}

/** The field that another is purely a part of in this format, if its records cannot have that one themselves. */
export function originOf(format: Format, field: string): string | undefined {
  const mayBeOwn =
    format.changes ||
    Object.hasOwn(format.fields, field) ||
    sourcesOf(format, `.${columnNamed(format, field)}`).length > 0;
  return mayBeOwn || !partOf(field) ? undefined : DERIVED[field]?.from;
}

/** The part of its origin that a field is, if it is no more than that. */
export function partOf(field: string): Part | undefined {
  return DERIVED[field]?.step.convert ? undefined : DERIVED[field]?.step.part;
}

/** The keys that some fields take their values from: in this record, or without one in any record of the format. */
export function keysBehind(sources: FieldSource[][], record?: Row): string[] {
  const keys: string[] = [];
  for (const ofField of sources) {
    for (const { key, append } of ofField) {
      if (record && readKey(record, key) === null) continue;
      keys.push(key);
      if (append) for (const [, other] of append) keys.push(other);
      if (record) break;
    }
  }
  return keys;
}

/** A format whose directives change it may gain any field further down, and of a guessed one nothing is known. */
export function mayHaveField(format: Format, field: string): boolean {
  return format.changes !== undefined || format.spec.isGuess === true || sourcesOf(format, field).length > 0;
}

/** The fields that a format is known to have: the standard ones first. */
export function fieldsOf(format: Format): string[] {
  const names = new Set([
    ...LOGGED_FIELDS,
    ...Object.keys(DERIVED),
    ...Object.keys(format.fields),
    ...(format.keys === 'any' ? [] : format.keys),
  ]);
  return [...names].filter((name) => name !== 'file' && sourcesOf(format, name).length > 0).concat('file');
}

function applySource({ part, parameter, convert }: Omit<FieldSource, 'key'>, found: Value): Value {
  let value = part ? (typeof found === 'string' ? PARTS[part].cut(found) : null) : found;
  if (parameter !== undefined) value = typeof value === 'string' ? cutParameter(value, parameter) : null;
  return convert && value !== null ? convert(toText(value)) : value;
}

/** A field of one parsed record, before a time is read. This is the reference for what a batch computes in columns. */
export function readSources(sources: FieldSource[], record: Row): Value {
  let [within, holder]: [FieldSource['within'], Row] = [undefined, record];
  for (const source of sources) {
    if (source.within && source.within !== within) {
      within = source.within;
      const text = readSources(within.sources, record);
      holder = typeof text === 'string' ? parseEmbedded(text) : {};
    }
    let value = readKey(holder, source.key);
    if (value === null) continue;
    for (const [glue, key] of source.append ?? []) {
      const suffix = readKey(record, key);
      if (suffix !== null) value = toText(value) + glue + toText(suffix);
    }
    return applySource(source, value);
  }
  return null;
}

export function readField(format: Format, record: Row, field: string, zones: Zones): Value {
  const value = readSources(allSourcesOf(format, field), record);
  if (field !== 'time' || value === null) return value;
  const time = parseTime(toText(value), zones.input, format.spec.timeHints);
  return Number.isNaN(time) ? null : printTime(time, zones.output);
}
