import type { Arena } from '../../kernel/arena.ts';
import { Growing } from '../../kernel/growing.ts';
import type { Kernel } from '../../kernel/kernel.ts';

/** The base of accumulators that keep a fixed number of floats for each group, where the kernel can add to them. */
export abstract class FloatStates {
  readonly #states: Growing<Float64Array>;
  protected groupCount = 0;

  constructor(
    readonly kernel: Kernel,
    readonly width: number,
    readonly initial = 0,
  ) {
    this.#states = new Growing<Float64Array>(kernel, Float64Array, initial);
  }

  get states(): Float64Array {
    return this.#states.items;
  }

  get bytes(): number {
    // The array that it last grew out of leaves a gap.
    return this.states.byteLength * 1.5;
  }

  reserve(groups: number): void {
    this.groupCount = groups;
    this.#states.reserve(groups * this.width);
  }

  encode(groups: Uint32Array, scratch: Arena): Uint8Array {
    return this.#states.gather(groups, this.width, scratch);
  }

  clear(willRefill: boolean): void {
    this.groupCount = 0;
    this.#states.clear(willRefill);
  }
}
