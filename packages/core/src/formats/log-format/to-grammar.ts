// Compiles an nginx `log_format` to the grammar.
import { usageError } from '../../base/errors.ts';
import type { Declaration } from '../grammar/declare.ts';
import { END, field, type Part, type Token } from '../grammar/elements.ts';
import { requestClosedBy, until } from '../grammar/tokens.ts';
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

function tokenOf(name: string, next: string, nextName: string | undefined): Token {
  const token = STANDARD.get(name)?.token;
  if (token) return token;
  if (next === '' && nextName !== undefined) {
    if (STANDARD.get(nextName)?.field === 'url') return until('/');
    throw usageError(`Cannot read the log format: nothing tells where $${name} ends and $${nextName} starts.`);
  }
  return until(next, { isList: MAY_BE_LIST.test(name) && next.startsWith(' ') });
}

export function fromLogFormat(format: string): Declaration {
  const pieces = split(format);
  const names = pieces.filter((_, index) => index % 2 === 1);
  if (names.length === 0)
    throw usageError('The log format has no $variable or %directive. In a shell, put it in single quotes.');

  const keyOf = keysOfVariables(names);
  const parts = names.map((name, index): Part => {
    const next = pieces[index * 2 + 2];
    if (name === 'request' && next) return [requestClosedBy(next[0]), next.slice(1)];
    const token = tokenOf(name, next, names[index + 1]);
    // Only the first of a repeated variable is kept.
    return [names.indexOf(name) === index ? field(keyOf(name), token) : token, next];
  });
  return { grammar: [pieces[0], parts, END], fields: variableFields(...names) };
}
