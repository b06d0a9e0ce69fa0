import type { TableSpec } from '../query/plan.ts';
import type { Table } from '../result.ts';
import type { Batch } from '../scan/batch.ts';
import type { Row } from '../value.ts';
import { ExactTable } from './exact-table.ts';
import { Ranking } from './ranking.ts';
import { Rollup } from './rollup.ts';
import type { BoundedTable, TableContext, TablePartial } from './table.ts';
import { Timeline } from './timeline.ts';
import { TopList } from './top-list.ts';

/** The aggregates of some ranges, as bytes. Partials of one plan merge in any order to the same result. */
export type Partial = TablePartial[];

const TABLE_KINDS = { exact: ExactTable, 'top-list': TopList, timeline: Timeline };

/** Where a table `skipsRare`, a group is ranked once it has one record in this many, or MAX_MIN_COUNT records. */
const RECORDS_PER_MIN_COUNT = 1000;
const MAX_MIN_COUNT = 20;

const isDue = (rollup: Rollup) => rollup.isDue;

/** All the tables of a plan. */
export class Aggregation {
  readonly #tables: BoundedTable[];
  /** The tables that get records. The targets of rollups do not, until those have run. */
  #fed: BoundedTable[];
  readonly #rollups: Rollup[];

  constructor(
    specs: TableSpec[],
    readonly context: TableContext,
  ) {
    this.#tables = specs.map((spec) => new TABLE_KINDS[spec.kind](spec, context));
    this.#rollups = this.#tables.flatMap((target) => {
      const source = this.#tables.find(({ groups }) => groups.spec.name === target.groups.spec.rollsUp);
      return source ? [new Rollup(source, target)] : [];
    });
    this.#fed = this.#tables.filter((table) => !this.#rollups.some(({ target }) => target === table));
  }

  add(batch: Batch): void {
    if (this.#rollups.some(isDue)) this.settle();
    this.#fed.forEach((table) => {
      const { needs, kind } = table.groups.spec;
      // A timeline's span must not depend on which records share a batch.
      if (needs === undefined || kind === 'timeline' || batch.field(needs).hasSource()) table.add(batch);
    });
  }

  toPartial(): Partial {
    this.settle();
    return this.#tables.map((table) => table.toPartial());
  }

  /** Like `toPartial`, but it refers to no temporary file, so it can be stored. */
  toStandalonePartial(): Partial {
    this.settle();
    return this.#tables.map((table) =>
      table instanceof ExactTable
        ? { header: new Uint8Array(0), frames: Array.from(table.frames(), (frame) => new Uint8Array(frame)) }
        : table.toPartial(),
    );
  }

  merge(partial: Partial): void {
    this.settle();
    for (const [index, table] of this.#tables.entries()) table.merge(partial[index]);
  }

  /** Returns the result's tables. It pauses often, so that a caller can stay responsive. */
  *finish(matched: number): Generator<void, Record<string, Table<Iterable<Row[]>>>> {
    this.settle();
    const tables: Record<string, Table<Iterable<Row[]>>> = {};
    for (const table of this.#tables) {
      const { spec } = table.groups;
      const enough = Math.min(MAX_MIN_COUNT, Math.ceil(matched / RECORDS_PER_MIN_COUNT));
      const minCount = spec.needs ? Math.max(1, spec.skipsRare ? enough : 0) : 0;
      const ranking = new Ranking(spec, this.context, minCount);
      const shares = table.finish();
      let step = shares.next();
      for (; !step.done; step = shares.next()) yield* ranking.add(table.groups);

      const notes = step.value;
      if (spec.optional && matched > 0 && !ranking.hasKey && notes.errorBound === undefined) continue;
      const bucket = spec.keys.find((key) => key.bucket)?.bucket?.name;
      tables[spec.name] = {
        columns: ranking.columns,
        rows: ranking.rows(),
        groups: ranking.groups,
        estimated: ranking.columns.filter((column) => ranking.estimated.has(column)),
        ...(bucket && { bucket }),
        ...(minCount > 1 && { minCount }),
        ...notes,
      };
    }
    return tables;
  }

  /** Does now what would else be done by the first merge. */
  settle(): void {
    for (const rollup of this.#rollups.splice(0)) rollup.run(this.context.kernel);
    this.#fed = this.#tables;
  }
}
