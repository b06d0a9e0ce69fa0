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
  | Probe
);

/** What `explain` asks of a record, and no expression can. */
export type Probe =
  /** From 0 up to 1. It is as good as random, but a record always has the same. */
  | { probe: 'draw' }
  /** Whether the record is from one of these inputs. */
  | { probe: 'input'; paths: string[] }
  /** How many of the ascending bounds a field's number reaches. */
  | { probe: 'class'; field: string; bounds: number[] }
  /** JSON of the values that the record's format does not declare. */
  | { probe: 'undeclared' };

/** Computed fields by name. Each stands after those that it reads. */
export type Computed = [name: string, computation: Computation][];

export function fieldsOfComputation(computation: Computation): string[] {
  if ('predicate' in computation) return fieldsTested(computation.predicate);
  if ('regex' in computation) return [computation.of];
  if ('probe' in computation) return 'field' in computation ? [computation.field] : [];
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
