// Expressions over the groups of a table: arithmetic over aggregates, `having` and alerts.
import { entryOf } from '../base/collections.ts';
import { usageError } from '../base/errors.ts';
import type { Measure } from '../base/result.ts';
import { suggest } from '../base/suggest.ts';
import { type AggregateSpec, asAggregateCall, measureOf, toAggregate, unknownAggregate } from '../expr/aggregates.ts';
import { Binder } from '../expr/binder.ts';
import type { Operand } from '../expr/computation.ts';
import type { Expression, NamedExpression } from '../expr/condition.ts';
import { functionNamed } from '../expr/functions/index.ts';
import { printExpression } from '../expr/print.ts';

type Cell = Extract<Operand, { field: string }>;

export class GroupScope {
  readonly binder: Binder;
  /** Those that the expressions read, each named by its cell. */
  readonly aggregates: AggregateSpec[] = [];
  /** The aggregate that each call or word stood for. */
  readonly cellsOfCalls = new Map<Expression, string>();
  /** By the name of its column, and by its expression. */
  readonly #cells = new Map<string, Cell>();
  readonly #measures = new Map<string, Measure>();
  readonly #columns: string[] = [];
  readonly #records: Binder;

  /** `name` is for messages, such as `the alert`. */
  constructor(
    records: Binder,
    readonly name = 'the query',
  ) {
    this.#records = records;
    this.binder = new Binder({ toTime: records.scope.toTime, cellOf: (expression) => this.#cellOf(expression) });
  }

  addKey({ expression, as }: NamedExpression, type: Cell['type']): void {
    this.#cells.set(printExpression(expression), { field: as, type });
    this.#name(as, { field: as, type });
  }

  /** Later expressions can read it by its name. */
  addColumn({ expression, as }: NamedExpression): Cell {
    const isUnknown =
      'field' in expression
        ? !this.#cells.has(printExpression(expression))
        : 'call' in expression && !functionNamed(expression.call);
    if (isUnknown && !asAggregateCall(expression)) throw unknownAggregate('call' in expression ? expression.call : as);
    return this.#name(as, this.binder.field(expression));
  }

  /** A sum or a difference has the unit of its parts, and so has a part divided by a count. */
  measureOf(operand: Operand): Measure {
    return 'value' in operand ? 'number' : entryOf(this.#measures, operand.field, () => this.#measureOfCell(operand));
  }

  #measureOfCell(operand: Cell): Measure {
    const aggregate = this.aggregates.find(({ name }) => name === operand.field);
    if (aggregate) return measureOf(aggregate);
    const computation = new Map(this.binder.computed).get(operand.field);
    if (operand.type !== 'number' || !computation || !('call' in computation))
      return operand.type === 'time' ? 'time' : 'value';
    const [left, right] = computation.args.map((argument) => this.measureOf(argument));
    if (computation.call === '-' && left === 'time') return 'duration';
    const keepsUnit = computation.call === '/' ? right === 'count' : '+-'.includes(computation.call) && left === right;
    return keepsUnit && (left === 'bytes' || left === 'duration' || left === 'share') ? left : 'number';
  }

  #name(column: string, cell: Cell): Cell {
    this.#columns.push(column);
    this.#cells.set(printExpression({ field: column }), cell);
    return cell;
  }

  #cellOf(expression: Expression): Cell | undefined {
    const known = this.#cells.get(printExpression(expression));
    if (known) return known;
    const { call, args = [] } = asAggregateCall(expression) ?? {};
    if (call === undefined) {
      if (!('field' in expression)) return undefined;
      const advice = suggest(expression.field, [...new Set([...this.#columns, 'count'])]);
      throw usageError(
        `Cannot read ${this.name}: "${expression.field}" is no column of the table. ${advice} A field needs an aggregate around it, as in max(${expression.field}).`,
      );
    }
    const name = printExpression({ call, args });
    const spec = toAggregate(
      name,
      call,
      args.map((argument) => this.#records.field(argument)),
    );
    if (!this.aggregates.some((other) => other.name === name)) this.aggregates.push(spec);
    this.cellsOfCalls.set(expression, name);
    return { field: name, type: spec.type ?? 'number' };
  }
}
