// A log format as it stands in a server's configuration, turned into plain nginx syntax.
import { usageError } from '../../base/errors.ts';
import { fromApache } from './apache.ts';

const ESCAPINGS = ['default', 'json', 'none'] as const;
/** How a server writes odd characters in a value. Apache's way counts as nginx's default. */
export type Escaping = (typeof ESCAPINGS)[number];

export interface LogFormat {
  format: string;
  escaping: Escaping;
}

const QUOTED_PIECE = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/gs;
/** A comment, the semicolon, or an argument. A `#` inside an argument starts no comment. */
const NGINX_TOKEN = new RegExp(`#[^\\n]*|(;)|${QUOTED_PIECE.source}|([^\\s;]+)`, 'gs');

const unescapePiece = (piece: string) =>
  piece.replace(/\\(["'\\t])/g, (_, escaped) => (escaped === 't' ? '\t' : escaped));

function nginxArguments(statement: string): string[] {
  const found: string[] = [];
  for (const [, semicolon, ...pieces] of statement.matchAll(NGINX_TOKEN)) {
    if (semicolon) break;
    found.push(...pieces.filter((piece) => piece !== undefined));
  }
  return found;
}

/** What follows the name in a `log_format` statement. */
function fromNginxArguments(pieces: string[]): LogFormat {
  const named = /^escape=(.*)/.exec(pieces[0] ?? '')?.[1];
  const escaping = ESCAPINGS.find((known) => known === (named ?? 'default'));
  if (!escaping) throw usageError(`Cannot read the log format: escape=${named} is none of ${ESCAPINGS.join(', ')}.`);
  return { format: unescapePiece(pieces.slice(named === undefined ? 0 : 1).join('')), escaping };
}

/** The format in a pasted statement. Text that only starts and ends with a quote, like `"$a" "$b"`, is no statement. */
function unquote(pasted: string): LogFormat {
  const [, keyword, rest] = /^(?:#[^\n]*\n\s*)*(log_format|LogFormat|CustomLog)\s+(.*)$/is.exec(pasted) ?? [];
  const pieces = Array.from((rest ?? pasted).matchAll(QUOTED_PIECE), (match) => match[1] ?? match[2]);
  const plain = (format: string): LogFormat => ({ format: unescapePiece(format), escaping: 'default' });
  if (keyword?.toLowerCase() === 'log_format') {
    const isQuoted = pieces.length > 0;
    // Without quotes, nginx would drop the spaces; but then a shell has taken the quotes.
    return fromNginxArguments(isQuoted ? nginxArguments(rest).slice(1) : unquotedArguments(rest));
  }
  // CustomLog names a file or a program first.
  if (keyword) return plain(pieces.find((piece) => piece.includes('%') && !piece.startsWith('|')) ?? rest);
  if (/^escape=\w+\s+['"]|^'.*';?(?:\s*#[^\n]*)?$/s.test(pasted)) return fromNginxArguments(nginxArguments(pasted));
  const isQuotedWhole = /^".*";$|^"(?:[^"\\]|\\.)*\s(?:[^"\\]|\\.)*"(?:\s+\w+)?$/s.test(pasted);
  return plain(isQuotedWhole ? pieces.join('') : pasted);
}

function unquotedArguments(statement: string): string[] {
  const [, escaping, format] = /^\S*\s*(?:(escape=\w+)\s+)?(.*?);?$/s.exec(statement) ?? [];
  return escaping ? [escaping, format] : [format];
}

export function toNginxSyntax(pasted: string): LogFormat {
  const { format, escaping } = unquote(pasted.trim().replace(/\\\r?\n/g, ''));
  return { format: /\$\{?[a-z]/i.test(format) ? format : fromApache(format), escaping };
}
