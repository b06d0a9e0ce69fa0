import type { ValueType } from './functions/definition.ts';
import { fieldsTested, hasTest, type Predicate } from './predicate.ts';

export type Constant = string | number | boolean | null;
export type Operand = { field: string; type: ValueType } | { value: Constant };

/** One step of an expression. It reads only constants and fields, of which some are other steps. */
export type Computation = { type: ValueType } & (
  | { call: string; args: Operand[] }
  | { predicate: Predicate }
  /** A named group of a regular expression, in the text of a field. */
  | { regex: string; group: string; of: string }
  | { copy: Operand }
);

/** Computed fields by name. Each stands after those that it reads. */
export type Computed = [name: string, computation: Computation][];

export function fieldsOfComputation(computation: Computation): string[] {
  if ('predicate' in computation) return fieldsTested(computation.predicate);
  if ('regex' in computation) return [computation.of];
  const operands = 'copy' in computation ? [computation.copy] : computation.args;
  return operands.flatMap((operand) => ('field' in operand ? operand.field : []));
}

export function hasRegex(computed: Computed): boolean {
  return computed.some(
    ([, one]) =>
      'regex' in one ||
      ('call' in one && one.call === 'replace') ||
      ('predicate' in one && hasTest(one.predicate, 'regex')),
  );
}
