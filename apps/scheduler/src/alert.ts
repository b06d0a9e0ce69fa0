import type { Condition, Row } from '@ripsaw/core';
import { usageError } from '@ripsaw/core/base';
import { holds, parseAggregate, parseWhere } from '@ripsaw/core/expr';

export interface Alert {
  /** Those that the condition names, as they are written in it. */
  aggregates: string[];
  /** Whether it holds for a row that has those aggregates. A test of one that is null is false. */
  holdsFor(row: Row): boolean;
}

const AGGREGATE = /\b(?!(?:not|and|or)\b)[a-z][\w.]*\([^()]*\)|\bcount\b/gi;

/**
 * Reads a condition on aggregates.
 *
 * @example
 * const alert = parseAlert('count > 10 and p95(duration_ms) > 1.5s');
 * const { tables } = await analyze('api.log', { by: ['route'], agg: alert.aggregates });
 * console.log(tables.result.rows.filter(alert.holdsFor));
 */
export function parseAlert(text: string): Alert {
  const wrong = () =>
    usageError(
      `Cannot read the alert "${text}". Compare aggregates with numbers, as in 'count > 10' or 'p95(duration_ms) > 2s'.`,
    );
  const aggregates = [...new Set(text.match(AGGREGATE))];
  for (const name of aggregates) parseAggregate(name);

  function compile(condition: Condition): (row: Row) => boolean {
    if ('not' in condition) {
      const test = compile(condition.not);
      return (row) => !test(row);
    }
    if (!('field' in condition)) {
      const tests = ('and' in condition ? condition.and : condition.or).map(compile);
      return (row) => tests['and' in condition ? 'every' : 'some']((test) => test(row));
    }
    const { field, op } = condition;
    const limit = 'value' in condition ? condition.value : undefined;
    if (!aggregates.includes(field) || typeof limit !== 'number') throw wrong();
    if (op !== '=' && op !== '!=' && op !== '<' && op !== '<=' && op !== '>' && op !== '>=') throw wrong();
    return ({ [field]: value }) =>
      typeof value === 'number' && (op === '!=' ? value !== limit : holds(value, op, limit));
  }

  let condition: Condition;
  try {
    condition = parseWhere(text.replace(AGGREGATE, '`$&`'));
  } catch {
    throw wrong();
  }
  return { aggregates, holdsFor: compile(condition) };
}
