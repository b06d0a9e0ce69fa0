import { ByteReader, ByteWriter } from '../../base/binary.ts';
import type { AggregateSpec } from '../../expr/aggregates.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import type { Arena } from '../../kernel/arena.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import { QuantileSketch } from '../sketches/quantile-sketch.ts';
import type { Accumulator } from './accumulator.ts';
import { HeldValues } from './held-values.ts';
import { SketchStates } from './sketch-states.ts';

/** Values wait in the kernel, and go to their groups' sketches only when they are this many, or are asked for. */
const MAX_HELD_VALUES = 120_000;

export class Percentile implements Accumulator {
  readonly #sketches = new SketchStates(() => new QuantileSketch());
  readonly #held: HeldValues;
  readonly #take = (group: number, value: number) => this.#sketches.addTo(group, value);

  constructor(
    kernel: Kernel,
    readonly field: string,
  ) {
    this.#held = new HeldValues(kernel);
  }

  get bytes(): number {
    return this.#sketches.bytes + this.#held.bytes;
  }

  reserve(groups: number): void {
    this.#held.reserve(groups);
  }

  add(groups: Uint32Array | undefined, batch: Batch): void {
    this.#held.add(groups, batch.rows, batch.field(this.field).numbers());
    this.#flushIfFull();
  }

  bytesOf(groups: Uint32Array): number {
    return this.#sketches.bytesOf(groups);
  }

  encode(groups: Uint32Array, scratch: Arena): Uint8Array {
    const writer = new ByteWriter();
    writer.bytes(this.#held.encode(groups, scratch));
    writer.bytes(this.#sketches.encode(groups));
    return writer.take();
  }

  merge(groups: Uint32Array, states: Uint8Array): void {
    const reader = new ByteReader(states);
    this.#held.merge(groups, reader.bytes());
    this.#sketches.merge(groups, reader.bytes());
    this.#flushIfFull();
  }

  value(group: number, { percent = 50 }: AggregateSpec): number | null {
    if (this.#held.has(group)) this.#held.takeOf(group, this.#take);
    return this.#sketches.of(group)?.percentile(percent) ?? null;
  }

  isEstimate(group: number): boolean {
    return this.#held.has(group) || this.#sketches.of(group) !== undefined;
  }

  clear(willRefill: boolean): void {
    this.#sketches.clear();
    this.#held.clear(willRefill);
  }

  #flushIfFull(): void {
    if (this.#held.count > MAX_HELD_VALUES) this.#held.takeAll(this.#take);
  }
}
