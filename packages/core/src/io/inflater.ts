import { zlib } from '../base/lazily.ts';
import { compiledModule } from '../kernel/modules.ts';
import { FINISHED, FOLDED_BYTES, HISTORY_BYTES } from './inflate-layout.ts';

/** The functions of assembly/inflate/index.ts. */
interface InflateExports {
  memory: { buffer: ArrayBuffer };
  firstFreeAddress(): number;
  restart(to: number): void;
  moveTo(bit: number): void;
  bitPosition(): number;
  inflate(inputEnd: number, outputLimit: number): number;
  outputEnd(): number;
  dropOldOutput(): void;
  foldForCrc(at: number, length: number, register: number, scratch: number): void;
}

const INPUT_BYTES = 64 * 1024;
/** Small enough to be in the processor's cache still when it is read. */
const OUTPUT_BYTES = 256 * 1024;
/** A block's header may be read past the input's end, and a match written past the output's. */
const SLACK_BYTES = 1024;
const MAX_IDLE = 4;

const idle: Inflater[] = [];

/** Inflates one DEFLATE stream after another. Its memory has the input, the output after its history, and scratch. */
export class Inflater {
  readonly #call: InflateExports;
  readonly #memory: Buffer;
  readonly #input: number;
  readonly #output: number;
  readonly #scratch: number;
  /** Of the first byte that the next call gets: the bits that are used up. */
  #usedBits = 0;

  /** Making one for each of many small files would take longer than inflating them. */
  static borrow(): Inflater {
    return idle.pop() ?? new Inflater();
  }

  private constructor() {
    this.#call = new WebAssembly.Instance(compiledModule('inflate')).exports as InflateExports;
    this.#memory = Buffer.from(this.#call.memory.buffer);
    this.#input = this.#call.firstFreeAddress();
    this.#output = this.#input + INPUT_BYTES + SLACK_BYTES;
    this.#scratch = this.#output + HISTORY_BYTES + OUTPUT_BYTES + SLACK_BYTES;
    if (this.#scratch + FOLDED_BYTES + OUTPUT_BYTES + SLACK_BYTES > this.#memory.length)
      throw new Error('Too little memory to inflate');
  }

  giveBack(): void {
    if (idle.length < MAX_IDLE) idle.push(this);
  }

  /** Continues a CRC-32 with the last output. */
  crc32(output: Buffer, before: number): number {
    const { crc32 } = zlib();
    if (output.length < 2 * FOLDED_BYTES) return crc32(output, before);
    const length = output.length - (output.length % 16);
    this.#call.foldForCrc(output.byteOffset, length, ~before, this.#scratch);
    // zlib inverts the register before and after.
    const folded = crc32(this.#memory.subarray(this.#scratch, this.#scratch + FOLDED_BYTES), 0xffffffff);
    return crc32(output.subarray(length), folded);
  }

  restart(): void {
    this.#call.restart(this.#output);
    this.#usedBits = 0;
  }

  /**
   * Goes on with `input`, which starts with the first byte that was not used up. The output is overwritten by the next
   * call. `outcome` is one of inflate-layout.ts, and `sawAll` says whether all of `input` was looked at.
   */
  inflate(input: Buffer, mostOutput: number): { output: Buffer; used: number; outcome: number; sawAll: boolean } {
    const call = this.#call;
    const length = input.copy(this.#memory, this.#input, 0, INPUT_BYTES);
    this.#memory.fill(0, this.#input + length, this.#input + length + SLACK_BYTES);
    call.moveTo(this.#input * 8 + this.#usedBits);
    call.dropOldOutput();
    const start = call.outputEnd();
    const outcome = call.inflate(this.#input + length, start + Math.min(mostOutput, OUTPUT_BYTES));
    const bits = call.bitPosition() - this.#input * 8;
    this.#usedBits = bits % 8;
    const used = outcome === FINISHED ? Math.ceil(bits / 8) : bits >> 3;
    return { output: this.#memory.subarray(start, call.outputEnd()), used, outcome, sawAll: length === input.length };
  }
}
