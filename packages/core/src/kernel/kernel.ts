import type { KernelExports } from './exports.ts';
import { BATCH_ROWS, SPAN_LENGTH, SPAN_START, SPAN_WORDS } from './layout.ts';
import { compiledModule } from './modules.ts';

/** A column of spans in the kernel's memory; see layout.ts. */
export type Spans = Uint32Array;

/** The kernel calls it with the addresses of a text. */
type HostFunction = (start: number, end: number) => number;

/** WebAssembly pages of 64 KiB. Stopping at 2 GiB keeps every pointer a positive 32-bit integer. */
const INITIAL_PAGES = 16;
const MAX_PAGES = 32767;
/** At least the kernel's static data and the head of its heap. */
const STATIC_BYTES = 192 * 1024;

/** The garbage collector feels no pressure from shared memories, so they are reused instead of dropped. */
const idleMemories: WebAssembly.Memory[] = [];

/**
 * One instance of the kernel. Arrays that it hands out are views of its memory, so their `byteOffset` is
 * their address. The memory is declared shared only because views of it then survive its growth.
 */
export class Kernel {
  readonly call: KernelExports;
  /** How often it has asked the host to read a stamp. */
  stampsAsked = 0;
  readonly memory: WebAssembly.Memory;
  #bytes: Buffer;
  readonly #functions: HostFunction[] = [];
  readonly #done = new Set<unknown>();

  constructor() {
    const used = idleMemories.pop();
    // Static data that starts as zeros is not written again by a new instance.
    if (used) Buffer.from(used.buffer).fill(0, 0, STATIC_BYTES);
    this.memory = used ?? new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum: MAX_PAGES, shared: true });
    const callHost = (id: number, start: number, end: number) => this.#functions[id](start, end);
    const imports = { env: { memory: this.memory }, host: { callHost } };
    this.call = new WebAssembly.Instance(compiledModule('kernel'), imports).exports as KernelExports;
    this.#bytes = Buffer.from(this.memory.buffer);
  }

  /** Frees everything at once. Call it once, and use nothing of this kernel afterwards. */
  close(): void {
    idleMemories.push(this.memory);
  }

  /** Returns the id by which the kernel can call the function. */
  register(run: HostFunction): number {
    return this.#functions.push(run) - 1;
  }

  /** Runs `setUp` the first time that it is given this token. */
  once(token: unknown, setUp: () => void): void {
    if (!this.#done.has(token)) setUp();
    this.#done.add(token);
  }

  /** All memory, at least up to `end`. */
  memoryTo(end: number): Buffer {
    if (end > this.#bytes.length) this.#bytes = Buffer.from(this.memory.buffer);
    return this.#bytes;
  }

  view(start: number, length: number): Buffer {
    return this.memoryTo(start + length).subarray(start, start + length);
  }

  decode(start: number, end: number): string {
    return this.memoryTo(end).toString('utf8', start, end);
  }

  textAt(column: Spans, row: number): string {
    const start = column[row * SPAN_WORDS + SPAN_START];
    return this.decode(start, start + column[row * SPAN_WORDS + SPAN_LENGTH]);
  }

  /** Like all arrays below, it may hold anything. Memory that is never written costs nothing. */
  allocate(length: number): Buffer {
    return this.view(this.call.allocate(length), length);
  }

  constant(text: string): Buffer {
    const bytes = this.allocate(Buffer.byteLength(text));
    bytes.write(text);
    return bytes;
  }

  words(count = BATCH_ROWS): Uint32Array {
    const { buffer, byteOffset } = this.allocate(count * Uint32Array.BYTES_PER_ELEMENT);
    return new Uint32Array(buffer, byteOffset, count);
  }

  floats(): Float64Array {
    const { buffer, byteOffset } = this.allocate(BATCH_ROWS * Float64Array.BYTES_PER_ELEMENT);
    return new Float64Array(buffer, byteOffset, BATCH_ROWS);
  }

  marks(): Uint8Array {
    const { buffer, byteOffset } = this.allocate(BATCH_ROWS);
    return new Uint8Array(buffer, byteOffset, BATCH_ROWS);
  }

  spans(rows = BATCH_ROWS): Spans {
    return this.words(rows * SPAN_WORDS);
  }

  /** Two words for each row: the low and the high half of a hash. */
  hashes(): Uint32Array {
    return this.words(BATCH_ROWS * 2);
  }
}
