// Writes small WebAssembly modules that work on a kernel's memory and call its functions. Every value is a 32-bit
// integer, or for a moment a vector. The numbers here are those of the WebAssembly specification's binary format.
import type { Kernel } from './kernel.ts';

/** Any object will do. */
export type Label = object;

/** Instructions, nested as is convenient. */
export type Code = number | Code[] | { opens: Label; code: Code } | { jumpsTo: Label };

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): number[] {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

const [VOID, I32, END, SIMD] = [0x40, 0x7f, 0x0b, 0xfd];

export const constant = (value: number): Code => [0x41, signed(value | 0)];
export const get = (local: number): Code => [0x20, unsigned(local)];
export const set = (local: number, value: Code): Code => [value, 0x21, unsigned(local)];
export const call = (index: number, ...values: Code[]): Code => [values, 0x10, unsigned(index)];
export const select = (condition: Code, ifSo: Code, ifNot: Code): Code => [ifSo, ifNot, condition, 0x1b];
export const leave = (value: Code): Code => [value, 0x0f];

const unary =
  (code: Code) =>
  (value: Code): Code => [value, code];
const binary =
  (code: Code) =>
  (left: Code, right: Code): Code => [left, right, code];
const loader =
  (code: Code) =>
  (address: Code, offset = 0): Code => [address, code, 0, unsigned(offset)];

export const isZero = unary(0x45);
export const trailingZeros = unary(0x68);
// Comparisons are unsigned.
export const [equal, differ, below, above, atMost, atLeast] = [0x46, 0x47, 0x49, 0x4b, 0x4d, 0x4f].map(binary);
export const [add, subtract, multiply, and, xor] = [0x6a, 0x6b, 0x6c, 0x71, 0x73].map(binary);
export const [load32, load8, load16, loadVector] = [0x28, 0x2d, 0x2f, [SIMD, 0x00]].map(loader);
export const store32 = (address: Code, offset: number, value: Code): Code => [
  address,
  value,
  0x36,
  0,
  unsigned(offset),
];

/** On 16 bytes at once. Comparisons are signed. */
export const bytes = {
  lookUp: binary([SIMD, 0x0e]),
  equal: binary([SIMD, 0x23]),
  below: binary([SIMD, 0x25]),
  above: binary([SIMD, 0x27]),
  and: binary([SIMD, 0x4e]),
  or: binary([SIMD, 0x50]),
  add: binary([SIMD, 0x6e]),
  /** Bits move in from the next byte. */
  shiftRight: binary([SIMD, 0x8d, 0x01]),
  topBits: unary([SIMD, 0x64]),
};

/** A jump to its label goes to its end. */
export const block = (label: Label, ...body: Code[]): Code => ({ opens: label, code: [0x02, VOID, body, END] });
/** A jump to its label goes to its start. */
export const loop = (label: Label, ...body: Code[]): Code => ({ opens: label, code: [0x03, VOID, body, END] });
export const when = (condition: Code, ...body: Code[]): Code => [
  condition,
  { opens: {}, code: [0x04, VOID, body, END] },
];
export const jump = (label: Label): Code => [0x0c, { jumpsTo: label }];
export const jumpIf = (condition: Code, label: Label): Code => [condition, 0x0d, { jumpsTo: label }];

function flatten(code: Code, into: number[], open: Label[]): number[] {
  if (typeof code === 'number') into.push(code);
  else if (Array.isArray(code)) for (let index = 0; index < code.length; index++) flatten(code[index], into, open);
  else if ('jumpsTo' in code) into.push(...unsigned(open.length - 1 - open.lastIndexOf(code.jumpsTo)));
  else {
    open.push(code.opens);
    flatten(code.code, into, open);
    open.pop();
  }
  return into;
}

const list = (items: Code[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => list([...Buffer.from(text)]);

function sized(code: Code): Buffer {
  const body = flatten(code, [], []);
  return Buffer.from(unsigned(body.length).concat(body));
}

function section(id: number, items: (Code | Buffer)[]): Buffer {
  const parts = [unsigned(items.length), ...items].map((item) =>
    Buffer.isBuffer(item) ? item : Buffer.from(flatten(item, [], [])),
  );
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from([id, ...unsigned(body.length)]), body]);
}

const HEADER = Buffer.from('\0asm\x01\0\0\0');
const SECTIONS = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };
const [FUNCTION, MEMORY, FUNCTION_TYPE, SHARED_WITH_MAXIMUM] = [0, 2, 0x60, 3];
const MAX_PAGES = 65_536;

/** A function of two values, which are its first locals. It ends with `leave`. */
export interface WasmFunction {
  locals: number;
  body: Code;
}

/**
 * Returns the last function. For `call`, the kernel's functions count first, in the order of `imports`. Those take
 * three values.
 */
export function instantiate(
  kernel: Kernel,
  imports: readonly string[],
  functions: WasmFunction[],
): (first: number, second: number) => number {
  const module = Buffer.concat([
    HEADER,
    section(
      SECTIONS.types,
      [2, 3].map((count) => [FUNCTION_TYPE, list(new Array(count).fill(I32)), list([I32])]),
    ),
    section(SECTIONS.imports, [
      [name('env'), name('memory'), MEMORY, SHARED_WITH_MAXIMUM, 0, unsigned(MAX_PAGES)],
      ...imports.map((one) => [name('kernel'), name(one), FUNCTION, 1]),
    ]),
    section(
      SECTIONS.functions,
      functions.map(() => 0),
    ),
    section(SECTIONS.exports, [[name('run'), FUNCTION, unsigned(imports.length + functions.length - 1)]]),
    section(
      SECTIONS.code,
      functions.map(({ locals, body }) => sized([list([[unsigned(locals), I32]]), body, END])),
    ),
  ]);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(module), {
    env: { memory: kernel.memory },
    kernel: kernel.call,
  });
  return (exports as { run(first: number, second: number): number }).run;
}
