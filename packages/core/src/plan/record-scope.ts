import { usageError } from '../base/errors.ts';
import { checkNames } from '../base/options.ts';
import { Binder, extractedFields } from '../expr/binder.ts';
import type { Computation } from '../expr/computation.ts';
import type { Expression, Literal, Selection } from '../expr/condition.ts';
import { checkItems, isPlainName, readDefinition } from '../expr/items.ts';

/** The scan itself gives these their values. */
const RESERVED = ['time', 'file'];

/** The fields that `extract` and `let` define, in that order. */
export function definitionsOf(selection: Selection): Map<string, Expression | Computation> {
  checkNames('extract', selection.extract);
  checkItems('let', selection.let);
  const defined = new Map<string, Expression | Computation>();
  const lets = (selection.let ?? []).map(readDefinition).map(({ as, expression }) => [as, expression] as const);
  for (const [name, definition] of [...(selection.extract ?? []).flatMap(extractedFields), ...lets]) {
    if (defined.has(name))
      throw usageError(`The field ${name} is defined twice. Use two names, and coalesce(a, b) to join them.`);
    if (RESERVED.includes(name) || !isPlainName(name) || name === '')
      throw usageError(`A computed field cannot be named "${name}".`);
    defined.set(name, definition);
  }
  return defined;
}

/** For expressions over records. It has all the defined fields, as rows and the summary show them unasked. */
export function recordBinder(
  defined: Map<string, Expression | Computation>,
  toTime: (value: Literal) => number,
): Binder {
  const binder = new Binder({ toTime, definitionOf: (name) => defined.get(name) });
  for (const field of defined.keys()) binder.field({ field });
  return binder;
}
