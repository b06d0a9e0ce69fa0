// A partial names its tables and their columns, so that one which was stored still merges after the summary has grown.
import { ByteReader, ByteWriter } from '../../base/binary.ts';
import { RipsawError } from '../../base/errors.ts';
import type { Plan, TableAggregate, TableSpec } from '../../plan/plan.ts';
import { stateNameOf } from '../aggregates/registry.ts';
import type { TablePartial } from './table.ts';

export interface TableLayout {
  name: string;
  keys: string[];
  /** The states in each frame, in their order, such as `sum(bytes)`. Several aggregates may read one. */
  columns: string[];
}

/** The aggregates of some ranges, as bytes. Partials of one plan merge in any order to the same result. */
export type PartialResult = (TablePartial & { layout?: TableLayout })[];

export function layoutOf({ name, keys, aggregates }: TableSpec): TableLayout {
  return { name, keys: keys.map(({ field }) => field), columns: [...new Set(aggregates.map(stateNameOf))] };
}

const alike = (left: string[], right: string[]) => JSON.stringify(left) === JSON.stringify(right);

/** The only table of a partial of format 1 has no layout. It is that of its query. */
function tableFor(spec: TableSpec, partial: PartialResult): Required<PartialResult[number]> | undefined {
  const own = layoutOf(spec);
  return partial
    .map((table) => ({ ...table, layout: table.layout ?? (partial.length === 1 ? own : { ...own, name: '' }) }))
    .find(({ layout }) => layout.name === own.name && alike(layout.keys, own.keys));
}

/** The plan without the tables and the aggregates that the partial lacks. */
export function withinPartial(plan: Plan, partial: PartialResult): Plan {
  const tables = plan.tables.flatMap((spec) => {
    const columns = tableFor(spec, partial)?.layout.columns ?? [];
    // Its columns read the aggregates by name, so none can be left out.
    if (spec.derived) return spec;
    const isStored = (aggregate: TableAggregate) => columns.includes(stateNameOf(aggregate));
    // A table is ranked by its first aggregate or its sort column, and those are found by their places.
    const ranked = spec.aggregates.slice(0, Math.max(1, spec.sort.column - spec.keys.length + 1));
    if (!ranked.every(isStored)) return [];
    const lacking = spec.aggregates.filter((aggregate) => !isStored(aggregate)).map(({ name }) => name);
    const measures = Object.entries(spec.measures ?? {}).filter(([name]) => !lacking.includes(name));
    return {
      ...spec,
      aggregates: spec.aggregates.filter(isStored),
      ...(spec.measures && { measures: Object.fromEntries(measures) }),
    };
  });
  return { ...plan, tables };
}

/** Groups.encode describes a frame. */
function withColumns(frame: Uint8Array, count: number, wanted: number[]): Uint8Array {
  const [reader, writer] = [new ByteReader(frame), new ByteWriter()];
  writer.word(reader.word());
  const [keys, literals, ...states] = Array.from({ length: 2 + count }, () => reader.bytes());
  for (const part of [keys, literals, ...wanted.map((index) => states[index])]) writer.bytes(part);
  return writer.take();
}

/** One table of a stored partial, with just the columns of `spec`, in their order. */
export function tableFrom(partial: PartialResult, spec: TableSpec): TablePartial {
  const table = tableFor(spec, partial);
  const { columns } = layoutOf(spec);
  const stored = table?.layout.columns ?? [];
  const wanted = columns.map((column) => stored.indexOf(column));
  // An exact table's header names files to read, which a partial from outside this process must not do.
  if (!table || wanted.includes(-1) || (spec.kind === 'exact' && table.header.length > 0))
    throw new RipsawError('input', 'A partial does not have the tables of its query.');
  if (alike(stored, columns)) return table;
  return { ...table, frames: table.frames.map((frame) => withColumns(frame, stored.length, wanted)) };
}
