// Compiles a grammar to a small WebAssembly module, which the kernel runs as one step. Its code reads a record from start
// to end, and calls the kernel for tokens and for what is rare. It leaves out what the query has no use for.
// An element's code moves AT past what it read, or else jumps to a `misfit` label with AT anywhere.

import type { Kernel } from '../../kernel/kernel.ts';
import * as layout from '../../kernel/layout.ts';
import type { Prefix, Step } from '../../kernel/steps.ts';
import {
  add,
  atLeast,
  block,
  type Code,
  call,
  constant,
  differ,
  equal,
  get,
  instantiate,
  isZero,
  jump,
  jumpIf,
  type Label,
  leave,
  load8,
  load32,
  loop,
  set,
  subtract,
  type WasmFunction,
} from '../../kernel/wasm.ts';
import { alwaysFits, firstCharsOf, keysOf, sizeOf } from './analysis.ts';
import type { Captures } from './captures.ts';
import { ALL, rangeOf, setOf } from './char-class.ts';
import { CodeWriter, READERS } from './code-writer.ts';
import { type Element, exactly, sequence } from './elements.ts';
import { emitFixed, emitRun, findRunEnd, fixedBytesOf, testByte } from './emit-text.ts';
import { AT, CURSOR, END, Frame, nextByte } from './frame.ts';

/** V8 optimises a function as a whole, once it is hot. So a larger alternative gets its own, and costs nothing if rare. */
const MAX_INLINE_SIZE = 24;

export class Emitter extends CodeWriter {
  hasSkipped = false;
  #functions: WasmFunction[] = [];

  constructor(
    kernel: Kernel,
    captures: Captures,
    /** Whether a record that comes to a rare part is left unsure. */
    readonly skipsRare: boolean,
  ) {
    super(kernel, captures);
  }

