import type { Parsed } from '../parsed.ts';
import type { Token } from './elements.ts';

/** A token that reads all that is left of a record, with a parser of its own. */
export function restOfRecord(
  expected: string,
  keys: Token['keys'],
  parse: (text: string) => Parsed,
  inKernel: Pick<Token, 'emit' | 'steps'>,
): Token {
  return {
    kind: 'token',
    expected,
    keys,
    parse,
    read: (match, start) => match.take(parse(match.text.slice(start)), match.text.length),
    ...inKernel,
  };
}
