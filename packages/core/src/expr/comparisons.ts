// What a word means on the right of a comparison.
import { parseDuration, parseSize } from '../base/units.ts';
import { toNumber } from '../base/value.ts';
import { NUMERIC_FIELDS } from '../formats/fields/sources.ts';
import type { Condition, Subject } from './condition.ts';
import { WEEKDAYS } from './functions/time.ts';

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

export interface Word {
  text: string;
  isQuoted: boolean;
}

/** The left of a comparison. `like` is the standard field whose kind of value it has, or else any other name. */
export interface Compared {
  subject: Subject;
  like: string;
}

/** `5xx` is every status from 500 to 599. */
function compareWithClass(subject: Subject, op: Comparison, hundreds: number): Condition {
  const [from, to] = [hundreds * 100, (hundreds + 1) * 100];
  if (op === '<' || op === '>=') return { ...subject, op, value: from };
  if (op === '<=') return { ...subject, op: '<', value: to };
  if (op === '>') return { ...subject, op: '>=', value: to };
  return {
    and: [
      { ...subject, op: '>=', value: from },
      { ...subject, op: '<', value: to },
    ],
  };
}

export const butNotNull = (subject: Subject, not: Condition): Condition => ({
  and: [{ ...subject, op: 'is not null' }, { not }],
});

/** Milliseconds or bytes. */
export function parseAmount(text: string): number | undefined {
  return parseDuration(text) ?? (/b$/i.test(text) ? parseSize(text) : undefined);
}

function weekdayIn({ subject }: Compared, text: string): number {
  const isWeekday = 'expression' in subject && 'call' in subject.expression && subject.expression.call === 'weekday';
  return isWeekday && text.length > 2 ? WEEKDAYS.findIndex((name) => name.startsWith(text.toLowerCase())) + 1 : 0;
}

/** Gives a bare word its meaning: a number, a status class, a duration, a size, or else text. */
export function compare(left: Compared, op: Comparison, { text, isQuoted }: Word): Condition {
  const { subject, like } = left;
  const asText: Condition = { ...subject, op, value: weekdayIn(left, text) || text };
  const isNumeric = NUMERIC_FIELDS.includes(like);
  if (like === 'time' || like === 'level' || (isQuoted && !isNumeric)) return asText;
  const number = toNumber(text);
  // A float cannot tell long identifiers apart.
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER && (op === '=' || op === '!=')) return asText;
  if (!Number.isNaN(number)) return { ...subject, op, value: number };
  if (op === '!=') return butNotNull(subject, compare(left, '=', { text, isQuoted }));

  const amount = like === 'bytes' ? parseSize(text) : parseAmount(text);
  let meant: Condition | undefined = amount === undefined ? undefined : { ...subject, op, value: amount };
  if (/^\dxx$/i.test(text)) meant = compareWithClass(subject, op, Number(text[0]));
  if (!meant) return asText;
  // A log may hold the very word, as in eta=10m.
  return op === '=' && !isNumeric ? { or: [asText, meant] } : meant;
}
