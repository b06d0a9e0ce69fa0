// An expression in one fixed spelling. It names the computed field, also in stored partials, so it must never change.
import type { Condition, Expression, Literal } from './condition.ts';
import { OPERATORS } from './functions/index.ts';

const printField = (field: string) =>
  /^[^\s()=!<>~,'"`]+$/.test(field) && !/^[-+.]?\d|^(?:null|true|false)$/.test(field) ? field : `\`${field}\``;

function printValue(value: Literal | null): string {
  if (value instanceof Date) return printValue(value.toISOString());
  return typeof value === 'string' ? `'${value.replace(/['\\]/g, '\\$&')}'` : String(value);
}

function printCondition(condition: Condition): string {
  if ('not' in condition) return `not (${printCondition(condition.not)})`;
  if ('and' in condition) return `(${condition.and.map(printCondition).join(' and ')})`;
  if ('or' in condition) return `(${condition.or.map(printCondition).join(' or ')})`;
  const subject = 'field' in condition ? printField(condition.field) : printOperand(condition.expression);
  if (!('value' in condition)) return `${subject} ${condition.op}`;
  return `${subject} ${condition.op} ${condition.op === 'in' ? `(${condition.value.map(printValue).join(', ')})` : printValue(condition.value)}`;
}

function printOperand(expression: Expression): string {
  const needsBrackets = 'condition' in expression || ('call' in expression && OPERATORS.includes(expression.call));
  return needsBrackets ? `(${printExpression(expression)})` : printExpression(expression);
}

export function printExpression(expression: Expression): string {
  if ('field' in expression) return printField(expression.field);
  if ('value' in expression) return printValue(expression.value);
  if ('condition' in expression) return printCondition(expression.condition);
  const { call, args = [] } = expression;
  return OPERATORS.includes(call)
    ? args.map(printOperand).join(` ${call} `)
    : `${call}(${args.map(printExpression).join(', ')})`;
}
