// The columns under which the records of different kinds of log line up.
import { entryOf } from '../base/collections.ts';
import { keysBehind, LOGGED_FIELDS, sourcesOf } from '../formats/fields/sources.ts';
import type { Format } from '../formats/format.ts';
import { sampleRecords } from '../formats/sample.ts';
import { otherKeysOf } from '../formats/usual-rows.ts';

const SAMPLED_RECORDS = 100;

/** The keys behind each standard field that an input has, and its other keys. */
function surveyOf(
  format: Format,
  sample: Buffer = Buffer.alloc(0),
): { standard: Map<string, Set<string>>; others: string[] } {
  const [standard, others] = [new Map<string, Set<string>>(), new Set(otherKeysOf(format))];
  const sources = LOGGED_FIELDS.map((field) => [sourcesOf(format, field)]);
  const records = format.keys === 'any' ? sampleRecords(format, sample, SAMPLED_RECORDS) : [undefined];
  for (const record of records) {
    const behind = sources.map((ofField) => keysBehind(ofField, record));
    for (const [index, keys] of behind.entries())
      for (const key of keys) entryOf(standard, LOGGED_FIELDS[index], () => new Set<string>()).add(key);
    const taken = behind.flat();
    for (const key in record) if (!taken.includes(key)) others.add(key);
  }
  return { standard, others: [...others] };
}

/** Undefined if the inputs are of one kind, so that their own keys line up. */
export function alignedColumns(inputs: readonly { format: Format; sample?: Buffer }[]): string[] | undefined {
  if (inputs.length < 2) return undefined;
  const surveys = inputs.map(({ format, sample }) => surveyOf(format, sample));
  const isSpeltTwice = (field: string) => {
    const [first, ...others] = surveys.flatMap(({ standard }) => standard.get(field) ?? []);
    return others.some((keys) => ![...keys].some((key) => first.has(key)));
  };
  if (inputs.every(({ format }) => format.name === inputs[0].format.name) && !LOGGED_FIELDS.some(isSpeltTwice))
    return undefined;
  const standard = LOGGED_FIELDS.filter((field) => surveys.some((survey) => survey.standard.has(field)));
  const first = standard[0] === 'time' ? ['time', 'file'] : ['file'];
  return [...new Set([...first, ...standard, ...surveys.flatMap(({ others }) => others)])];
}
