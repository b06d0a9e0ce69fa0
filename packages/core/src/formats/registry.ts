import { entryOf } from '../collections.ts';
import { usageError } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { combined, common } from './access.ts';
import { alb, elb, s3 } from './aws.ts';
import { CONTAINERS } from './containers.ts';
import { csv, tsv } from './csv.ts';
import { logFormat, regex } from './custom.ts';
import type { Format, FormatKind, FormatSpec } from './format.ts';
import { haproxy } from './haproxy.ts';
import { jsonArray, ndjson } from './json.ts';
import { logfmt } from './logfmt.ts';
import { minimal } from './minimal.ts';
import { ingressNginx, sslRequest, traefik } from './proxies.ts';
import { apacheError, klog, nginxError, uwsgi } from './servers.ts';
import { syslog } from './syslog.ts';
import { text } from './text.ts';
import { w3c } from './w3c.ts';

/** The formats that detection tries on lines. The more specific come first. */
export const LINE_FORMATS: readonly FormatKind[] = [
  ndjson,
  w3c,
  ingressNginx,
  traefik,
  combined,
  common,
  minimal,
  sslRequest,
  alb,
  elb,
  s3,
  haproxy,
  nginxError,
  apacheError,
  klog,
  uwsgi,
  logfmt,
  syslog,
  text,
];

export const FORMATS: readonly FormatKind[] = [...LINE_FORMATS, csv, tsv, jsonArray, ...CONTAINERS, logFormat, regex];

const OTHER_NAMES: Record<string, string> = { json: 'ndjson', jsonl: 'ndjson', iis: 'w3c', cloudfront: 'w3c' };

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

const built = new Map<string, Format>();
const MAX_BUILT = 1000;

export function buildFormat(spec: FormatSpec): Format {
  if (built.size >= MAX_BUILT) built.clear();
  return entryOf(built, JSON.stringify(spec), () => {
    const own = spec.variant === 'cloudfront' ? spec.variant : spec.name;
    return {
      ...kindNamed(spec.name).build(spec, buildFormat),
      name: spec.inner ? `${own}+${spec.inner.name}` : own,
      spec,
    };
  });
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
  if (format !== undefined) kindNamed(format);
  return format === undefined ? undefined : { name: format };
}
