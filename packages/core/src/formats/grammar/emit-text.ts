// The code for text of a fixed length, and for runs.
import { MAX_PREFIX_BYTES, TAKES_PRINTABLE } from '../../kernel/layout.ts';
import { type Prefix, prefixOf } from '../../kernel/steps.ts';
import {
  above,
  add,
  and,
  atLeast,
  below,
  block,
  bytes,
  type Code,
  constant,
  differ,
  equal,
  get,
  isZero,
  jump,
  jumpIf,
  type Label,
  load8,
  load16,
  load32,
  loadVector,
  multiply,
  set,
  subtract,
  trailingZeros,
  when,
  xor,
} from '../../kernel/wasm.ts';
import {
  ALL,
  between,
  type CharSet,
  fewMembersOf,
  groupsOf,
  LINE_ENDS,
  PRINTABLE,
  rangeOf,
  setOf,
} from './char-class.ts';
import type { CodeWriter } from './code-writer.ts';
import type { Element, Run } from './elements.ts';
import { AT, advance, END, nextByte } from './frame.ts';

const VECTOR = 16;
const SPACE = 0x20;
/** A byte's top bit. Adding it turns the order of bytes into that of signed numbers. */
const SIGN = 0x80;
const MAX_FIXED_RUN = 64;

/** The bytes of an element that has one length, such as a literal or four digits. None may be a line end. */
export function fixedBytesOf(element: Element): Prefix | undefined {
  if (element.kind === 'literal') return /[\r\n]/.test(element.text) ? undefined : prefixOf(element.text);
  const isFixed = element.kind === 'run' && element.min === element.max && element.max <= MAX_FIXED_RUN;
  const range = isFixed ? rangeOf(setOf(element.chars)) : undefined;
  return isFixed && range ? new Array(element.min).fill(range) : undefined;
}

/** Tests the bytes from `offset` on, as many at once as one load takes. */
function testFixed(writer: CodeWriter, fixed: Prefix, offset: number, misfit: Label): Code {
  const left = fixed.slice(offset, offset + MAX_PREFIX_BYTES);
  if (left.length === 0) return [];
  const isExact = left.every(([lowest, highest]) => lowest === highest);
  let [count, differs]: [number, Code] = [left.length, []];
  if (left.length > (isExact ? 8 : 2)) {
    const ranges = [...left, ...new Array(VECTOR - left.length).fill([0, 0xff])];
    const offsets = writer.vector(ranges.map(([lowest]) => SIGN - lowest));
    const limits = writer.vector(ranges.map(([lowest, highest]) => SIGN + highest - lowest));
    differs = bytes.topBits(bytes.above(bytes.add(loadVector(get(AT), offset), offsets), limits));
  } else if (isExact) {
    count = left.length >= 4 ? 4 : Math.min(left.length, 2);
    const word = Buffer.from(left.map(([byte]) => byte)).readIntLE(0, count);
    const load = count === 4 ? load32 : count === 2 ? load16 : load8;
    differs = differ(load(get(AT), offset), constant(count === 4 ? word : word & (2 ** (8 * count) - 1)));
  } else {
    count = 1;
    differs = above(subtract(load8(get(AT), offset), constant(left[0][0])), constant(left[0][1] - left[0][0]));
  }
  return [jumpIf(differs, misfit), testFixed(writer, fixed, offset + count, misfit)];
}

export function emitFixed(writer: CodeWriter, fixed: Prefix, misfit: Label): Code {
  return fixed.length === 0 ? [] : [testFixed(writer, fixed, 0, misfit), advance(fixed.length)];
}

/** Jumps to `other` unless the byte is one of the set. Beyond ASCII that takes the whole character, so it is unsure. */
export function testByte(writer: CodeWriter, set: CharSet, byte: Code, other: Label): Code {
  return [
    jumpIf(isZero(writer.mayHave(set, byte)), other),
    groupsOf(set) ? jumpIf(atLeast(byte, constant(SIGN)), writer.frame.unsure) : [],
  ];
}

