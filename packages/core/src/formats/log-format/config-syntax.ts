// A log format as it stands in a server's configuration, turned into plain nginx syntax.
import { usageError } from '../../base/errors.ts';

const APACHE_DIRECTIVES: Record<string, string> = {
  h: 'remote_addr',
  a: 'remote_addr',
  A: 'server_addr',
  l: 'ident',
  u: 'remote_user',
  r: 'request',
  s: 'status',
  b: 'body_bytes_sent',
  B: 'body_bytes_sent',
  O: 'bytes_sent',
  I: 'request_length',
  S: 'bytes_transferred',
  D: 'request_time_us',
  T: 'request_time',
  v: 'server_name',
  V: 'host',
  p: 'server_port',
  P: 'pid',
  m: 'request_method',
  U: 'uri',
  q: 'query_string',
  H: 'server_protocol',
  f: 'request_filename',
  k: 'connection_requests',
  L: 'log_id',
  R: 'handler',
  X: 'connection_status',
};
const APACHE_PREFIXES: Record<string, string> = { i: 'http_', o: 'sent_http_', C: 'cookie_', e: '', n: '', x: '' };
const APACHE_DURATIONS: Record<string, string> = { s: 'request_time', ms: 'request_time_ms', us: 'request_time_us' };

/** Conditions such as `400,501` and the marks `<` and `>` do not change a value's shape. */
const DIRECTIVE = /%[<>!\d,]*(?:\{([^}]*)\})?[<>]?(\^\w\w|[a-zA-Z%])/g;
/** A time that is written in several directives, such as seconds, their fraction and the zone. */
const SPLIT_TIME = /%\{([^}]*%[^}]*)\}t(?:[.,]%\{[mu]sec_frac\}t)?(?: ?%\{%z\}t)?/g;

const variable = (name: string) => `\${${name}}`;

function timeVariable(layout: string): string {
  const bare = layout.replace(/^(?:begin|end):?/, '');
  if (bare === '') return '[$time_local]';
  if (/^[mu]?sec$/.test(bare)) return variable('msec');
  const [, before, inside, after] = /^([^%]*)(.*%.)(.*)$/.exec(bare) ?? ['', '', bare, ''];
  const name = /^(?:%F|%Y-%m-%d)[T ]%[TH]/.test(inside)
    ? 'time_iso8601'
    : /^%d\/%b\/%Y:/.test(inside)
      ? 'time_local'
      : 'time';
  return before + variable(name) + (after === 'Z' ? '' : after);
}

function fromApache(format: string): string {
  const toVariable = (directive: string, argument: string | undefined, letter: string) => {
    if (letter === '%') return '%';
    if (letter === 't') return timeVariable(argument ?? '');
    const prefix = APACHE_PREFIXES[letter];
    const named = argument && prefix !== undefined ? prefix + argument.toLowerCase().replace(/\W/g, '_') : undefined;
    const name = named ?? (letter === 'T' && argument ? APACHE_DURATIONS[argument] : APACHE_DIRECTIVES[letter]);
    if (!name) throw usageError(`Cannot read the log format: ${directive} is not a directive that Ripsaw knows.`);
    return variable(name);
  };
  return format
    .replace(SPLIT_TIME, '%{$1}t')
    .replaceAll('%U%q', () => variable('request_uri'))
    .replace(DIRECTIVE, toVariable);
}

const QUOTED_PIECE = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/gs;

/** The text in the quotes of a pasted statement. Text that only starts and ends with a quote, like `"$a" "$b"`, is no statement. */
function unquote(pasted: string): string {
  const statement = /^(?:log_format\s+\S+(?:\s+escape=\w+)?|LogFormat)\s+(.*)$/is.exec(pasted)?.[1];
  const isQuotedWhole = /^'.*';?$|^".*";$|^"(?:[^"\\]|\\.)*\s(?:[^"\\]|\\.)*"(?:\s+\w+)?$/s.test(pasted);
  if (statement === undefined && !isQuotedWhole) return pasted;
  const pieces = Array.from((statement ?? pasted).matchAll(QUOTED_PIECE), (match) => match[1] ?? match[2]);
  return pieces.length > 0 ? pieces.join('') : (statement ?? pasted).replace(/;$/, '');
}

export function toNginxSyntax(pasted: string): string {
  const format = unquote(pasted.trim().replace(/\\\r?\n/g, '')).replace(/\\(["'\\t])/g, (_, escaped) =>
    escaped === 't' ? '\t' : escaped,
  );
  return /\$\{?[a-z]/i.test(format) ? format : fromApache(format);
}
