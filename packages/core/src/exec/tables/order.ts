// What sorting groups and sorting records share.
import type { Cell } from '../aggregates/accumulator.ts';

/** More sorted runs than this are merged in several passes. */
export const MAX_RUNS_AT_ONCE = 256;

const KINDS_IN_ORDER = ['number', 'boolean', 'string'];

/** Numbers come before text, and null last in either direction. */
export function compareCells(left: Cell, right: Cell, direction: number): number {
  if (left === right) return 0;
  if (left === null || right === null) return left === null ? 1 : -1;
  if (typeof left !== typeof right) return KINDS_IN_ORDER.indexOf(typeof left) - KINDS_IN_ORDER.indexOf(typeof right);
  return left < right ? -direction : direction;
}

export function* mergeSorted<Item>(
  sources: Iterator<Item>[],
  compare: (left: Item, right: Item) => number,
): Generator<Item> {
  // A binary heap of each source's next item.
  const heap = sources.flatMap((source) => {
    const { done, value } = source.next();
    return done ? [] : [{ item: value, source }];
  });
  heap.sort((left, right) => compare(left.item, right.item));
  while (heap.length > 0) {
    let sinking = heap[0];
    yield sinking.item;
    const next = sinking.source.next();
    if (next.done) {
      sinking = heap[heap.length - 1];
      if (--heap.length === 0) return;
    } else {
      sinking.item = next.value;
    }
    let at = 0;
    for (let child = 1; child < heap.length; child = at * 2 + 1) {
      if (child + 1 < heap.length && compare(heap[child + 1].item, heap[child].item) < 0) child++;
      if (compare(sinking.item, heap[child].item) <= 0) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = sinking;
  }
}