  /** The steps that read a whole record. */
  toSteps(grammar: Element): Step[] {
    if (grammar.kind === 'token' && grammar.steps) return grammar.steps(this, (inner) => this.toSteps(inner));
    [this.frame, this.#functions] = [new Frame(), []];
    const run = instantiate(this.kernel, READERS, this.#withLoop(grammar));
    return [{ kind: layout.STEP_CODE, data: this.kernel.register(run) }];
  }

  /** `isLast` says that nothing depends on where the element ends. */
  emit(element: Element, misfit: Label, isLast = false): Code {
    if (isLast && this.#isUseless(element)) return [];
    switch (element.kind) {
      case 'literal':
      case 'run':
        return this.#text(element, misfit);
      case 'token':
        if (!element.emit) throw new Error(`${element.expected} must be all of a grammar`);
        return element.emit(this, misfit, element.key, (part, label) => this.emit(part, label));
      case 'field': {
        const column = this.captures.column(element.key);
        if (column === 0) return this.emit(element.body, misfit, isLast);
        const start = this.frame.local();
        return [
          set(start, get(AT)),
          this.emit(element.body, misfit),
          this.frame.keep(column, start, AT, element.absent),
        ];
      }
      case 'end':
        return jumpIf(differ(get(AT), get(END)), misfit);
      case 'sequence':
        return this.#sequence(element.parts, misfit, isLast);
      case 'choice': {
        const done: Label = {};
        const tries = this.captures.exclusive(element.alternatives, (one) => this.#attempt(one, jump(done), isLast));
        return block(done, tries, element.isOptional ? [] : jump(misfit));
      }
      case 'when': {
        const [done, opened] = [{}, {}];
        const opener = this.#attempt(sequence(element.opener), jump(opened), false);
        return block(done, block(opened, opener, jump(done)), this.emit(element.body, misfit, isLast));
      }
      case 'repeat': {
        const [again, done, left] = [{}, {}, this.frame.local()];
        const counts = [set(left, subtract(get(left), constant(1))), jumpIf(get(left), again)];
        return [
          set(left, constant(Math.min(element.max, layout.UNLIMITED))),
          block(done, loop(again, this.#attempt(element.body, [counts, jump(done)], false))),
        ];
      }
      case 'ahead': {
        if (element.isNegated) return this.#attempt(element.body, jump(misfit), true);
        if (this.#isUseless(element.body)) return [];
        const start = this.frame.local();
        return [set(start, get(AT)), this.emit(element.body, misfit, true), set(AT, get(start))];
      }
      case 'behind': {
        const [other, isFirst] = [{}, equal(get(AT), load32(get(CURSOR), layout.CURSOR_START))];
        const test = testByte(this, setOf(element.chars), load8(subtract(get(AT), constant(1))), other);
        return block(other, test, jumpIf(isZero(isFirst), misfit));
      }
      case 'search':
        return this.#search(element, misfit, isLast);
      case 'rare':
        if (!this.skipsRare) return this.#apart(element.body, misfit, isLast);
        this.hasSkipped = true;
        return [this.#guard(element.body, misfit), jump(this.frame.unsure)];
      case 'label':
        return this.emit(element.body, misfit, isLast);
    }
  }

  #isUseless(element: Element): boolean {
    return alwaysFits(element) && !this.captures.wantsAnyOf(keysOf(element));
  }

  /** The module's functions. The last reads a list of cursors as any step does; see assembly/cursor.ts. */
  #withLoop(grammar: Element): WasmFunction[] {
    const { frame } = this;
    const [next, last, known] = [frame.local(), frame.local(), this.captures.handedOut.length];
    const [again, done, misfit] = [{}, {}, {}];
    const read = [
      [
        jumpIf(atLeast(get(next), get(last)), done),
        set(CURSOR, get(next)),
        set(AT, load32(get(CURSOR), layout.CURSOR_START)),
      ],
      [
        frame.start(),
        this.emit(grammar, misfit, true),
        set(next, add(get(CURSOR), constant(layout.CURSOR_BYTES))),
        jump(again),
      ],
    ];
    const clear = frame.clear([...new Set(this.captures.handedOut.slice(known))]);
    const drop = (isUnsure: number) => [
      clear,
      set(last, call(READERS.indexOf('dropCursor'), get(CURSOR), get(last), constant(isUnsure))),
      jump(again),
    ];
    const body = loop(again, block(misfit, block(frame.unsure, read), drop(1)), drop(0));
    return [
      ...this.#functions,
      frame.toFunction([set(next, get(0)), set(last, get(1)), block(done, body), leave(get(last))]),
    ];
  }

  #text(element: Element & { kind: 'literal' | 'run' }, misfit: Label): Code {
    const fixed = fixedBytesOf(element);
    if (fixed) return emitFixed(this, fixed, misfit);
    if (element.kind === 'run') return emitRun(this, element, misfit);
    // Only a run minds the end of the record.
    const pieces = element.text
      .split(/([\r\n])/)
      .map((piece) => (piece === '\n' ? exactly(1, /\n/) : piece === '\r' ? exactly(1, /\r/) : piece));
    return this.emit(sequence(pieces), misfit);
  }

  /** Neighbours of a fixed length are tested as one. */
  #sequence(parts: Element[], misfit: Label, isLast: boolean): Code {
    const code: Code[] = [];
    let fixed: Prefix = [];
    for (const part of parts.toReversed()) {
      const isAtEnd = isLast && code.length === 0 && fixed.length === 0;
      if (isAtEnd && this.#isUseless(part)) continue;
      const bytes = fixedBytesOf(part);
      if (!bytes) code.push(emitFixed(this, fixed, misfit), this.emit(part, misfit, isAtEnd));
      fixed = bytes ? [...bytes, ...fixed] : [];
    }
    return [emitFixed(this, fixed, misfit), code.reverse()];
  }

  /** Code that goes on with `ifFits`, which must jump. Otherwise it leaves everything as it was. */
  #attempt(element: Element, ifFits: Code, isLast: boolean): Code {
    const { handedOut } = this.captures;
    const [start, misfit, known] = [this.frame.local(), {}, handedOut.length];
    const body =
      sizeOf(element) > MAX_INLINE_SIZE ? this.#apart(element, misfit, isLast) : this.emit(element, misfit, isLast);
    const columns = [...new Set(handedOut.slice(known))];
    return [set(start, get(AT)), block(misfit, body, ifFits), set(AT, get(start)), this.frame.clear(columns)];
  }

  /** Fails at once where the element cannot start. */
  #guard(element: Element, misfit: Label): Code {
    const chars = firstCharsOf(element);
    return chars === ALL ? [] : jumpIf(isZero(this.mayHave(chars, nextByte())), misfit);
  }

  #apart(element: Element, misfit: Label, isLast: boolean): Code {
    const [caller, own] = [this.frame, {}];
    this.frame = new Frame();
    const index = this.#functions.push(this.frame.toReader(this.emit(element, own, isLast), own)) - 1;
    this.frame = caller;
    return [this.#guard(element, misfit), caller.take(AT, call(READERS.length + index, get(AT), get(CURSOR)), misfit)];
  }

  #search({ run, field, body, isBackwards }: Element & { kind: 'search' }, misfit: Label, isLast: boolean): Code {
    const { frame } = this;
    const [start, low, high, place] = [frame.local(), frame.local(), frame.local(), frame.local()];
    const [again, done] = [{}, {}];
    const chars = firstCharsOf(body);
    const [lowest, highest] = rangeOf(chars) ?? [];
    const prefix = fixedBytesOf(body.kind === 'sequence' ? (body.parts[0] ?? body) : body)?.slice(
      0,
      layout.MAX_PREFIX_BYTES,
    );
    const settings = { prefix, stop: lowest === highest ? lowest : 0, chars: this.chars(chars) };
    const column = this.captures.column(field?.key);
    const attempt = this.#attempt(body, [frame.keep(column, start, place, field?.absent ?? null), jump(done)], isLast);
    return [
      [
        set(start, get(AT)),
        findRunEnd(this, run, high, misfit),
        set(low, add(get(AT), constant(Math.min(run.min, 2 ** 30)))),
      ],
      block(
        done,
        loop(
          again,
          frame.take(place, this.call(isBackwards ? 'lastPlace' : 'firstPlace', settings, get(low), get(high)), misfit),
          [set(AT, get(place)), attempt],
          isBackwards ? set(high, subtract(get(place), constant(1))) : set(low, add(get(place), constant(1))),
          jump(again),
        ),
      ),
    ];
  }
}
