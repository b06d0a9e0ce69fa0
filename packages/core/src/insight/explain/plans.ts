// The plans of the three scans. Each adds to the user's own, so that all see the same records.
import { Binder } from '../../expr/binder.ts';
import type { Computation, Computed } from '../../expr/computation.ts';
import type { Condition } from '../../expr/condition.ts';
import { parseWhere } from '../../expr/parser.ts';
import type { Predicate } from '../../expr/predicate.ts';
import { fieldsRead, type Plan, type TableSpec } from '../../plan/plan.ts';

/** No log's key is taken for a name with a quote. */
const internalName = (name: string) => `'${name}'`;

export const isTrue = (field: string): Condition => ({ field, op: '=', value: 1 });

export const allOf = (...parts: (Condition | undefined)[]): Condition => ({
  and: parts.filter((part) => part !== undefined),
});

export const between = (since: number, until: number): Condition =>
  allOf({ field: 'time', op: '>=', value: since }, { field: 'time', op: '<', value: until });

/** All of its groups, the largest first. */
export function tableOf(name: string, keys: TableSpec['keys'], aggregates: TableSpec['aggregates']): TableSpec {
  return { name, kind: 'exact', keys, aggregates, sort: { column: keys.length, ascending: false }, top: 0 };
}

export class PlanBuilder {
  readonly #binder = new Binder({ toTime: Number });
  readonly #computed: Computed = [];

  constructor(readonly base: Plan) {}

  /** Returns the name of the new field. */
  add(name: string, computation: Computation): string {
    this.#computed.push([internalName(name), computation]);
    return internalName(name);
  }

  /** A field that is true where the condition holds. */
  test(name: string, condition: Condition | string): string {
    return this.add(name, { predicate: this.predicate(condition), type: 'boolean' });
  }

  predicate(condition: Condition | string): Predicate {
    return this.#binder.predicate(typeof condition === 'string' ? parseWhere(condition) : condition);
  }

  /** `unsought` fields are not looked for inside the text of formats that lack them. */
  build({ tables, rows, filter }: Pick<Plan, 'tables' | 'rows' | 'filter'>, unsought: string[] = []): Plan {
    const { base } = this;
    const computed = [...(base.computed ?? []), ...this.#binder.computed, ...this.#computed];
    const filters = [base.filter, filter].filter((part) => part !== undefined);
    const asked = {
      computed,
      tables,
      rows,
      filter: filters.length > 0 ? ({ test: 'all', of: filters } as const) : undefined,
    };
    const tested = fieldsRead({ ...asked, tables: [], rows: undefined });
    const isNamed = (field: string) =>
      base.namedFields.includes(field) ||
      (!computed.some(([name]) => name === field) && (tested.includes(field) || !unsought.includes(field)));
    return { ...base, ...asked, namedFields: fieldsRead(asked).filter(isNamed) };
  }
}
