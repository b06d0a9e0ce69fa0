import { describeError } from '../../base/errors.ts';
import { suggest } from '../../base/suggest.ts';
import { toRegex } from '../../formats/regex/token.ts';
import { AGGREGATE_WORDS, aggregateKindOf } from '../aggregate-names.ts';
import type { Expression } from '../condition.ts';
import { CHOICE_FUNCTIONS } from './choice.ts';
import { type FunctionDefinition, type Functions, isSetting, NUMBER, type Parameter } from './definition.ts';
import { NUMBER_FUNCTIONS } from './numbers.ts';
import { TEXT_FUNCTIONS } from './text.ts';
import { TIME_FUNCTIONS } from './time.ts';
import { WEB_FUNCTIONS } from './web.ts';

export const FUNCTIONS: Functions = {
  ...TEXT_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...TIME_FUNCTIONS,
  ...WEB_FUNCTIONS,
  ...CHOICE_FUNCTIONS,
};

export const OPERATORS = ['+', '-', '*', '/'];
const ARITHMETIC: FunctionDefinition = { about: '', takes: [NUMBER, NUMBER], gives: 'number' };

export function functionNamed(name: string): FunctionDefinition | undefined {
  return OPERATORS.includes(name) ? ARITHMETIC : Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : undefined;
}

export function parameterAt({ takes }: FunctionDefinition, index: number): Parameter | undefined {
  return takes[index] ?? (takes.at(-1)?.repeats ? takes.at(-1) : undefined);
}

/** Such as `split(f, 'sep', n)`. */
export function signatureOf(name: string): string {
  const parameters = functionNamed(name)?.takes.map(({ name, kind, isOptional, repeats }, index) => {
    const shown = `${index > 0 ? ', ' : ''}${kind === 'string' || kind === 'regex' ? `'${name}'` : name}`;
    return isOptional ? `[${shown}]` : repeats ? `${shown}, ...` : shown;
  });
  return `${name}(${parameters?.join('')})`;
}

export const CALLABLE_NAMES = [...Object.keys(FUNCTIONS), ...AGGREGATE_WORDS];

export const unknownFunction = (name: string) => `there is no function "${name}". ${suggest(name, CALLABLE_NAMES)}`;

function faultOfArgument(parameter: Parameter, argument: Expression): string | undefined {
  const { kind } = parameter;
  if (kind === 'condition')
    return 'condition' in argument || 'field' in argument ? undefined : 'must be a test, such as status = 5xx';
  if (!isSetting(parameter)) return undefined;
  const setting = 'value' in argument ? argument.value : undefined;
  if (kind === 'integer' && !Number.isSafeInteger(setting)) return 'must be a whole number';
  if (kind === 'amount' && !Number.isFinite(setting)) return 'must be a number';
  if ((kind === 'string' || kind === 'regex') && typeof setting !== 'string') return 'must be text in quotes';
  try {
    if (kind === 'regex') toRegex(String(setting));
  } catch (error) {
    return `is wrong. ${describeError(error)}`;
  }
  return parameter.faultOf?.(setting as string | number);
}

/** Why a call of a function is wrong, and which argument is. An aggregate is checked where it is bound. */
export function faultOfCall(
  name: string,
  args: readonly Expression[],
): { reason: string; argument?: number } | undefined {
  const definition = functionNamed(name);
  if (!definition) return aggregateKindOf(name) ? undefined : { reason: unknownFunction(name) };
  const usage = `Write ${signatureOf(name)}.`;
  const missing = definition.takes[args.length];
  if (missing && !missing.isOptional)
    return { reason: `${name} lacks its ${missing.name}. ${usage}`, argument: args.length };
  for (const [index, argument] of args.entries()) {
    const parameter = parameterAt(definition, index);
    if (!parameter) return { reason: `${name} has too many arguments. ${usage}`, argument: index };
    const fault = faultOfArgument(parameter, argument);
    if (fault) return { reason: `the ${parameter.name} of ${name} ${fault}. ${usage}`, argument: index };
  }
  return undefined;
}
