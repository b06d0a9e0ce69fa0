import { ACCESS_LINE, parseAccessLine } from './builtin/combined.ts';
import type { FormatKind } from './format.ts';
import { EXTRA, quoted, STATUS_OR_ZERO } from './grammar/access-parts.ts';
import { keysOf } from './grammar/analysis.ts';
import { declare } from './grammar/declare.ts';
import { choice, field, type Part, rare, sequence } from './grammar/elements.ts';
import { CLF_TIME } from './grammar/stamps.ts';
import { COUNT, REQUEST, until } from './grammar/tokens.ts';
import { variableFields } from './log-format/variables.ts';
import { isRecord } from './parsed.ts';

const COMBINED = [
  [field('ip', until(' - ')), ' - ', field('user', until(' [')), ' [', field('time', CLF_TIME)],
  ['] "', REQUEST, ' ', STATUS_OR_ZERO, ' ', field('bytes', COUNT)],
  [' ', quoted('referrer', ' "'), ' ', quoted('user_agent')],
];
const VARIABLES = 'remote_addr remote_user time_local status body_bytes_sent http_referer http_user_agent'.split(' ');

interface Extension extends Pick<FormatKind, 'name' | 'description' | 'samples'> {
  /** Most lines must have this. */
  sign: RegExp;
  added: Part;
  /** The variable among the added ones that is the duration. */
  duration: string;
}

/** A format that adds fields to combined. Lines that lack them are still read. */
export function extendedCombined({ sign, added, duration, ...entry }: Extension): FormatKind {
  return {
    ...entry,
    propose({ lines, isNamed, parsedBy }) {
      const signed = lines.filter((line) => sign.test(line.slice(-2000))).length;
      return isNamed || (signed > 0 && signed * 2 > parsedBy(parseAccessLine).filter(isRecord).length) ? {} : undefined;
    },
    build() {
      const extended = sequence(COMBINED, ' ', added, EXTRA);
      return declare({
        grammar: choice(extended, rare(ACCESS_LINE)),
        keys: [...keysOf(extended).named.keys()],
        fields: variableFields(...VARIABLES, duration),
      });
    },
  };
}
