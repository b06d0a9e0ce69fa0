import type { ByteReader, ByteWriter } from '../../base/binary.ts';
import { DISTINCT_EXACT_VALUES } from '../../base/limits.ts';
import type { Kernel, Spans } from '../../kernel/kernel.ts';

const OBJECT_BYTES = 128;
const EMPTY = -1;

// 2^16 registers give a standard error of 0.41%.
const INDEX_BITS = 16;
const REGISTERS = 1 << INDEX_BITS;
const RANK_BITS = 32;
const HIGH_BITS_KEPT = 21;
const HIGH_UNIT = 2 ** 32;

/** 53 bits of a row's hash, which is what a float holds. */
export function fingerprint(hashes: Uint32Array, row: number): number {
  return (hashes[row * 2 + 1] >>> (32 - HIGH_BITS_KEPT)) * HIGH_UNIT + hashes[row * 2];
}

/** The correction for empty registers in Ertl's estimator for HyperLogLog, which needs no table of biases. */
function sigma(emptyShare: number): number {
  let sum = emptyShare;
  for (let power = emptyShare, weight = 1, last = -1; sum !== last; weight *= 2) {
    last = sum;
    power *= power;
    sum += power * weight;
  }
  return sum;
}

/** Counts distinct fingerprints: in a set while they are few, then with HyperLogLog. */
export class DistinctSketch {
  bytes = OBJECT_BYTES;
  /** Open addressing, at most half full. */
  #slots = [EMPTY, EMPTY];
  #size = 0;
  #registers: Uint8Array | undefined;
  #isInKernel = false;

  get isEstimate(): boolean {
    return this.#registers !== undefined;
  }

  add(print: number): void {
    const registers = this.#registers;
    if (registers) {
      const index = (print / HIGH_UNIT) & (REGISTERS - 1);
      const rank = Math.clz32(print) + 1;
      if (rank > registers[index]) registers[index] = rank;
    } else if (this.#insert(print)) {
      if (++this.#size > DISTINCT_EXACT_VALUES) this.#toRegisters();
      else if (this.#size * 2 > this.#slots.length) this.#grow();
    }
  }

  /** Adds the hashes of the rows that have a value. Returns false, and adds none, while it is still exact. */
  addAll(kernel: Kernel, hashes: Uint32Array, column: Spans, rows: number): boolean {
    if (!this.#registers) return false;
    // Only a table without keys comes here, so each kernel holds the registers of a few sketches at most.
    if (!this.#isInKernel) this.#registers = kernel.allocate(REGISTERS).fill(this.#registers);
    this.#isInKernel = true;
    kernel.call.raiseRegisters(
      this.#registers.byteOffset,
      32 - HIGH_BITS_KEPT,
      REGISTERS - 1,
      hashes.byteOffset,
      column.byteOffset,
      rows,
    );
    return true;
  }

  write(writer: ByteWriter): void {
    writer.floats(this.#members());
    writer.bytes(this.#registers ?? new Uint8Array(0));
  }

  merge(reader: ByteReader): void {
    reader.eachFloat((print) => this.add(print));
    const other = reader.bytes();
    if (other.length === 0) return;
    const registers = this.#registers ?? this.#toRegisters();
    for (let index = 0; index < REGISTERS; index++) registers[index] = Math.max(registers[index], other[index]);
  }

  count(): number {
    if (!this.#registers) return this.#size;
    const withRank = new Uint32Array(RANK_BITS + 2);
    for (let index = 0; index < REGISTERS; index++) withRank[this.#registers[index]]++;
    let sum = REGISTERS * sigma(withRank[0] / REGISTERS);
    for (let rank = 1; rank < withRank.length; rank++) sum += withRank[rank] / 2 ** rank;
    return Math.max(DISTINCT_EXACT_VALUES + 1, Math.round((REGISTERS * REGISTERS) / (2 * Math.LN2 * sum)));
  }

  #members(): number[] {
    return this.#slots.filter((print) => print !== EMPTY);
  }

  #insert(print: number): boolean {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let index = print & mask;
    for (; slots[index] !== EMPTY; index = (index + 1) & mask) if (slots[index] === print) return false;
    slots[index] = print;
    return true;
  }

  #grow(): void {
    const members = this.#members();
    this.#slots = new Array(this.#slots.length * 2).fill(EMPTY);
    this.bytes = OBJECT_BYTES + this.#slots.length * 8;
    for (const print of members) this.#insert(print);
  }

  #toRegisters(): Uint8Array {
    this.#registers = new Uint8Array(REGISTERS);
    this.bytes = OBJECT_BYTES + REGISTERS;
    for (const print of this.#members()) this.add(print);
    this.#slots = [];
    return this.#registers;
  }
}
