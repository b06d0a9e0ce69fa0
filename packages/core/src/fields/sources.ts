import type { Format, Source } from '../formats/format.ts';
import { printTime } from '../time/print.ts';
import { parseTime } from '../time/stamp.ts';
import type { Zones } from '../time/zone.ts';
import { type Row, readKey, toText, type Value } from '../value.ts';
import { toRoute } from './route.ts';
import { isBot, toBrowser, toOs } from './user-agent.ts';

/** Fields that every format gets from another of its fields. */
const DERIVED: Record<string, { from: string; step: Omit<Source, 'key'> }> = {
  path: { from: 'url', step: { urlPart: 'path' } },
  query: { from: 'url', step: { urlPart: 'query' } },
  route: { from: 'path', step: { convert: toRoute } },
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

function andThen(source: Source, step: Omit<Source, 'key'>): Source {
  const first = source.convert;
  if (!first) return { ...source, ...step };
  const convert = (text: string) => applySource(step, first(text));
  return { ...source, convert };
}

/** Where a field's value may come from, the preferred source first. Empty if the format lacks the field. */
export function sourcesOf(format: Format, field: string): Source[] {
  if (field.startsWith('.')) {
    const key = field.slice(1);
    return format.keys === 'any' || format.keys.includes(key) ? [{ key }] : [];
  }
  const declared = Object.hasOwn(format.fields, field) ? format.fields[field] : sourcesOf(format, `.${field}`);
  if (!Object.hasOwn(DERIVED, field)) return declared;
  const { from, step } = DERIVED[field];
  return [...declared, ...sourcesOf(format, from).map((source) => andThen(source, step))];
}

/** The fields that a format is known to have: the standard ones first. */
export function fieldsOf(format: Format): string[] {
  const names = new Set([...LOGGED_FIELDS, ...Object.keys(DERIVED), ...(format.keys === 'any' ? [] : format.keys)]);
  return [...names].filter((name) => name !== 'file' && sourcesOf(format, name).length > 0).concat('file');
}

function applySource({ urlPart, convert }: Omit<Source, 'key'>, found: Value): Value {
  let value = found;
  if (urlPart) {
    if (typeof value !== 'string') return null;
    const mark = value.indexOf('?');
    if (urlPart === 'query') value = mark === -1 ? null : value.slice(mark + 1);
    else if (mark !== -1) value = value.slice(0, mark);
  }
  return convert && value !== null ? convert(toText(value)) : value;
}

/** A field of one parsed record. This is the reference for what a batch computes in columns. */
export function readField(format: Format, record: Row, field: string, zones: Zones): Value {
  for (const source of sourcesOf(format, field)) {
    const found = readKey(record, source.key);
    if (found === null) continue;
    const value = applySource(source, found);
    if (field !== 'time' || value === null) return value;
    const time = parseTime(toText(value), zones.input);
    return Number.isNaN(time) ? null : printTime(time, zones.output);
  }
  return null;
}
