// A large log of any format: a generated one if there is a recipe for it, or else its samples with other digits.
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { buildFormat, type FormatKind, isRecord } from '@ripsaw/core/formats';
import { WORKLOADS } from './answers.ts';
import { SERVER_WORKLOADS } from './server-logs.ts';
import { generated, made } from './workbench.ts';

type Samples = FormatKind['samples'][number];

const BYTES = 500e6;
const GENERATED = [...Object.values(WORKLOADS), ...Object.values(SERVER_WORKLOADS)].map(({ format }) => format);
const VARIANTS = 20_000;
/** So that a field of a few digits has thousands of values, and not one for each line. */
const CHANGED_DIGITS = 0.15;

function repeated(name: string, text: string | Buffer, head = '', tail = ''): string {
  return made(`${name}-500MB.log`, (path) => {
    const descriptor = openSync(path, 'w');
    const once = Buffer.from(text);
    const chunk = Buffer.concat(new Array(Math.ceil(2 ** 20 / once.length)).fill(once));
    writeFileSync(descriptor, head);
    for (let written = head.length; written < BYTES; written += chunk.length) writeFileSync(descriptor, chunk);
    writeFileSync(descriptor, tail);
    closeSync(descriptor);
  });
}

/** Any log, again and again. */
export function repeatedLog(path: string): string {
  const bytes = readFileSync(path);
  return repeated(
    `repeated-${basename(path)}`,
    bytes.at(-1) === 0x0a ? bytes : Buffer.concat([bytes, Buffer.from('\n')]),
  );
}

/** Dates, versions and colour codes keep their digits, and so does a record that would be rejected. */
function variedRecords(name: string, { spec, records }: Samples): string[] {
  const { parse } = buildFormat({ name, ...spec });
  let state = 1;
  const fraction = () => {
    state = (state * 48_271) % 0x7fff_ffff;
    return state / 0x7fff_ffff;
  };
  const vary = (text: string) =>
    text.length > 1 || fraction() > CHANGED_DIGITS ? text : String(1 + Math.floor(fraction() * 5));
  return Array.from({ length: VARIANTS }, () => {
    const record = records[Math.floor(fraction() * records.length)];
    const varied = record.replace(
      /\S*2025\S*(?: \d\d:)?|Mar +\d+ \d\d|[IWEF]\d{4} \d\d|174\d{4}|HTTP\S+|\[\d+m|\d/g,
      vary,
    );
    return isRecord(parse(varied)) ? varied : record;
  });
}

/** `title` names the file. */
export function logOf(kind: FormatKind, samples: Samples, title: string): string {
  const recipe = GENERATED.find((name) => name.split('+')[0] === kind.name);
  if (recipe) return generated(recipe, '500MB');
  const { header, records } = samples;
  const varied = () => variedRecords(kind.name, samples);
  if (kind.name === 'json-array') return repeated(title, `${varied().join(',\n')},\n`, '[\n', `${records[0]}\n]\n`);
  return repeated(title, `${varied().join('\n')}\n`, header && `${header}\n`);
}
