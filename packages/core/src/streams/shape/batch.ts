import { checkMilliseconds, checkOptions, checkWholeNumber } from '../../base/options.ts';
import type { Row } from '../../base/value.ts';
import { IDLE, Reader } from '../../io/reader.ts';
import { type BatchOption, cargoOf, type Stage, stage } from '../stage.ts';

export interface BatchOptions extends BatchOption {
  /** The most items in a batch. 1,000 by default. */
  size?: number;
  /** The longest that the first item of a batch waits for the rest, in milliseconds. Without end by default. */
  waitMs?: number;
}

/** Checks the options, and returns a loop that puts items into batches. */
export function batcher(options: BatchOptions): <Item>(input: AsyncIterable<Item[]>) => AsyncGenerator<Item[]> {
  checkOptions(options, 'size waitMs batches');
  const { size = 1000, waitMs } = options;
  checkWholeNumber('size', size, 1);
  checkMilliseconds('waitMs', waitMs);
  return async function* <Item>(input: AsyncIterable<Item[]>) {
    const reader = new Reader(input);
    let held: Item[] = [];
    let dueAt = 0;
    while (true) {
      const wait = held.length > 0 && waitMs !== undefined ? dueAt - performance.now() : undefined;
      const items = wait !== undefined && wait <= 0 ? IDLE : await reader.read(wait);
      if (items === undefined) break;
      for (const item of items === IDLE ? [] : items) {
        if (held.length === 0) dueAt = performance.now() + (waitMs ?? 0);
        if (held.push(item) < size) continue;
        yield held;
        held = [];
      }
      if (items === IDLE) {
        yield held;
        held = [];
      }
    }
    if (held.length > 0) yield held;
  };
}

/**
 * Items to arrays of them. A batch goes out when it is full, when its first item has waited `waitMs`, or at the end.
 *
 * @example
 * for await (const events of source.compose(batch({ size: 500, waitMs: 1000 }))) await post(events);
 */
export function batch<Item = Row>(options: BatchOptions = {}): Stage<Item[]> {
  const loop = batcher(options);
  return stage<Item, Item, Item[]>(cargoOf(options), 'batches', loop);
}
