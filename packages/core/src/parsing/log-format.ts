// Turns an nginx `log_format` into a template.

import { usageError } from '../errors.ts';
import { fromMicroseconds, fromMilliseconds, fromSeconds } from '../fields/numbers.ts';
import type { FieldSource, Parsed, Reading } from '../formats/format.ts';
import {
  ANY_TIME,
  CLF_TIME,
  COUNT,
  DECIMAL,
  ISO_TIME,
  listUntil,
  NOTHING,
  REQUEST_FIELDS,
  REST,
  requestClosedBy,
  STATUS,
  type StepKind,
  until,
  WORD,
} from './steps.ts';
import { type Step, template } from './template.ts';

/** A variable that gives a standard field. Where several could, the first in this list does. */
interface Variable extends Omit<FieldSource, 'key'> {
  field: string;
  kind?: StepKind;
}

const variables = (names: string, variable: Variable) => names.split(' ').map((name) => [name, variable] as const);

/** nginx's variables, and a few names for what only Apache can log. */
const STANDARD = new Map<string, Variable>([
  ...variables('time_iso8601', { field: 'time', kind: ISO_TIME }),
  ...variables('time_local', { field: 'time', kind: CLF_TIME }),
  ...variables('msec', { field: 'time', kind: DECIMAL }),
  ...variables('time', { field: 'time', kind: ANY_TIME }),
  ...variables('remote_endpoint', { field: 'ip', part: 'endpoint' }),
  ...variables('remote_addr realip_remote_addr proxy_protocol_addr http_x_real_ip', { field: 'ip', part: 'address' }),
  ...variables('host server_name http_host', { field: 'host', part: 'address' }),
  ...variables('remote_user', { field: 'user' }),
  ...variables('request_method', { field: 'method' }),
  ...variables('request_uri uri document_uri', { field: 'url' }),
  ...variables('server_protocol', { field: 'protocol' }),
  ...variables('status', { field: 'status', kind: STATUS }),
  ...variables('body_bytes_sent bytes_sent', { field: 'bytes', kind: COUNT }),
  ...variables('request_time_us', { field: 'duration_ms', kind: DECIMAL, convert: fromMicroseconds }),
  ...variables('request_time_ms', { field: 'duration_ms', kind: DECIMAL, convert: fromMilliseconds }),
  ...variables('request_time', { field: 'duration_ms', kind: DECIMAL, convert: fromSeconds }),
  ...variables('http_referer', { field: 'referrer' }),
  ...variables('http_user_agent', { field: 'user_agent' }),
  ...variables('http_x_forwarded_for proxy_add_x_forwarded_for', { field: 'forwarded_for' }),
]);

const MAY_BE_LIST = /^upstream_|x_forwarded_for$/;

/** Literals and the names of variables in turn, starting and ending with a literal. */
function split(format: string): string[] {
  const joined = format
    .replace(/\$\{(\w+)\}/g, '$$$1\0')
    .replace(/\$(?:uri|document_uri)\0?\$is_args\0?\$(?:args|query_string)\b/g, '$request_uri')
    .replace(/\$remote_addr\0?:\$remote_port\b/g, '$remote_endpoint')
    // A request line that nothing encloses ends where its third word does.
    .replace(/\$request\b\0?(?= |$)/g, '$request_method $request_uri $server_protocol');
  return joined.split(/\$(\w+)\0?/);
}

function kindOf(name: string, next: string, nextName: string | undefined): StepKind {
  const kind = STANDARD.get(name)?.kind;
  if (kind) return kind;
  if (next === '' && nextName !== undefined) {
    if (STANDARD.get(nextName)?.field === 'url') return until('/');
    throw usageError(`Cannot read the log format: nothing tells where $${name} ends and $${nextName} starts.`);
  }
  return MAY_BE_LIST.test(name) ? listUntil(next) : until(next);
}

function standardFields(names: string[], keyOf: (name: string) => string): Reading['fields'] {
  const fields: Reading['fields'] = {};
  for (const [name, { field, part, convert }] of STANDARD) {
    if (!names.includes(name)) continue;
    // The variable can be asked for by its own name too.
    if (name !== field) fields[name] = [{ key: keyOf(name) }];
    if (!(names.includes('request') && REQUEST_FIELDS.includes(field)))
      fields[field] ??= [{ key: keyOf(name), part, convert }];
  }
  if (fields.remote_endpoint) {
    fields.remote_addr = fields.ip;
    fields.remote_port = [{ key: 'ip', convert: (text) => text.slice(text.lastIndexOf(':') + 1) }];
  }
  if (fields.forwarded_for) fields.ip ??= [{ ...fields.forwarded_for[0], part: 'address' }];
  const query = ['args', 'query_string'].find((name) => names.includes(name));
  if (query && !names.includes('request') && !names.includes('request_uri')) {
    fields.query = [{ key: query, convert: (text) => text.replace(/^\?/, '') || null }];
  }
  return fields;
}

export interface LogFormatOptions {
  /** Lets further fields follow the last, as newer versions of a server add them. */
  isOpenEnded?: boolean;
  /** Reads the lines that do not fit. Its records have standard fields as keys. */
  otherwise?: (text: string) => Parsed;
}

export function fromLogFormat(
  format: string,
  { isOpenEnded = false, otherwise }: LogFormatOptions = {},
): Reading & { keys: string[] } {
  const pieces = split(format);
  const names = pieces.filter((_, index) => index % 2 === 1);
  if (names.length === 0)
    throw usageError('The log format has no $variable or %directive. In a shell, put it in single quotes.');

  // The one variable that gives a standard field takes that as its key.
  const givers = new Map<string, string>(
    names.includes('request') ? REQUEST_FIELDS.map((field) => [field, 'request']) : [],
  );
  for (const [name, { field }] of STANDARD) if (names.includes(name) && !givers.has(field)) givers.set(field, name);
  const keyOf = (name: string) => {
    const field = STANDARD.get(name)?.field;
    if (field && field !== 'duration_ms' && givers.get(field) === name) return field;
    return givers.has(name) && givers.get(name) !== name ? `${name}_2` : name;
  };

  const steps: Step[] = [];
  let literal = pieces[0];
  for (const [index, name] of names.entries()) {
    const next = pieces[index * 2 + 2];
    const isOpen = isOpenEnded && index === names.length - 1 && next === '' && !STANDARD.get(name)?.kind;
    const kind =
      name === 'request' && next ? requestClosedBy(next[0]) : isOpen ? WORD : kindOf(name, next, names[index + 1]);
    // Only the first of a repeated variable is kept.
    steps.push([literal, kind, names.indexOf(name) === index ? keyOf(name) : '']);
    literal = name === 'request' ? next.slice(1) : next;
  }
  if (literal) steps.push([literal, NOTHING, '']);
  if (isOpenEnded) steps.push([' ', REST, 'extra', 'optional']);
  return { ...template(steps, otherwise), fields: standardFields(names, keyOf) };
}
