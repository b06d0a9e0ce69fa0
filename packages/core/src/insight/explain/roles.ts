// What a field's name and values say about its part in an explanation.
import type { Sample } from './sample.ts';

/** Fields that are cut from one another, or say the same. The first stands for the family. */
const FAMILIES = [
  ['route', 'path', 'url'],
  ['user_agent', 'browser', 'os', 'bot'],
  ['pattern', 'message'],
];
/** Of fields that select the same records, any other is preferred to these, and these in this order. */
const PREFERENCE = ['ip', ...FAMILIES[0], 'query', ...FAMILIES[1], 'referrer', 'file'];

/** More values than this make a number a measure, and not a label. */
const FEW_VALUES = 20;

const wordsOf = (field: string) =>
  field
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z0-9]+/);

const isNamedAny = (words: string, field: string) =>
  wordsOf(field).some((word) => word !== '' && ` ${words} `.includes(` ${word} `));

const isGrade = (field: string) => isNamedAny('status level severity lvl', field);
const isOutcome = (field: string) =>
  isNamedAny(
    'error err errno exception failure failed fault reason result outcome success ok stack termination timeout',
    field,
  );
const isWriter = (field: string) => isNamedAny('logger class caller func function module', field);
const isMeasure = (field: string) =>
  isNamedAny('bytes size length len duration latency elapsed took time ms us ns seconds millis delay slow', field);
const isClock = (field: string) =>
  /^(?:time|timestamp|ts|date|datetime|year|month|week|weekday|day|hour|minute|second|at)$/.test(
    wordsOf(field).at(-1) ?? '',
  );

/** Where, who or which release. Such a field is a finding even if it parts good from bad without one exception. */
export const isPlace = (field: string) =>
  isNamedAny(
    'host hostname server node pod container instance backend upstream shard cluster region zone az dc datacenter ' +
      'service app version release build ip client user agent browser os tenant customer account route path url endpoint method file',
    field,
  ) && !isSymptom(field);

/** It tells how a record went, and not where. */
export const isSymptom = (field: string) =>
  FAMILIES[2].includes(field) || isGrade(field) || isOutcome(field) || isWriter(field) || isMeasure(field);

export const isText = (field: string) => FAMILIES[2].includes(field);

export function familyOf(field: string): string {
  const name = field.replace(/^\./, '');
  if (isGrade(name)) return 'status';
  return name.startsWith('query.') ? 'query' : (FAMILIES.find((family) => family.includes(name))?.[0] ?? name);
}

/** Lower is better. */
export function preferenceOf(field: string): number {
  if (isSymptom(field)) return PREFERENCE.length + (field === 'pattern' ? 0 : 1);
  return PREFERENCE.indexOf(field.startsWith('query.') ? 'query' : field);
}

const STAMP = /^(?:\d{4}[-/]\d\d[-/]\d\d|\d\d?[-/ ]\w{2,3}[-/ ]\d{4}|\d\d:\d\d(?::\d\d|$)|1\d{9}(?:\d{3}|\.\d+)?$)/;
const NUMBER = /^-?\d+(?:\.\d+)?(?:[a-zµ]{1,2})?$/i;

/** The items that can be findings: not times, which only say when, and not amounts that vary freely. */
export function candidatesIn({ items, variety }: Sample): number[] {
  const fields = new Map<string, { isClock: boolean; isAmount: boolean; varies: boolean }>();
  for (const [field, values] of variety)
    fields.set(field, { isClock: isClock(field), isAmount: isMeasure(field), varies: values > FEW_VALUES });
  return items.flatMap(({ field, value }, item) => {
    const [kind, text] = [fields.get(field), String(value)];
    if (!kind || kind.isClock || (STAMP.test(text) && !isPlace(field) && !isText(field))) return [];
    const isAmount = kind.isAmount ? NUMBER.test(text) : typeof value === 'number' && !Number.isInteger(value);
    return isAmount && kind.varies ? [] : item;
  });
}
