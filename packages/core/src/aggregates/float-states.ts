import { grown } from '../collections.ts';

/** The base of accumulators that keep a fixed number of floats for each group. */
export abstract class FloatStates {
  states = new Float64Array(0);

  constructor(
    readonly width: number,
    readonly initial = 0,
  ) {}

  get bytes(): number {
    // The array that it last grew out of may not be collected yet.
    return this.states.byteLength * 1.5;
  }

  reserve(groups: number): void {
    this.states = grown(this.states, groups * this.width, this.initial);
  }

  clear(willRefill: boolean): void {
    this.states = willRefill ? this.states.fill(this.initial) : new Float64Array(0);
  }
}
