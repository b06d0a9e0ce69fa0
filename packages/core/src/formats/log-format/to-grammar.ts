// Compiles an nginx `log_format` to the grammar.
import { usageError } from '../../base/errors.ts';
import { plainRequest, plainText, shownKeys } from '../grammar/access-parts.ts';
import type { Declaration } from '../grammar/declare.ts';
import { ahead, choice, END, field, not, notAfter, type Part } from '../grammar/elements.ts';
import { requestClosedBy, until } from '../grammar/tokens.ts';
import type { Escaping, LogFormat } from './config-syntax.ts';
import { joinedTime, timePart } from './strftime.ts';
import { keysOfVariables, STANDARD, variableFields } from './variables.ts';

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

/** A variable in its place. */
interface Place {
  name: string;
  key: string;
  /** The text up to the next variable, and that variable's name unless the line ends there. */
  next: string;
  nextName?: string;
}

/** Apache can log when a request ended as well. */
const tokenOf = (name: string) => STANDARD.get(name.replace(/^end_(?=time_|msec$)/, ''))?.token;

function closerOf({ name, next, nextName }: Place): string {
  if (next !== '' || nextName === undefined) return next;
  if (STANDARD.get(nextName)?.field === 'url') return '/';
  throw usageError(`Cannot read the log format: nothing tells where $${name} ends and $${nextName} starts.`);
}

/** A variable, and the text after it. */
function partOf(place: Place, escaping: Escaping): Part {
  const { name, key, next, nextName } = place;
  const token = tokenOf(name);
  const known = token ? field(key, token) : timePart(name);
  if (known) return [known, next];

  const closer = closerOf(place);
  const end = ahead(closer, nextName === undefined ? END : '');
  if (name === 'request' && next)
    return escaping === 'none' ? [plainRequest(end), next] : [requestClosedBy(next), next.slice(1)];
  const isList = MAY_BE_LIST.test(name) && next.startsWith(' ');
  const value =
    escaping === 'none'
      ? plainText(key, isList ? [notAfter(/[,:]/), not(' : '), end] : end)
      : field(key, until(closer, { isList }));
  // Only with the default escaping does nginx write a dash for no value.
  return [escaping === 'default' ? value : choice(end, value), next];
}

export function fromLogFormat({ format, escaping }: LogFormat): Declaration {
  const pieces = split(format);
  const names = pieces.filter((_, index) => index % 2 === 1);
  if (names.length === 0)
    throw usageError('The log format has no $variable or %directive. In a shell, put it in single quotes.');

  const keyOf = keysOfVariables(names);
  const parts = names.map((name, index) =>
    partOf({ name, key: keyOf(name), next: pieces[index * 2 + 2], nextName: names[index + 1] }, escaping),
  );
  const grammar = [pieces[0], parts, END];
  const fields = variableFields(...names);
  const time = joinedTime(names);
  if (time) fields.time ??= [time];
  return { grammar, keys: shownKeys(grammar), fields };
}
