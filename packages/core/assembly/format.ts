// A format in the kernel. The host builds it in src/formats/grammar/declare.ts.
import { allocateZeroed } from './bytes';
import { Step } from './step';

@unmanaged
export class Format {
  steps: Step | null;
  flags: i32;
  /** The columns that its steps and its fallback fill, as a list that ends with 0. */
  columns: usize;
  /** If records may have several lines: the steps that a first line fits. */
  start: Step | null;
  /** For what a wrapper holds: the steps for a record that does not fit. */
  fallback: Step | null;

  // The rest is a wrapper's. Its steps fill these three columns, the last two if it has such keys.
  inner: Format | null;
  held: usize;
  streams: usize;
  partials: usize;

  has(flag: i32): bool {
    return (this.flags & flag) !== 0;
  }
}

export function createFormat(
  steps: Step | null,
  flags: i32,
  columns: usize,
  start: Step | null,
  fallback: Step | null,
): Format {
  const format = changetype<Format>(allocateZeroed(offsetof<Format>()));
  format.steps = steps;
  format.flags = flags;
  format.columns = columns;
  format.start = start;
  format.fallback = fallback;
  return format;
}

export function setInner(wrapper: Format, inner: Format, held: usize, streams: usize, partials: usize): void {
  wrapper.inner = inner;
  wrapper.held = held;
  wrapper.streams = streams;
  wrapper.partials = partials;
}
