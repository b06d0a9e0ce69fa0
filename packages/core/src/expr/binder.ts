// From expressions to computed fields. Afterwards filters, keys and aggregates read only fields.
import { usageError } from '../base/errors.ts';
import { MAX_EXPRESSION_DEPTH } from '../base/limits.ts';
import { groupNamesOf, withNamedGroup } from '../formats/regex/token.ts';
import { aggregateKindOf } from './aggregate-names.ts';
import type { Computation, Computed, Operand } from './computation.ts';
import type { Condition, Expression, FieldCondition, Literal } from './condition.ts';
import type { ValueType } from './functions/definition.ts';
import { faultOfCall, functionNamed, OPERATORS } from './functions/index.ts';
import { levelsThat, type Predicate, reduce } from './predicate.ts';
import { printExpression } from './print.ts';

type Field = Extract<Operand, { field: string }>;
type Call = Extract<Expression, { call: string }>;

export interface Scope {
  /** A time as the user typed it. */
  toTime(value: Literal): number;
  /** What a name stands for, if the user has defined it. */
  definitionOf?(name: string): Expression | Computation | undefined;
  /** For expressions over a table's groups: the cell that a name or an aggregate reads. */
  cellOf?(expression: Expression): Field | undefined;
}

/** Each step has columns of its own in every worker. */
const MAX_STEPS = 500;

const ARTICLES: Record<ValueType, string> = {
  text: 'text',
  number: 'a number',
  time: 'a time',
  boolean: 'a test',
  level: 'a level',
  any: 'a value',
};
/** Seconds since 1970 have more digits, and durations mostly fewer. */
const LEAST_EPOCH = 1e9;

function typeOf(operand: Operand): ValueType | undefined {
  if ('field' in operand) return operand.type;
  const { value } = operand;
  return value === null
    ? undefined
    : typeof value === 'string'
      ? 'text'
      : typeof value === 'number'
        ? 'number'
        : 'boolean';
}

function commonType(operands: Operand[]): ValueType {
  const types = new Set(operands.flatMap((operand) => typeOf(operand) ?? []));
  if (types.has('level')) return 'level';
  return types.size === 1 ? [...types][0] : 'any';
}

function checkShape(expression: Expression): void {
  const { field, value, condition, call, args = [] }: Record<string, unknown> = Object(expression);
  const isConstant =
    value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
  if (typeof field === 'string' || isConstant || Object(condition) === condition) return;
  if (typeof call === 'string' && Array.isArray(args)) return;
  throw usageError(
    `Cannot read the expression ${JSON.stringify(expression)}: it has no field, value, call or condition.`,
  );
}

export class Binder {
  readonly #computed = new Map<string, Computation>();
  /** The defined names that are being bound. */
  readonly #open: string[] = [];
  #depth = 0;

  constructor(readonly scope: Scope) {}

  get computed(): Computed {
    return [...this.#computed];
  }

  /** The field that has an expression's value. */
  field(expression: Expression): Field {
    const operand = this.#operand(expression);
    if ('field' in operand) return operand;
    return this.#add(`(${printExpression(expression)})`, { copy: operand, type: typeOf(operand) ?? 'any' });
  }

  predicate(condition: Condition): Predicate {
    return reduce(this.#overFields(condition), this.scope.toTime);
  }

  #add(field: string, computation: Computation): Field {
    if (this.#computed.set(field, computation).size > MAX_STEPS)
      throw usageError(`The expressions of a query may have ${MAX_STEPS} different steps at most.`);
    return { field, type: computation.type };
  }

  #operand(expression: Expression): Operand {
    checkShape(expression);
    if (++this.#depth > 2 * MAX_EXPRESSION_DEPTH)
      throw usageError(`An expression may be nested ${MAX_EXPRESSION_DEPTH} deep at most.`);
    const operand =
      'value' in expression
        ? { value: expression.value }
        : (this.scope.cellOf?.(expression) ?? this.#computedBy(expression));
    this.#depth--;
    return operand;
  }

  #computedBy(expression: Exclude<Expression, { value: unknown }>): Field {
    if ('field' in expression) return this.#named(expression.field);
    const computation: Computation =
      'call' in expression
        ? this.#call(expression)
        : { predicate: this.predicate(expression.condition), type: 'boolean' };
    return this.#add(printExpression(expression), computation);
  }

  #named(field: string): Field {
    const definition = this.scope.definitionOf?.(field);
    const type = this.#computed.get(field)?.type;
    if (!definition || type) return { field, type: type ?? (field === 'time' || field === 'level' ? field : 'any') };
    if (this.#open.includes(field))
      throw usageError(
        `${field} is computed from itself. Give the new field another name, or write .${field} for the log's own key.`,
      );
    this.#open.push(field);
    if ('of' in definition) this.#named(definition.of);
    const copy = 'type' in definition ? undefined : this.#operand(definition);
    this.#open.pop();
    return this.#add(field, copy ? { copy, type: typeOf(copy) ?? 'any' } : (definition as Computation));
  }

  #call(expression: Call): Computation {
    const { call, args: given = [] } = expression;
    for (const argument of given) checkShape(argument);
    const fault = faultOfCall(call, given)?.reason;
    if (fault) throw usageError(`Cannot read ${printExpression(expression)}: ${fault}`);
    const definition = functionNamed(call);
    if (!definition && aggregateKindOf(call))
      throw usageError(
        `${printExpression(expression)} is an aggregate, which cannot stand here. Use it in --agg, --having or --alert, and not inside another.`,
      );
    const args = given.map((argument, index) =>
      definition?.takes[index]?.kind === 'time' && call !== 'time' ? this.#asTime(argument) : this.#operand(argument),
    );
    if (OPERATORS.includes(call)) return this.#arithmetic(expression, args);
    if (call === 'coalesce') return { call, args, type: commonType(args) };
    if (call === 'if') {
      if (typeOf(args[0]) !== 'boolean')
        throw usageError(`The condition of ${printExpression(expression)} must be a test, such as bot = true.`);
      return { call, args: [args[0], args[1], args[2] ?? { value: null }], type: commonType(args.slice(1)) };
    }
    const [first, ...settings] = [this.field(given[0]), ...args.slice(1)];
    if (definition?.ofNumber && first.type === 'time')
      throw usageError(`${printExpression(expression)}: a time is not a number. To group by time, write time:5m.`);
    if (call === 'extract' && !this.scope.cellOf)
      return { ...withNamedGroup(String('value' in settings[0] && settings[0].value)), of: first.field, type: 'text' };
    return { call, args: [definition?.ofTime ? args[0] : first, ...settings], type: definition?.gives ?? 'any' };
  }

  #asTime(expression: Expression): Operand {
    const operand = this.#operand(expression);
    return typeOf(operand) === 'time' ? operand : this.#operand({ call: 'time', args: [expression] });
  }

