import { describeError, usageError } from '../base/errors.ts';
import { LEVELS, severityOf } from '../base/severity.ts';
import { suggest } from '../base/suggest.ts';
import { readWholeStamp } from '../base/time/stamp.ts';
import { toNumber } from '../base/value.ts';
import { normaliseLevel } from '../formats/fields/level.ts';
import { NUMERIC_FIELDS } from '../formats/fields/sources.ts';
import type { FieldCondition, Literal } from './condition.ts';
import { parseSubnet } from './subnet.ts';

export type Ordering = '=' | '<' | '<=' | '>' | '>=';

/** A condition reduced to what a filter runs. Every test of a field is false where the field is null. */
export type Predicate =
  | { test: 'all' | 'any'; of: Predicate[] }
  | { test: 'not'; of: [Predicate] }
  | { test: 'grep'; text: string; ignoreCase?: true }
  | { test: 'present'; field: string }
  | { test: 'number' | 'date'; field: string; op: Ordering; value: number }
  | { test: 'text'; field: string; op: Ordering; text: string }
  | { test: 'contains' | 'regex' | 'subnet'; field: string; text: string };

export function holds<Ordered>(left: Ordered, op: Ordering, right: Ordered): boolean {
  if (op === '=') return left === right;
  if (op === '<') return left < right;
  if (op === '<=') return left <= right;
  return op === '>' ? left > right : left >= right;
}

/** A leading `(?i)` ignores case. */
export function compileRegex(source: string): RegExp {
  try {
    const { source: body, flags } = source.startsWith('(?i)')
      ? new RegExp(source.slice('(?i)'.length), 'i')
      : new RegExp(source);
    // A leading `.*` changes no answer, but makes the time grow with the square of the text's length.
    return new RegExp(body.replace(/^\.\*\??/, ''), flags);
  } catch (error) {
    throw usageError(describeError(error));
  }
}

/** The values of a level for which a comparison holds. */
export function levelsThat(op: Ordering, text: string): string[] {
  const level = normaliseLevel(text);
  const rank = severityOf(level);
  if (rank === -1 && op !== '=') throw usageError(`Unknown level "${text}". ${suggest(text, LEVELS)}`);
  const levels: string[] = rank === -1 ? [level] : LEVELS.filter((_, other) => holds(other, op, rank));
  // A log whose writer is not known keeps its numbers.
  if (op === '=' && level !== text && /^\d+$/.test(text)) levels.push(text);
  return levels;
}

function compare(field: string, op: Ordering, value: Literal, toTime: (value: Literal) => number): Predicate {
  if (field === 'time') return { test: 'number', field, op, value: toTime(value) };
  if (field === 'level')
    return { test: 'any', of: levelsThat(op, String(value)).map((text) => ({ test: 'text', field, op: '=', text })) };
  if (typeof value === 'number') return { test: 'number', field, op, value };
  const text = value instanceof Date ? value.toISOString() : String(value);
  if (op === '=') return { test: 'text', field, op, text };
  if (!Number.isNaN(toNumber(text))) return { test: 'number', field, op, value: toNumber(text) };
  if (NUMERIC_FIELDS.includes(field)) throw usageError(`${field} is a number, but "${text}" is not.`);
  if (/^\d{4}-\d\d-\d\d/.test(text) && readWholeStamp(text)) return { test: 'date', field, op, value: toTime(text) };
  return { test: 'text', field, op, text };
}

export function reduce(condition: FieldCondition, toTime: (value: Literal) => number): Predicate {
  const reducePart = (part: FieldCondition) => reduce(part, toTime);
  if ('and' in condition) return { test: 'all', of: condition.and.map(reducePart) };
  if ('or' in condition) return { test: 'any', of: condition.or.map(reducePart) };
  if ('not' in condition) return { test: 'not', of: [reducePart(condition.not)] };

  const { field } = condition;
  const present: Predicate = { test: 'present', field };
  const presentButNot = (other: FieldCondition): Predicate => ({
    test: 'all',
    of: [present, reducePart({ not: other })],
  });
  switch (condition.op) {
    case 'is not null':
      return present;
    case 'is null':
      return { test: 'not', of: [present] };
    case '!=':
      return presentButNot({ ...condition, op: '=' });
    case '!~':
      return presentButNot({ ...condition, op: '~' });
    case '~':
      compileRegex(condition.value);
      return { test: 'regex', field, text: condition.value };
    case 'in subnet':
      parseSubnet(condition.value);
      return { test: 'subnet', field, text: condition.value };
    case 'contains':
      return { test: 'contains', field, text: condition.value };
    case 'in':
      return { test: 'any', of: condition.value.map((value) => compare(field, '=', value, toTime)) };
    case '=':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return compare(field, condition.op, condition.value, toTime);
    default:
      throw usageError(`Cannot read the condition ${JSON.stringify(condition)}: it has no known op.`);
  }
}

export function fieldsTested(predicate: Predicate): string[] {
  const fields = new Set<string>();
  const visit = (part: Predicate) => {
    if ('of' in part) part.of.forEach(visit);
    else if ('field' in part) fields.add(part.field);
  };
  visit(predicate);
  return [...fields];
}

export function hasTest(predicate: Predicate | undefined, test: Predicate['test']): boolean {
  if (!predicate) return false;
  return 'of' in predicate ? predicate.of.some((part) => hasTest(part, test)) : predicate.test === test;
}

/** The parts that must all hold, however they were nested. */
export function conjuncts(predicate: Predicate): Predicate[] {
  return predicate.test === 'all' ? predicate.of.flatMap(conjuncts) : [predicate];
}
