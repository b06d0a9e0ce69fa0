// The names that nginx gives to what it logs. Formats of other servers use them too.
import { ADDRESS, ENDPOINT, type FieldType, MICROSECONDS, MILLISECONDS, SECONDS } from '../fields/types.ts';
import type { Reading } from '../format.ts';
import type { Token } from '../grammar/elements.ts';
import { ANY_TIME, CLF_TIME, ISO_TIME } from '../grammar/stamps.ts';
import { COUNT, DECIMAL, REQUEST_KEYS, STATUS } from '../grammar/tokens.ts';

/** A variable that gives a standard field. Where several could, the first in this list does. */
interface Variable {
  field: string;
  type?: FieldType;
  token?: Token;
}

const variables = (names: string, variable: Variable) => names.split(' ').map((name) => [name, variable] as const);

/** nginx's variables, and a few names for what only Apache can log. */
export const STANDARD = new Map<string, Variable>([
  ...variables('time_iso8601', { field: 'time', token: ISO_TIME }),
  ...variables('time_local', { field: 'time', token: CLF_TIME }),
  ...variables('msec', { field: 'time', token: DECIMAL }),
  ...variables('time', { field: 'time', token: ANY_TIME }),
  ...variables('remote_endpoint', { field: 'ip', type: ENDPOINT }),
  ...variables('remote_addr realip_remote_addr proxy_protocol_addr http_x_real_ip', { field: 'ip', type: ADDRESS }),
  ...variables('host server_name http_host', { field: 'host', type: ADDRESS }),
  ...variables('remote_user', { field: 'user' }),
  ...variables('request_method', { field: 'method' }),
  ...variables('request_uri uri document_uri', { field: 'url' }),
  ...variables('server_protocol', { field: 'protocol' }),
  ...variables('status', { field: 'status', token: STATUS }),
  ...variables('body_bytes_sent bytes_sent', { field: 'bytes', token: COUNT }),
  ...variables('request_time_us', { field: 'duration_ms', token: DECIMAL, type: MICROSECONDS }),
  ...variables('request_time_ms', { field: 'duration_ms', token: DECIMAL, type: MILLISECONDS }),
  ...variables('request_time', { field: 'duration_ms', token: DECIMAL, type: SECONDS }),
  ...variables('http_referer', { field: 'referrer' }),
  ...variables('http_user_agent', { field: 'user_agent' }),
  ...variables('http_x_forwarded_for proxy_add_x_forwarded_for', { field: 'forwarded_for' }),
]);

/** The key of each of a format's variables. The one variable that gives a standard field takes that as its key. */
export function keysOfVariables(names: string[]): (name: string) => string {
  const givers = new Map<string, string>(
    names.includes('request') ? REQUEST_KEYS.map((field) => [field, 'request']) : [],
  );
  for (const [name, { field }] of STANDARD) if (names.includes(name) && !givers.has(field)) givers.set(field, name);
  return (name) => {
    const field = STANDARD.get(name)?.field;
    if (field && field !== 'duration_ms' && givers.get(field) === name) return field;
    return givers.has(name) && givers.get(name) !== name ? `${name}_2` : name;
  };
}

/** The standard fields of a format that has these variables. Each variable can be asked for by its own name too. */
export function variableFields(...names: string[]): Reading['fields'] {
  const keyOf = keysOfVariables(names);
  const fields: Reading['fields'] = {};
  for (const [name, { field, type }] of STANDARD) {
    if (!names.includes(name)) continue;
    if (name !== field) fields[name] = [{ key: keyOf(name) }];
    if (!(names.includes('request') && REQUEST_KEYS.includes(field))) fields[field] ??= [{ key: keyOf(name), ...type }];
  }
  if (fields.remote_endpoint) {
    fields.remote_addr = fields.ip;
    fields.remote_port = [{ key: 'ip', convert: (text) => text.slice(text.lastIndexOf(':') + 1) }];
  }
  if (fields.forwarded_for) fields.ip ??= [{ ...fields.forwarded_for[0], ...ADDRESS }];
  const query = ['args', 'query_string'].find((name) => names.includes(name));
  if (query && !names.includes('request') && !names.includes('request_uri')) {
    fields.query = [{ key: query, convert: (text) => text.replace(/^\?/, '') || null }];
  }
  return fields;
}