  /** A time may be moved by milliseconds, and one time less another is milliseconds. */
  #arithmetic(expression: Call, args: Operand[]): Computation {
    const { call, args: given = [] } = expression;
    const [left, right] = args.map(typeOf);
    if (call === '-' && right === 'time' && left !== 'number')
      return { call, args: [this.#asTime(given[0]), args[1]], type: 'number' };
    if (left !== 'time' && right !== 'time') return { call, args, type: 'number' };
    if (left !== right && (call === '+' || (call === '-' && left === 'time'))) return { call, args, type: 'time' };
    throw usageError(
      `Cannot compute ${printExpression(expression)}: it is ${ARTICLES[left ?? 'any']} ${call} ${ARTICLES[right ?? 'any']}. A time can only be moved, or taken from another.`,
    );
  }

  #overFields(condition: Condition): FieldCondition {
    if (Object(condition) !== condition) throw usageError(`Cannot read the condition ${JSON.stringify(condition)}.`);
    if ('and' in condition) return { and: condition.and.map((part) => this.#overFields(part)) };
    if ('or' in condition) return { or: condition.or.map((part) => this.#overFields(part)) };
    if ('not' in condition) return { not: this.#overFields(condition.not) };
    const { field, type } = this.field('expression' in condition ? condition.expression : { field: condition.field });
    if (!('value' in condition)) return { field, op: condition.op };
    if (
      type === 'level' &&
      field !== 'level' &&
      (condition.op === '<' || condition.op === '<=' || condition.op === '>' || condition.op === '>=')
    )
      return { field, op: 'in', value: levelsThat(condition.op, String(condition.value)) };
    const meant = (value: Literal) => this.#meant(field, type, value);
    if (condition.op === 'in') return { field, op: 'in', value: condition.value.map(meant) };
    const { op, value } = condition;
    return op === '~' || op === '!~' || op === 'contains' || op === 'in subnet'
      ? { field, op, value }
      : { field, op, value: meant(value) };
  }

  /** What a value means beside a computed field. The log's own `time` is left to the filter. */
  #meant(field: string, type: ValueType, value: Literal): Literal {
    if (type === 'number' && typeof value === 'string' && /^\d+(?:\.\d+)?%$/.test(value))
      return Number(`${value.slice(0, -1)}e-2`);
    if (type === 'level' && field !== 'level') return levelsThat('=', String(value))[0];
    if (type !== 'time' || field === 'time') return value;
    if (typeof value === 'number' && value < LEAST_EPOCH)
      throw usageError(`${field} is a time. Put what it is compared with in quotes, as in '2h' or '2025-03-04'.`);
    return this.scope.toTime(value);
  }
}

/** The fields that `--extract` gives. */
export function extractedFields(regex: string): [name: string, computation: Computation][] {
  const groups = groupNamesOf(regex);
  if (groups.length === 0) throw usageError(`The regular expression ${regex} has no named group, such as (?<ms>\\d+).`);
  return groups.map((group) => [group, { regex, group, of: 'message', type: 'text' }]);
}
