import type { Row, RowBatches } from '@ripsaw/core';

/** The first `count` rows, and then all the rows again. `close` must follow, whether or not those were read. */
export async function peek(
  batches: RowBatches,
  count: number,
  isLive = false,
): Promise<{ first: Row[]; all: AsyncIterable<Row[]>; close(): Promise<unknown> }> {
  const source = (async function* () {
    yield* batches;
  })();
  let taken: Row[] = [];
  while (taken.length < (isLive ? 1 : count)) {
    const next = await source.next();
    if (next.done) break;
    taken = taken.concat(next.value);
  }
  const all = (async function* () {
    if (taken.length > 0) yield taken;
    yield* source;
  })();
  return { first: taken.slice(0, count), all, close: () => source.return() };
}

/** Passes batches on, and shows each row to `visit` on the way. */
export async function* watching(batches: RowBatches, visit: (row: Row) => void): AsyncGenerator<Row[]> {
  for await (const rows of batches) {
    for (const row of rows) visit(row);
    yield rows;
  }
}
