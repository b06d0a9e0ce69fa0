// A top list that still has every value can stand in for the records, which spares work on each of them.
// So a rollup runs once, as late as possible, and after it the records are used again.

import { TOP_LIST_EXACT_BYTES, TOP_LIST_EXACT_VALUES } from '../../base/limits.ts';
import { cutColumn } from '../../formats/fields/parts.ts';
import { partOf } from '../../formats/fields/sources.ts';
import { Arena } from '../../kernel/arena.ts';
import type { Kernel, Spans } from '../../kernel/kernel.ts';
import { Distinct, DistinctTuples } from '../aggregates/distinct.ts';
import type { Groups } from './groups.ts';

/** Well before a top list starts to drop values. */
const FULL_SHARE = 0.8;

export interface Rollup {
  source: Groups;
  /** A table that gets no records until then. */
  target?: Groups;
  run(): void;
}

export function isDue({ source: { size, keyBytes } }: Rollup): boolean {
  return size > TOP_LIST_EXACT_VALUES * FULL_SHARE || keyBytes > TOP_LIST_EXACT_BYTES * FULL_SHARE;
}

/** Fills a table whose key is a part of the source's. */
function intoGroups(source: Groups, target: Groups, kernel: Kernel): Rollup {
  const run = () => {
    const part = partOf(target.spec.keys[0].field);
    const derived = new Arena(kernel);
    const editKeys = (keys: Spans, rows: number) => part && cutColumn(kernel, derived, keys, rows, part);
    for (const frame of source.encode()) {
      target.merge(frame, editKeys);
      derived.clear();
    }
  };
  return { source, target, run };
}

/** Fills the distinct count of the source's key over all records. */
function intoDistinct(source: Groups, target: Distinct): Rollup {
  target.awaitsRollup = true;
  const run = () => {
    for (const slice of source.slices())
      target.addValues(undefined, slice.keys, source.hashesOf(slice), slice.ids.length);
    target.awaitsRollup = false;
  };
  return { source, run };
}

const isOfAll = ({ spec }: Groups) => !spec.aggregates[0]?.only;

/** The top list that gets every record's value of a field. */
function listAmong(tables: Groups[], field?: string): Groups | undefined {
  return tables
    .filter(isOfAll)
    .find(({ spec }) => spec.kind === 'top-list' && !spec.rollsUp && spec.keys[0].field === field);
}

/**
 * Lets a count of visitors take the hashes of user agents from their top list, which must get each batch first.
 * That pays for long texts that repeat. An address is quicker to hash than to look up.
 */
export function shareHashes(tables: Groups[]): void {
  for (const accumulator of tables.flatMap(({ spec, accumulatorOf }) => (spec.keys.length > 0 ? [] : accumulatorOf)))
    if (accumulator instanceof DistinctTuples)
      accumulator.lastHashes = listAmong(tables, accumulator.fields.at(-1))?.keepHashes();
}

export function rollupsAmong(tables: Groups[], kernel: Kernel): Rollup[] {
  return tables.flatMap((target) => {
    const origin = isOfAll(target) && listAmong(tables, target.spec.rollsUp);
    if (origin) return intoGroups(origin, target, kernel);
    if (target.spec.keys.length > 0) return [];
    return [...new Set(target.accumulatorOf)].flatMap((accumulator) => {
      const source = accumulator instanceof Distinct && listAmong(tables, accumulator.field);
      return source ? intoDistinct(source, accumulator) : [];
    });
  });
}
