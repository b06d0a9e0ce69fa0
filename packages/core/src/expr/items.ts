// What `by`, `agg` and `fields` list: names of fields, which may have any characters, or expressions.
import { RipsawError, usageError } from '../base/errors.ts';
import { aggregateKindOf, splitAggregate } from './aggregate-names.ts';
import type { Expression, NamedExpression } from './condition.ts';
import { functionNamed } from './functions/index.ts';
import { isMisspeltCall, Parser } from './parser.ts';

export type Item = string | NamedExpression;

/** What is known of the inputs, and what it would take to tell a mistake from a name. */
export interface Names {
  /** Whether some input shows a field of exactly this name. */
  has(name: string): boolean;
  /** Hears of a text that was taken for a field's name, but is more likely a faulty expression. */
  onDoubt(error: RipsawError): void;
}

export const NO_NAMES: Names = { has: () => false, onDoubt() {} };

const PLAIN_NAME = /^[^\s()'"`=<>~]*$/;
const ALIAS = /^(.*\S)\s+as\s+(?:([^\s()'"`]+)|'([^']+)'|"([^"]+)"|`([^`]+)`)$/is;

export const isPlainName = (text: string) => PLAIN_NAME.test(text);

function looksLikeExpression(text: string): boolean {
  const isCall = ([, name, inside]: RegExpMatchArray) =>
    functionNamed(name.toLowerCase()) ||
    aggregateKindOf(name) ||
    isMisspeltCall(name, inside.split(/[,)]/, 1)[0].trim());
  return (
    /\s[-+*/](?:\s|$)|[<>!]=|\s[=<>~]\s/.test(text) ||
    [...text.matchAll(/([A-Za-z][\w.]*)\((?=(.{0,40}))/g)].some(isCall)
  );
}

function readValue(text: string, names: Names): Expression {
  if (isPlainName(text) || names.has(text)) return { field: text };
  try {
    return new Parser(text, 'the expression').expression();
  } catch (error) {
    if (!(error instanceof RipsawError)) throw error;
    if (looksLikeExpression(text)) names.onDoubt(error);
    return { field: text };
  }
}

function readAggregate(text: string, names: Names): Expression {
  const { word, kind, field } = splitAggregate(text) ?? {};
  // Its field may have any characters, even brackets that do not match.
  const isOfName =
    field !== undefined &&
    (isPlainName(field)
      ? !field.includes(',')
      : !looksLikeExpression(field) && !/^['"`]|[,=<>~]|\s(?:is|in|contains)\b/i.test(field));
  if (
    word &&
    field !== undefined &&
    (isOfName || names.has(field)) &&
    !(kind === undefined && functionNamed(word.toLowerCase()))
  )
    return { call: word.toLowerCase(), args: [{ field }] };
  return new Parser(text, 'the aggregate').expression();
}

function readItem(item: Item, names: Names, read: typeof readValue): NamedExpression {
  if (typeof item !== 'string') return item;
  const [, body = item, ...aliases] = (ALIAS.test(item) && !names.has(item) && ALIAS.exec(item)) || [];
  const expression = read(body, names);
  return { expression, as: aliases.find(Boolean) ?? ('field' in expression ? expression.field : item) };
}

export const readValueItem = (item: Item, names: Names) => readItem(item, names, readValue);
export const readAggregateItem = (item: Item, names: Names) => readItem(item, names, readAggregate);

/** The name of an item's column, unless it turns out to be a field's whole name. */
export const columnOf = (item: Item) => readValueItem(item, NO_NAMES).as;

export function checkItems(option: string, items: readonly Item[] | undefined): void {
  const isItem = (item: Item) => typeof item === 'string' || (typeof item?.as === 'string' && 'expression' in item);
  if (items === undefined || (Array.isArray(items) && items.every(isItem))) return;
  throw usageError(`${option} must be an array of strings, or of objects such as { expression, as }.`);
}

/** `NAME = EXPR`, as `--let` takes it. */
export function readDefinition(item: Item): NamedExpression {
  if (typeof item !== 'string') return item;
  const [, name, text] = /^\s*([^\s()=!<>~,'"`]+)\s*=(?!=)\s*(.*)$/s.exec(item) ?? [];
  if (name === undefined)
    throw usageError(`Cannot read "${item}". Write a computed field like 'own = total - upstream'.`);
  return { expression: new Parser(text, `the expression of ${name}`).expression(true), as: name };
}