/** A bit for each of 16 bytes at which a run may end: at least those that end it. */
function stopsOf(writer: CodeWriter, set: CharSet, text: Code): Code {
  const each = (byte: number) => writer.vector(byte & 0xff);
  const range = rangeOf(set);
  if (range) {
    const members = bytes.below(bytes.add(text, each(SIGN - range[0])), each(SIGN + range[1] - range[0] + 1));
    return xor(bytes.topBits(members), constant(-1));
  }
  // As signed numbers, the bytes beyond ASCII are below the space too.
  const lowest = set & between(SPACE, SPACE) ? SPACE : SPACE + 1;
  const named = fewMembersOf(between(lowest, SIGN - 1) & ~set);
  if (named) {
    const stops = named.reduce(
      (all, byte) => bytes.or(all, bytes.equal(text, each(byte))),
      bytes.below(text, each(lowest)),
    );
    return bytes.topBits(stops);
  }
  // The low half of a byte looks up the high halves with which it is a member.
  const lows = bytes.lookUp(loadVector(constant(writer.chars(set & ~LINE_ENDS))), bytes.and(text, each(15)));
  const highs = bytes.lookUp(
    writer.vector([1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0]),
    bytes.and(bytes.shiftRight(text, constant(4)), each(15)),
  );
  return bytes.topBits(bytes.equal(bytes.and(lows, highs), each(0)));
}

/** Sets `end` to the first byte from AT on that may end a run of the set. It looks at 32 bytes at most. */
export function findStop(writer: CodeWriter, chars: CharSet, end: number): Code {
  const stopsAt = (offset: number) => stopsOf(writer, chars, loadVector(get(AT), offset));
  const stops = writer.frame.local();
  const further = multiply(stopsAt(VECTOR), constant(1 << VECTOR));
  return [
    set(stops, stopsAt(0)),
    rangeOf(chars) ? [] : when(isZero(get(stops)), set(stops, further)),
    set(end, add(get(AT), trailingZeros(get(stops)))),
  ];
}

/** A run of one character, such as spaces, mostly has just one. A branch lets the processor go on before it knows. */
function guessOne(chars: CharSet, end: number, done: Label): Code {
  const [lowest, highest] = rangeOf(chars) ?? [0, -1];
  const [first, second] = [nextByte(), load8(get(AT), 1)];
  const isOne = and(equal(first, constant(lowest)), differ(second, constant(lowest)));
  return lowest === highest ? when(isOne, set(end, add(get(AT), constant(1))), jump(done)) : [];
}

/** Sets `end` to the end of a run that starts at AT, which may be shorter than its minimum. */
export function findRunEnd(writer: CodeWriter, { chars: pattern, min, max }: Run, end: number, misfit: Label): Code {
  const chars = setOf(pattern);
  if (chars === ALL && min <= 1 && !Number.isFinite(max)) return set(end, get(END));
  const flags = (chars & PRINTABLE) === PRINTABLE ? TAKES_PRINTABLE : 0;
  const inKernel = writer.read('endOfRun', { flags, min, max, chars: writer.chars(chars) }, misfit, end);
  if (flags) return inKernel;
  const done: Label = {};
  const limit = add(get(AT), constant(max));
  return block(
    done,
    guessOne(chars, end, done),
    findStop(writer, chars, end),
    max < 2 ** 30 ? when(atLeast(get(end), limit), set(end, limit), jump(done)) : [],
    when(writer.mayHave(chars, load8(get(end))), inKernel),
  );
}

export function emitRun(writer: CodeWriter, run: Run, misfit: Label): Code {
  const chars = setOf(run.chars);
  if (run.max === 0) return [];
  if (run.max === 1) {
    const other = run.min === 1 ? misfit : {};
    const test = [
      chars & LINE_ENDS ? jumpIf(atLeast(get(AT), get(END)), other) : [],
      testByte(writer, chars, nextByte(), other),
      advance(1),
    ];
    return run.min === 1 ? test : block(other, test);
  }
  const end = writer.frame.local();
  const isShort = below(subtract(get(end), get(AT)), constant(Math.min(run.min, 2 ** 30)));
  return [findRunEnd(writer, run, end, misfit), run.min > 0 ? jumpIf(isShort, misfit) : [], set(AT, get(end))];
}
