import { severityOf } from '../../base/severity.ts';
import { printTime } from '../../base/time/print.ts';
import { type Row, setKey, toNumber } from '../../base/value.ts';
import { yieldsTime } from '../../expr/aggregates.ts';
import { columnsOf, type TableSpec } from '../../plan/plan.ts';
import type { Cell } from '../aggregates/accumulator.ts';
import { type DerivedColumns, derivedColumns } from './derived-columns.ts';
import type { Groups } from './groups.ts';
import { compareCells } from './order.ts';
import { Sorter } from './sorter.ts';
import type { TableContext } from './table.ts';

/** A row before it is shown: what it is sorted by, which keys are literals, then its keys and aggregates. */
type RankedRow = [sortValue: Cell, literalKeys: number, ...cells: Cell[]];
const FIRST_CELL = 2;

const ROWS_PER_BATCH = 1024;
const ABOVE_ANY_COUNT = 2 ** 50;

function asSortValue(cell: Cell, isLevel: boolean): Cell {
  if (typeof cell !== 'string') return cell;
  const number = isLevel ? severityOf(cell) + 1 || Number.NaN : toNumber(cell);
  return Number.isNaN(number) ? cell : number;
}

function sizeOf(entry: RankedRow): number {
  let bytes = 64;
  for (const cell of entry) bytes += typeof cell === 'string' ? 32 + cell.length : 8;
  return bytes;
}

/** Turns a table's final groups into its rows: sorted, cut and ready to show. */
export class Ranking {
  readonly columns: string[];
  /** Whether the first key of some group is not null. */
  hasKey = false;
  groups = 0;
  readonly #sorter: Sorter<RankedRow>;
  readonly #derived: DerivedColumns | undefined;
  /** The aggregates that are estimates in some group. */
  readonly #estimated = new Set<string>();
  readonly #direction: number;

  constructor(
    readonly spec: TableSpec,
    readonly context: TableContext,
    readonly minCount: number,
    /** The final groups of the table that the spec's `shareOf` names. */
    readonly wholes?: Groups,
  ) {
    this.columns = columnsOf(spec);
    this.#derived = derivedColumns(spec, context.zone);
    const direction = spec.sort.ascending ? 1 : -1;
    const keysEnd = FIRST_CELL + spec.keys.length;
    const compare = (left: RankedRow, right: RankedRow) => {
      let order = compareCells(left[0], right[0], direction);
      for (let key = FIRST_CELL; order === 0 && key < keysEnd; key++) order = compareCells(left[key], right[key], 1);
      return order;
    };
    this.#direction = direction;
    this.#sorter = new Sorter(compare, sizeOf, spec.top || Number.POSITIVE_INFINITY, context.storage);
  }

  /** Takes in all the groups, and pauses after each slice of them. */
  *add(groups: Groups): Generator<void> {
    const { keys: keySpecs, aggregates, sort } = this.spec;
    const aggregateOf = (id: number, index: number) => groups.accumulatorOf[index].value(id, aggregates[index]);
    const sortAggregate = sort.column - keySpecs.length;
    const sortedBy = sort.errorsFirst || this.#derived ? undefined : groups.accumulatorOf[sortAggregate];
    const levelColumn = keySpecs.findIndex(({ field }) => field === 'level');
    const isLevel = sort.column === levelColumn;
    for (const [index, { name }] of aggregates.entries()) {
      const column = groups.accumulatorOf[index];
      for (let id = 0; column.isEstimate && id < groups.size && !this.#estimated.has(name); id++)
        if (column.isEstimate(id)) this.#estimated.add(name);
    }
    // One more than is shown, so that a key other than null is among them if there is one.
    const isPlainTop = this.spec.top > 0 && !sort.ascending && this.minCount === 0;
    const leaders = isPlainTop ? sortedBy?.leaders?.(this.spec.top + 1) : undefined;
    this.groups += groups.size - (leaders?.length ?? groups.size);

    for (const { ids, keys } of groups.slices(leaders)) {
      const wholeIds = this.wholes?.intern(keys, ids.length);
      for (let row = 0; row < ids.length; row++) {
        const id = ids[row];
        if (this.minCount > 0 && Number(aggregateOf(id, 0)) < this.minCount) continue;
        this.groups++;
        // Most groups of a large table miss the cut, and are not worth decoding.
        const { cutoff } = this.#sorter;
        if (cutoff && sortedBy) {
          const value = sortedBy.value(id, aggregates[sortAggregate]);
          const order = compareCells(asSortValue(value, false), cutoff[0], this.#direction);
          if (order > 0 || (order === 0 && groups.keys.surelyFollows(keys, row, cutoff[FIRST_CELL]))) continue;
        }

        const entry: RankedRow = [null, groups.literalKeys.items[id], ...groups.keys.decode(keys, row)];
        for (let index = 0; index < aggregates.length; index++) entry.push(aggregateOf(id, index));
        if (wholeIds) entry.push(...this.#shareOf(Number(aggregateOf(id, 0)), wholeIds[row]));
        if (this.#derived && !this.#derive(entry, this.#derived)) continue;
        entry[0] = asSortValue(entry[FIRST_CELL + sort.column], isLevel);
        if (sort.errorsFirst && severityOf(String(entry[FIRST_CELL + levelColumn])) >= severityOf('error'))
          entry[0] = Number(entry[0]) + ABOVE_ANY_COUNT;
        this.hasKey ||= entry[FIRST_CELL] !== null;
        this.#sorter.add(entry);
      }
      yield;
    }
  }

  estimatedColumns(): string[] {
    return this.#derived?.reading(this.#estimated) ?? this.columns.filter((column) => this.#estimated.has(column));
  }

  /** A list that estimates has no count for a rare value, and may have one that is too low for any other. */
  #shareOf(part: number, wholeId: number): [whole: Cell, share: Cell] {
    const counted = Number(this.wholes?.accumulatorOf[0].value(wholeId, this.wholes.spec.aggregates[0]));
    const whole = Math.max(counted, part);
    return counted > 0 ? [whole, part / whole] : [null, null];
  }

  /** Puts the columns in place of the aggregates. False for a group that is left out. */
  #derive(entry: RankedRow, derived: DerivedColumns): boolean {
    const cells = entry.slice(FIRST_CELL);
    if (!derived.passes(cells)) {
      this.groups--;
      return false;
    }
    entry.splice(FIRST_CELL + this.spec.keys.length, Number.POSITIVE_INFINITY, ...derived.outputs(cells));
    return true;
  }

  *rows(): Generator<Row[]> {
    const { keys, aggregates, derived } = this.spec;
    const areTimes = derived?.outputs.map(({ isTime }) => isTime) ?? aggregates.map(yieldsTime);
    const isTime = [...keys.map((key) => key.field === 'time'), ...areTimes];
    let batch: Row[] = [];
    for (const entry of this.#sorter.sorted()) {
      const row: Row = {};
      for (let index = 0; index < this.columns.length; index++) {
        const cell = entry[FIRST_CELL + index];
        const isLiteral = index < keys.length && (entry[1] >>> index) & 1;
        const shown =
          cell === null
            ? null
            : isTime[index]
              ? printTime(Math.floor(Number(cell)), this.context.zone)
              : isLiteral
                ? JSON.parse(String(cell))
                : cell;
        setKey(row, this.columns[index], shown);
      }
      if (batch.push(row) < ROWS_PER_BATCH) continue;
      yield batch;
      batch = [];
    }
    if (batch.length > 0) yield batch;
  }
}
