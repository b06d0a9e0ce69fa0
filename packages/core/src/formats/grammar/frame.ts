// One function of a format's code, while it is being written: its locals, and the pieces that read and keep text.
import * as layout from '../../kernel/layout.ts';
import {
  add,
  and,
  atMost,
  block,
  type Code,
  constant,
  equal,
  get,
  isZero,
  jump,
  jumpIf,
  type Label,
  leave,
  load8,
  load16,
  load32,
  multiply,
  select,
  set,
  store32,
  subtract,
  type WasmFunction,
  when,
} from '../../kernel/wasm.ts';

const WORD_BYTES = 4;
const DASH = 0x2d;

// The locals of every function that reads a record. Its caller gives the first two.
/** Where the next element starts. */
export const AT = 0;
export const CURSOR = 1;
/** The end of the record. */
export const END = 2;
/** The offset of the record's span in any column. */
const SPAN = 3;

export const advance = (count: number): Code => set(AT, add(get(AT), constant(count)));
export const nextByte = (): Code => load8(get(AT));

export class Frame {
  /** Where to jump when the kernel cannot tell whether the record fits. */
  readonly unsure: Label = {};
  #locals = SPAN + 1;

  local(): number {
    return this.#locals++;
  }

  /** Takes the answer of one of the kernel's readers: an end, MISFIT or FAILED. */
  take(local: number, answer: Code, misfit: Label): Code {
    return [
      set(local, answer),
      when(atMost(get(local), constant(layout.MISFIT)), jumpIf(isZero(get(local)), this.unsure), jump(misfit)),
    ];
  }

  /** Keeps the text between two locals in a column, if that is not 0. `absent` is the text that stands for no value. */
  keep(column: number, start: number, end: number, absent: '-' | '' | null, kind: number = layout.TEXT): Code {
    if (column === 0) return [];
    const store = (word: number, value: Code) => store32(get(SPAN), column + word * WORD_BYTES, value);
    const length = subtract(get(end), get(start));
    const head = store(layout.SPAN_START, get(start));
    if (absent === null) return [head, store(layout.SPAN_LENGTH, length), store(layout.SPAN_TAG, constant(kind))];
    // Dashes come and go at random, so they get no branch.
    const isNull = this.local();
    const isDash = and(equal(length, constant(1)), equal(load8(get(start)), constant(DASH)));
    return [
      [head, set(isNull, absent === '' ? isZero(length) : isDash)],
      store(layout.SPAN_LENGTH, absent === '' ? length : subtract(length, get(isNull))),
      store(layout.SPAN_TAG, select(get(isNull), constant(layout.NULL), constant(kind))),
    ];
  }

  clear(columns: number[]): Code {
    return columns.flatMap((column) =>
      [layout.SPAN_LENGTH, layout.SPAN_TAG].map((word) => store32(get(SPAN), column + word * WORD_BYTES, constant(0))),
    );
  }

  /** Loads what the locals above hold of the cursor. */
  start(): Code {
    const row = load16(get(CURSOR), layout.CURSOR_ROW);
    return [
      set(END, load32(get(CURSOR), layout.CURSOR_END)),
      set(SPAN, multiply(row, constant(layout.SPAN_WORDS * WORD_BYTES))),
    ];
  }

  /** A function that answers as the kernel's readers do. */
  toReader(body: Code, misfit: Label): WasmFunction {
    return this.toFunction([
      this.start(),
      block(this.unsure, block(misfit, body, leave(get(AT))), leave(constant(layout.MISFIT))),
      leave(constant(layout.FAILED)),
    ]);
  }

  toFunction(body: Code): WasmFunction {
    return { locals: this.#locals, body };
  }
}
