import type { Zone } from '../../base/time/zone.ts';
import { fieldsOfComputation } from '../../expr/computation.ts';
import { RowEvaluator } from '../../expr/evaluate-row.ts';
import type { TableSpec } from '../../plan/plan.ts';
import type { Cell } from '../aggregates/accumulator.ts';

/** A table whose columns are not simply its aggregates. `cells` are a group's keys and then its aggregates. */
export interface DerivedColumns {
  passes(cells: Cell[]): boolean;
  outputs(cells: Cell[]): Cell[];
  /** The columns that read any of these aggregates. */
  reading(aggregates: Set<string>): string[];
}

export function derivedColumns({ keys, aggregates, derived }: TableSpec, zone: Zone): DerivedColumns | undefined {
  if (!derived) return undefined;
  const names = [...keys.map((key) => key.name ?? key.field), ...aggregates.map(({ name }) => name)];
  const cellReader = (name: string) => {
    const index = names.indexOf(name);
    return (cells: Cell[]) => cells[index];
  };
  const evaluator = new RowEvaluator(derived.computed, cellReader, { input: zone, output: zone });
  const readers = derived.outputs.map(({ cell }) => evaluator.reader(cell));
  return {
    passes: derived.having ? evaluator.test(derived.having) : () => true,
    outputs: (cells) => readers.map((read) => read(cells) as Cell),
    reading(read) {
      const all = new Set(read);
      for (const [name, computation] of derived.computed)
        if (fieldsOfComputation(computation).some((field) => all.has(field))) all.add(name);
      return derived.outputs.filter(({ cell }) => all.has(cell)).map(({ name }) => name);
    },
  };
}
