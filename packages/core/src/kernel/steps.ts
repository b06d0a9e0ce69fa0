import type { Kernel } from './kernel.ts';
import { STEP_CODE, UNLIMITED } from './layout.ts';

/** For each byte, the lowest and the highest that it may be. */
export type Prefix = (readonly [lowest: number, highest: number])[];

/** A step as plain data. assembly/step.ts describes each part. Numbers that are no counts are addresses. */
export interface Step {
  kind?: number;
  flags?: number;
  prefix?: Prefix;
  stop?: number;
  min?: number;
  max?: number;
  chars?: number;
  data?: number;
  columns?: number[];
  otherwise?: Step[];
}

export function prefixOf(text: string | Uint8Array): Prefix {
  return Array.from(Buffer.from(text), (byte) => [byte, byte]);
}

/** A list of columns that ends with 0. */
export function writeColumns(kernel: Kernel, columns: number[]): number {
  const list = kernel.words(columns.length + 1);
  list.set([...columns, 0]);
  return list.byteOffset;
}

/** Builds a chain of steps in the kernel, and returns the first. */
export function writeSteps(kernel: Kernel, steps: Step[] = []): number {
  const { call } = kernel;
  return steps.reduceRight((next, step) => {
    const { prefix = [], columns = [], min = 0, max = UNLIMITED } = step;
    const bounds = kernel.allocate(2 * prefix.length);
    for (const [index, [lowest, highest]] of prefix.entries()) {
      bounds[index] = lowest;
      bounds[prefix.length + index] = highest;
    }
    const { byteOffset } = bounds;
    const address = call.createStep(
      step.kind ?? STEP_CODE,
      step.flags ?? 0,
      byteOffset,
      byteOffset + prefix.length,
      prefix.length,
    );
    call.free(byteOffset);
    const limits = [Math.min(min, UNLIMITED), Math.min(max, UNLIMITED)] as const;
    call.setStepValue(address, step.stop ?? 0, ...limits, step.chars ?? 0, step.data ?? 0);
    call.setStepColumns(address, columns[0] ?? 0, columns[1] ?? 0, columns[2] ?? 0);
    call.setStepLinks(address, next, writeSteps(kernel, step.otherwise));
    return address;
  }, 0);
}
