// Apache's directives, as nginx variables.
import { usageError } from '../../base/errors.ts';
import { joinStamps, timeVariables } from './strftime.ts';

/** By a directive's argument and letter. Where several share a variable, the first that a format has gets it. */
const DIRECTIVES: Record<string, [variable: string, otherwise?: string]> = {
  a: ['remote_addr'],
  h: ['remote_addr', 'remote_host'],
  '{c}a': ['remote_addr', 'peer_addr'],
  '{c}h': ['remote_addr', 'peer_host'],
  A: ['server_addr'],
  l: ['ident'],
  u: ['remote_user'],
  r: ['request'],
  s: ['status'],
  b: ['body_bytes_sent'],
  B: ['body_bytes_sent'],
  O: ['bytes_sent'],
  I: ['request_length'],
  S: ['bytes_transferred'],
  D: ['request_time_us'],
  T: ['request_time'],
  '{s}T': ['request_time'],
  '{ms}T': ['request_time_ms'],
  '{us}T': ['request_time_us'],
  '^FB': ['first_byte_us'],
  v: ['server_name'],
  V: ['host'],
  p: ['server_port'],
  '{canonical}p': ['server_port'],
  '{local}p': ['server_port', 'local_port'],
  '{remote}p': ['remote_port'],
  P: ['pid'],
  '{pid}P': ['pid'],
  '{tid}P': ['thread'],
  '{hextid}P': ['thread', 'thread_hex'],
  m: ['request_method'],
  U: ['uri'],
  q: ['query_string'],
  H: ['server_protocol'],
  f: ['request_filename'],
  k: ['connection_requests'],
  L: ['log_id'],
  '{c}L': ['connection_log_id'],
  R: ['handler'],
  X: ['connection_status'],
};

/** The directives whose argument is a name: what goes before it, and what does if another directive has that variable. */
const PREFIXES: Record<string, [usual: string, otherwise?: string]> = {
  i: ['http_'],
  o: ['sent_http_'],
  C: ['cookie_'],
  '^ti': ['trailer_'],
  '^to': ['sent_trailer_'],
  c: ['ssl_'],
  x: ['', 'ssl_'],
  e: ['', 'env_'],
  n: ['', 'note_'],
};

/** Conditions such as `400,501` only make a value a dash. */
const DIRECTIVE = /%([<>!\d,]*)(?:\{([^}]*)\})?([<>!\d,]*)(\^\w\w|[a-zA-Z%])/g;

/** A directive's wish for a variable. Of the wishes for one, that of the lowest rank is met. */
interface Claim {
  variable: string;
  otherwise: string;
  rank: number;
}

/** After an internal redirect, these tell of the original request unless `>` asks for the final one. */
const OF_ORIGINAL = 'sUTDr';

function claimOf([directive, before, argument, after, letter]: RegExpExecArray): Claim {
  const key = argument === undefined ? letter : `{${argument.toLowerCase()}}${letter}`;
  const name = argument?.toLowerCase().replace(/\W/g, '_');
  const isNamed = name && Object.hasOwn(PREFIXES, letter);
  const [variable, otherwise = variable] = isNamed
    ? PREFIXES[letter].map((prefix) => prefix + name)
    : (DIRECTIVES[key] ?? (letter === 'T' ? undefined : DIRECTIVES[letter]) ?? []);
  if (!variable) throw usageError(`Cannot read the log format: ${directive} is not a directive that Ripsaw knows.`);

  const mark = /[<>]/.exec(before + after)?.[0];
  const isOriginal = mark ? mark === '<' : OF_ORIGINAL.includes(letter);
  // The client asked for the original URL, and got the final status.
  if (isOriginal !== (OF_ORIGINAL.includes(letter) && letter !== 's'))
    return { variable, otherwise: `${isOriginal ? 'original' : 'final'}_${otherwise}`, rank: Number.MAX_VALUE };
  const keys = [...Object.keys(DIRECTIVES), ...Object.keys(PREFIXES)];
  return { variable, otherwise, rank: keys.indexOf(isNamed || !keys.includes(key) ? letter : key) };
}

const hasDate = (variables: string) => /_(?:day|epoch|msec)\}/.test(variables);

export function fromApache(format: string): string {
  const directives = [...format.matchAll(DIRECTIVE)];
  const claims = directives.map((found) => ('t%'.includes(found[4]) ? undefined : claimOf(found)));
  // A request's time is when it began, unless only its end is logged.
  const hasBegin = directives.some(
    ([, , layout = '', , letter]) =>
      letter === 't' && !layout.startsWith('end') && hasDate(timeVariables(layout, false)),
  );
  let index = 0;
  const translated = format.replace(DIRECTIVE, (_directive, _before, layout = '', _after, letter) => {
    const claim = claims[index++];
    if (!claim) return letter === 't' ? timeVariables(layout, hasBegin && layout.startsWith('end')) : '%';
    const isBeaten = claims.some((other) => other?.variable === claim.variable && other.rank < claim.rank);
    return `\${${isBeaten ? claim.otherwise : claim.variable}}`;
  });
  return joinStamps(translated).replace(/\$\{uri\}\$\{query_string\}/g, () => `\${request_uri}`);
}
