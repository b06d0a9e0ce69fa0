import { entryOf } from '../base/collections.ts';
import { usageError } from '../base/errors.ts';
import { suggest } from '../base/suggest.ts';
import { auditd } from './builtin/auditd.ts';
import { compose } from './builtin/compose.ts';
import { cri } from './builtin/cri.ts';
import { csv } from './builtin/csv.ts';
import { docker } from './builtin/docker.ts';
import { grep, grepNumbered } from './builtin/grep.ts';
import { heroku } from './builtin/heroku.ts';
import { jsonArray } from './builtin/json-array.ts';
import { jsonRecords } from './builtin/json-records.ts';
import { kubectl } from './builtin/kubectl.ts';
import { logFormat } from './builtin/log-format.ts';
import { logfmt } from './builtin/logfmt.ts';
import { ndjson } from './builtin/ndjson.ts';
import { regex } from './builtin/regex.ts';
import { syslog } from './builtin/syslog.ts';
import { text } from './builtin/text.ts';
import { timestamped } from './builtin/timestamped.ts';
import { tsv } from './builtin/tsv.ts';
import { w3c } from './builtin/w3c.ts';
import type { Format, FormatKind, FormatSpec } from './format.ts';
import { PROGRAM_FORMATS } from './program-formats.ts';
import { WEB_FORMATS } from './web-formats.ts';

/** The formats that detection tries on lines. The more specific come first. */
export const LINE_FORMATS: readonly FormatKind[] = [
  ndjson,
  w3c,
  ...WEB_FORMATS,
  ...PROGRAM_FORMATS,
  auditd,
  heroku,
  logfmt,
  syslog,
  text,
];

/** Formats whose lines hold those of another. Detection tries them before all others, but for syslog, which also stands alone. */
export const WRAPPERS: readonly FormatKind[] = [docker, cri, kubectl, compose, timestamped, grepNumbered, grep, syslog];

export const FORMATS: readonly FormatKind[] = [
  ...new Set([...LINE_FORMATS, csv, tsv, jsonArray, jsonRecords, ...WRAPPERS, logFormat, regex]),
];

const OTHER_NAMES: Record<string, string> = { json: 'ndjson', jsonl: 'ndjson', iis: 'w3c', cloudfront: 'w3c' };

export const isFormatName = (name: string) =>
  Object.hasOwn(OTHER_NAMES, name) || FORMATS.some((kind) => kind.name === name);

export function kindNamed(name: string): FormatKind {
  const kind = FORMATS.find(
    (candidate) => candidate.name === (Object.hasOwn(OTHER_NAMES, name) ? OTHER_NAMES[name] : name),
  );
  if (kind) return kind;
  throw usageError(
    `Unknown format "${name}". ${suggest(
      name,
      FORMATS.map((candidate) => candidate.name),
    )}`,
  );
}

function nameOf({ name, label, variant, inner }: FormatSpec): string {
  const own = label ?? (variant === 'cloudfront' ? variant : name);
  return inner ? `${own}+${nameOf(inner)}` : own;
}

const built = new Map<string, Format>();
const MAX_BUILT = 1000;

export function buildFormat(spec: FormatSpec): Format {
  if (built.size >= MAX_BUILT) built.clear();
  return entryOf(built, JSON.stringify(spec), () => {
    return {
      ...kindNamed(spec.name).build(spec, buildFormat),
      name: nameOf(spec),
      spec,
    };
  });
}

/** `compose+timestamped+logfmt` is each format inside the one before it. */
function specNamed([name, ...inside]: string[]): FormatSpec {
  const kind = kindNamed(name);
  if (inside.length === 0) return { name };
  if (!kind.wraps)
    throw usageError(`The format ${name} holds no other. These do: ${WRAPPERS.map((one) => one.name).join(', ')}.`);
  const inner = kindNamed(inside[0]);
  if (!inner.wraps && (!LINE_FORMATS.includes(inner) || inner === w3c || inner.name === 'zeek'))
    throw usageError(`The format ${inner.name} cannot stand inside ${name}.`);
  return { name, inner: specNamed(inside) };
}

/** Checks the flags that name a format, before any input is opened. */
export function namedFormat({
  format,
  logFormat,
  regex,
}: {
  format?: string;
  logFormat?: string;
  regex?: string;
}): FormatSpec | undefined {
  if ([format, logFormat, regex].filter((flag) => flag !== undefined).length > 1)
    throw usageError('Give only one of --format, --log-format and --regex.');
  const source = logFormat ?? regex;
  if (source !== undefined) return buildFormat({ name: regex === undefined ? 'log-format' : 'regex', source }).spec;
  if (format === 'log-format' || format === 'regex') throw usageError(`Give the format itself, with --${format}.`);
  return format === undefined ? undefined : specNamed(format.split('+'));
}
