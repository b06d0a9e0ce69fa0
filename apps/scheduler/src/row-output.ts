// What rows need in a single pass and while following alike.
import { Pacer } from '@ripsaw/core/base';
import { labelsFor, type RowArranger } from '@ripsaw/core/exec';
import { alignedColumns, type Plan, type RowsSpec } from '@ripsaw/core/plan';
import type { OpenedInput } from './inputs/open.ts';
import type { RowsOptions } from './options.ts';

/** The plan's rows, with what depends on the inputs. With `mayGrow`, more inputs may come. */
export function rowsFor(
  { rows }: Plan,
  inputs: OpenedInput[],
  { aligned, color = false }: RowsOptions,
  mayGrow = false,
): RowsSpec {
  if (!rows) throw new Error('The plan has no rows');
  if (rows.encoding === 'pretty') {
    const paths = inputs.filter(({ kind }) => kind !== 'ignored').map(({ path }) => path);
    const areSeveral = mayGrow || paths.length > 1 || inputs.some((input) => 'following' in input);
    return { ...rows, style: { color, labels: areSeveral ? labelsFor(paths) : undefined } };
  }
  const alignsColumns = aligned && !rows.fields && rows.encoding === 'ndjson';
  return alignsColumns ? { ...rows, columns: alignedColumns(inputs.filter((input) => 'format' in input)) } : rows;
}

/** Lets the event loop turn during a long merge, so that a signal or an abort is noticed. */
export async function* released(arranger: RowArranger, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const pacer = new Pacer();
  for (const bytes of arranger.release()) {
    if (bytes) yield bytes;
    await pacer.pause(signal);
  }
}
