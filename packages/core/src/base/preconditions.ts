// Conditional requests, as in section 13 of RFC 9110.
import type { IncomingMessage, ServerResponse } from 'node:http';

const HTTP_DATE = /^[A-Z][a-z]+, \d\d[ -][A-Z][a-z]{2}[ -]\d{2,4} \d\d:\d\d:\d\d GMT$/;
const ASCTIME_DATE = /^[A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d \d{4}$/;

/** NaN for anything else, so that no comparison with it holds and its condition is ignored. */
function timeOf(date = ''): number {
  return Date.parse(HTTP_DATE.test(date) ? date : ASCTIME_DATE.test(date) ? `${date} GMT` : '');
}

const tagsIn = (list: string): string[] => list.match(/(?:W\/)?"[^"]*"/g) ?? [];
const opaque = (tag: string) => tag.replace(/^W\//, '');

/**
 * What a GET or HEAD gets instead of a success, by the `ETag` and `Last-Modified` that are set on the response.
 * Undefined if it may go on.
 */
export function preconditionStatus(
  { method, headers }: IncomingMessage,
  response: ServerResponse,
): 304 | 412 | undefined {
  if (method !== 'GET' && method !== 'HEAD') return undefined;
  const tag = String(response.getHeader('etag') ?? '');
  const modified = timeOf(response.getHeader('last-modified')?.toString());
  const { 'if-match': match, 'if-none-match': noneMatch } = headers;

  const hasChanged =
    match === undefined
      ? modified > timeOf(headers['if-unmodified-since'])
      : match !== '*' && (tag.startsWith('W/') || !tagsIn(match).includes(tag));
  if (hasChanged) return 412;
  const isKnown =
    noneMatch === undefined
      ? modified <= timeOf(headers['if-modified-since'])
      : noneMatch === '*' || tagsIn(noneMatch).map(opaque).includes(opaque(tag));
  return isKnown ? 304 : undefined;
}
