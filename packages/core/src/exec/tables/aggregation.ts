import type { Table } from '../../base/result.ts';
import type { Row } from '../../base/value.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import { Arena } from '../../kernel/arena.ts';
import type { TableSpec } from '../../plan/plan.ts';
import { ExactTable } from './exact-table.ts';
import { layoutOf, type PartialResult, tableFrom } from './partial.ts';
import { Ranking } from './ranking.ts';
import { isDue, type Rollup, rollupsAmong, shareHashes } from './rollup.ts';
import type { BoundedTable, TableContext } from './table.ts';
import { Timeline } from './timeline.ts';
import { TopList } from './top-list.ts';

export type Tables = Record<string, Table<Iterable<Row[]>>>;

const TABLE_KINDS = { exact: ExactTable, 'top-list': TopList, timeline: Timeline };

/** Where a table `skipsRare`, a group is ranked once it has one record in this many, or MAX_MIN_COUNT records. */
const RECORDS_PER_MIN_COUNT = 1000;
const MAX_MIN_COUNT = 20;

const NO_HEADER = new Uint8Array(0);

/** A table without keys may read the hashes that the others leave. */
const keylessLast = (tables: BoundedTable[]) =>
  tables.toSorted((left, right) => right.groups.spec.keys.length - left.groups.spec.keys.length);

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
    const all = this.#tables.map(({ groups }) => groups);
    this.#rollups = rollupsAmong(all, context.kernel);
    shareHashes(all);
    this.#fed = keylessLast(this.#tables).filter(
      (table) => !this.#rollups.some(({ target }) => target === table.groups),
    );
  }

  add(batch: Batch): void {
    if (this.#rollups.some(isDue)) this.rollUp();
    this.#fed.forEach((table) => {
      const { needs, kind } = table.groups.spec;
      // A timeline's span must not depend on which records share a batch.
      if (needs === undefined || kind === 'timeline' || batch.field(needs).hasSource()) table.add(batch);
    });
  }

  /** For another thread with the same plan. */
  toPartial(): PartialResult {
    this.rollUp();
    return this.#tables.map((table) => table.toPartial());
  }

  /** Like `toPartial`, but it refers to no temporary file, so it can be stored. */
  toStandalonePartial(): PartialResult {
    const [whole] = this.standalonePartials(Number.POSITIVE_INFINITY);
    return whole;
  }

  /** The same in several partials of about `bytes` each, so that what was spilled need not fit in memory. */
  *standalonePartials(bytes: number): Generator<PartialResult> {
    this.rollUp();
    const emptyPartial = (): PartialResult =>
      this.#tables.map(({ groups }) => ({ layout: layoutOf(groups.spec), header: NO_HEADER, frames: [] }));
    let partial = emptyPartial();
    let size = 0;
    for (const [index, table] of this.#tables.entries()) {
      const isExact = table instanceof ExactTable;
      const { header, frames } = isExact ? { header: NO_HEADER, frames: table.frames() } : table.toPartial();
      partial[index].header = header;
      for (const frame of frames) {
        if (size >= bytes) {
          yield partial;
          partial = emptyPartial();
          size = 0;
        }
        partial[index].frames.push(isExact ? new Uint8Array(frame) : frame);
        size += frame.length;
      }
    }
    yield partial;
  }

  merge(partial: PartialResult): void {
    this.rollUp();
    for (const [index, table] of this.#tables.entries()) table.merge(partial[index]);
  }

  /** For a partial from outside this process. It may have more tables and columns than the plan, in any order. */
  mergeStandalone(partial: PartialResult): void {
    this.merge(this.#tables.map(({ groups }) => tableFrom(partial, groups.spec)));
  }

  /** Moves what was counted for some inputs to their new paths. A group that was spilled keeps its old one. */
  renameInputs(renamed: Map<string, string>): void {
    const arena = new Arena(this.context.kernel);
    for (const { groups } of this.#tables.filter(({ groups }) => groups.spec.keys[0]?.isInput))
      groups.rebuild(undefined, (keys, rows) => {
        for (let row = 0; row < rows; row++) {
          const path = renamed.get(String(groups.keys.decode(keys, row)[0]));
          if (path !== undefined) arena.put(keys, row, path);
        }
      });
    arena.clear();
  }

  /** Returns the result's tables. It yields often, so that a caller can stay responsive. */
  *finishing(matched: number): Generator<void, Tables> {
    this.rollUp();
    const tables: Tables = {};
    for (const table of this.#tables) {
      const { spec } = table.groups;
      const enough = Math.min(MAX_MIN_COUNT, Math.ceil(matched / RECORDS_PER_MIN_COUNT));
      const minCount = spec.needs ? Math.max(1, spec.skipsRare ? enough : 0) : 0;
      const wholes = this.#tables.find(({ groups }) => groups.spec.name === spec.shareOf)?.groups;
      const ranking = new Ranking(spec, this.context, minCount, wholes);
      const shares = table.finish();
      let step = shares.next();
      for (; !step.done; step = shares.next()) yield* ranking.add(table.groups);

      const notes = step.value;
      if (spec.optional && matched > 0 && !ranking.hasKey && notes.errorBound === undefined) continue;
      if (spec.optional && spec.keys[0].isInput && ranking.groups < 2) continue;
      if (spec.shareOf) {
        const ofWholes = tables[spec.shareOf]?.estimated ?? [];
        const counts = [...(notes.estimated ?? []), ...ofWholes];
        notes.estimated = counts.length > 0 ? [...counts, 'share'] : [];
      }
      const bucket = spec.keys.find((key) => key.bucket)?.bucket?.name;
      tables[spec.name] = {
        columns: ranking.columns,
        rows: ranking.rows(),
        groups: ranking.groups,
        estimated: ranking.estimatedColumns(),
        ...(spec.measures && { measures: spec.measures }),
        ...(bucket && { bucket }),
        ...(minCount > 1 && { minCount }),
        ...notes,
      };
    }
    return tables;
  }

  /** Runs the rollups now, which must come before any merge or result. */
  rollUp(): void {
    for (const rollup of this.#rollups.splice(0)) rollup.run();
    this.#fed = keylessLast(this.#tables);
  }
}
