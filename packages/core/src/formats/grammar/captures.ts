import { entryOf } from '../../base/collections.ts';
import { type Row, readKey, type Value } from '../../base/value.ts';
import type { Arena } from '../../kernel/arena.ts';
import type { Kernel, Spans } from '../../kernel/kernel.ts';
import { RANK_SHIFT } from '../../kernel/layout.ts';
import { buildKeyTree } from './key-tree.ts';

/** A column that the kernel fills from the first of `keys` that has a value. */
export interface Slot {
  keys: string[];
  column: Spans;
  /** Whether the kernel may put the time that it has read there, in place of the text. */
  takesTime: boolean;
  /** Whether only text is of use. Then the kernel may leave an object out, which keeps JSON on its fast path. */
  isOnlyText?: boolean;
}

/** Fills a slot's row from a parsed record, as the kernel would. */
export function putFirstValue(
  arena: Arena,
  { keys, column }: Pick<Slot, 'keys' | 'column'>,
  row: number,
  record: Row,
  firstRank = 0,
): void {
  let rank = 0;
  let value: Value = null;
  while (value === null && rank < keys.length) value = readKey(record, keys[rank++]);
  arena.put(column, row, value, (firstRank + rank - 1) << RANK_SHIFT);
}

/**
 * Gives each field of a grammar the column to write to, and fills the slots from those. A step that goes back nulls its
 * columns, so two fields share one only if no record can have both. Mostly it is the slot's own, and nothing is copied.
 *
 * Fields must be asked for from the last to the first, because the later value of a key wins.
 */
export class Captures {
  /** Each column as it was handed out, with repeats. */
  readonly handedOut: number[] = [];
  readonly #kernel: Kernel;
  readonly #slots: Slot[];
  readonly #columns = new Map<string, number>();
  readonly #served = new Set<Slot>();
  readonly #fills: { to: number; from: number; rank: number }[] = [];
  /** For each key, the most fields that a record can have of it after the current one. */
  #later = new Map<string, number>();

  constructor(kernel: Kernel, slots: Slot[]) {
    this.#kernel = kernel;
    this.#slots = slots;
  }

  /** `isOpen` says that the text may name any key. */
  wantsAnyOf({ named, isOpen }: { named: ReadonlyMap<string, unknown>; isOpen: boolean }): boolean {
    return this.#slots.some(({ keys }) => isOpen || keys.some((key) => named.has(key)));
  }

  /** 0 if no slot wants the key. With `takesTime`, only the slots that do or do not take a time count. */
  column(key: string | undefined, takesTime?: boolean): number {
    if (key === undefined) return 0;
    const slots = this.#slots.filter(
      (slot) => slot.keys.includes(key) && slot.takesTime === (takesTime ?? slot.takesTime),
    );
    if (slots.length === 0) return 0;
    const later = this.#later.get(key) ?? 0;
    this.#later.set(key, later + 1);
    const id = JSON.stringify([key, later, slots.map((slot) => this.#slots.indexOf(slot))]);
    const column = entryOf(this.#columns, id, () => this.#serve(slots, (slot) => slot.keys.indexOf(key)));
    this.handedOut.push(column);
    return column;
  }

  /** For text that names its own keys: the root of a tree of all that are wanted. */
  keyTree(): number {
    const targets = this.#slots.map((slot) => ({ ...slot, column: this.#serve([slot], () => 0) }));
    this.handedOut.push(...targets.map(({ column }) => column));
    // Any earlier field must now lose to these.
    for (const key of this.#slots.flatMap(({ keys }) => keys)) this.#later.set(key, (this.#later.get(key) ?? 0) + 1);
    return buildKeyTree(this.#kernel, targets);
  }

  /** Runs `compile` on elements of which a record has only one. */
  exclusive<Element, Compiled>(elements: Element[], compile: (element: Element) => Compiled): Compiled[] {
    const [before, most] = [this.#later, new Map(this.#later)];
    const compiled = elements.map((element) => {
      this.#later = new Map(before);
      const one = compile(element);
      for (const [key, count] of this.#later) most.set(key, Math.max(count, most.get(key) ?? 0));
      return one;
    });
    this.#later = most;
    return compiled;
  }

  fillSlots(rows: number): void {
    for (const { to, from, rank } of this.#fills)
      this.#kernel.call.fillColumn(to, from, rows, rank << RANK_SHIFT, false);
  }

  #serve(slots: Slot[], rankIn: (slot: Slot) => number): number {
    const own = slots.find((slot) => rankIn(slot) === 0 && !this.#served.has(slot));
    const from = (own?.column ?? this.#kernel.spans()).byteOffset;
    for (const slot of slots) {
      this.#served.add(slot);
      if (slot !== own) this.#fills.push({ to: slot.column.byteOffset, from, rank: rankIn(slot) });
    }
    return from;
  }
}
