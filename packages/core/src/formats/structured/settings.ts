// What a sample shows about the keys of JSON or pairs, and the standard fields that follow from it.
import { entryOf } from '../../base/collections.ts';
import { readWholeStamp } from '../../base/time/stamp.ts';
import { type Row, readKey, toText } from '../../base/value.ts';
import type { FieldSource, FormatSpec, Proposal } from '../format.ts';
import { parseDocument } from '../grammar/json.ts';
import { isRecord, type Parsed } from '../parsed.ts';
import { USUAL_KEYS } from '../usual-keys.ts';
import { levelSettings, levelSources } from './level-settings.ts';
import { WRITERS } from './writers.ts';

const DATE_AND_CLOCK_KEYS = ['date time', 'Date Time', 'DATE TIME', 'log_date log_time', 'logdate logtime'];
const ZONE_KEYS = ['tz', 'timezone'];
/** How many lines with the first key of a sign are parsed in search of its other keys. */
const LINES_TRIED = 3;

function formsStamp(record: Row, keys: string[]): boolean {
  if (!keys.every((key) => Object.hasOwn(record, key))) return false;
  return readWholeStamp(keys.map((key) => toText(record[key])).join(' '))?.parts.hour !== undefined;
}

function timeSettings(records: Row[]): Proposal {
  for (const keys of DATE_AND_CLOCK_KEYS.map((pair) => pair.split(' '))) {
    const split = records.filter((record) => formsStamp(record, keys));
    if (split.length * 2 <= records.length) continue;
    const zoneColumn = ZONE_KEYS.find((zone) => {
      const zoned = split.filter((record) => Object.hasOwn(record, zone));
      return zoned.length > 0 && zoned.every((record) => formsStamp(record, [...keys, zone]));
    });
    return { dateColumn: keys[0], clockColumn: keys[1], zoneColumn };
  }
  return {};
}

export function keySettings(parsed: Parsed[]): Proposal {
  const records = parsed.filter(isRecord);
  return { ...timeSettings(records), ...levelSettings(records) };
}

let signSearch: RegExp | undefined;

/** The whole text is searched, because a server's requests may be few among its other lines. */
function writerOf(text: string): string | undefined {
  const writers = Object.entries(WRITERS);
  signSearch ??= new RegExp(
    `"(${[...new Set(writers.flatMap(([, { signs }]) => signs.map((sign) => sign.split(/[ .]/)[0])))].join('|')})[".]`,
    'g',
  );
  const tries = new Map<string, number>();
  const records = new Map<number, Parsed>();
  for (const { 1: key, index } of text.matchAll(signSearch)) {
    const tried = tries.get(key) ?? 0;
    if (tried === LINES_TRIED) continue;
    tries.set(key, tried + 1);
    const start = text.lastIndexOf('\n', index) + 1;
    entryOf(records, start, () => parseDocument(text.slice(start).split('\n', 1)[0]));
  }
  const found = [...records.values()].filter(isRecord);
  const shows = (sign: string) => found.some((record) => sign.split(' ').every((key) => readKey(record, key) !== null));
  return found.length === 0 ? undefined : writers.find(([, { signs }]) => signs.some(shows))?.[0];
}

/** `text` has one document on each line, and `parsed` are some of them. */
export function jsonSettings(text: string, parsed: Parsed[]): Proposal {
  const variant = writerOf(text);
  // Serilog's and OpenTelemetry's own keys win, so what a property named `level` or `date` holds does not matter.
  return variant === 'serilog' || variant === 'opentelemetry' ? { variant } : { variant, ...keySettings(parsed) };
}

export function fieldsFor(spec: FormatSpec): Record<string, FieldSource[]> {
  const { variant = '', dateColumn, clockColumn, zoneColumn } = spec;
  const fields = { ...USUAL_KEYS };
  const prefer = (field: string, sources: FieldSource[]) => {
    const usual = fields[field] ?? [{ key: field }];
    fields[field] = [...sources, ...usual.filter(({ key }) => !sources.some((source) => source.key === key))];
  };
  for (const [field, sources] of Object.entries(WRITERS[variant]?.fields() ?? {})) prefer(field, sources);
  fields.level = levelSources(fields.level, spec);
  if (dateColumn && clockColumn) {
    const append = [clockColumn, zoneColumn ?? []].flat().map((key): [string, string] => [' ', key]);
    fields.time = USUAL_KEYS.time.filter(({ key }) => key !== clockColumn);
    prefer('time', [{ key: dateColumn, append }]);
  }
  return fields;
}
