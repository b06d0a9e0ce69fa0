import { KIND_MASK, NULL, NULL_LENGTH } from '../src/kernel/layout';

/** One value of a column; see layout.ts. */
@unmanaged
export class Span {
  start: usize;
  length: usize;
  tag: u32;

  get kind(): i32 {
    return this.tag & KIND_MASK;
  }

  get end(): usize {
    return this.start + this.length;
  }

  /** Tells null from empty text. */
  get keyLength(): i32 {
    return select<i32>(NULL_LENGTH, i32(this.length), this.kind === NULL);
  }

  get time(): f64 {
    return load<f64>(changetype<usize>(this));
  }

  set(start: usize, end: usize, tag: u32): void {
    this.start = start;
    this.length = end - start;
    this.tag = tag;
  }

  setKey(start: usize, keyLength: i32, tag: u32): void {
    if (keyLength === NULL_LENGTH) this.clear();
    else this.set(start, start + keyLength, tag);
  }

  setTime(time: f64, tag: u32): void {
    store<f64>(changetype<usize>(this), time);
    this.tag = tag;
  }

  copyFrom(other: Span): void {
    store<u64>(changetype<usize>(this), load<u64>(changetype<usize>(other)));
    this.tag = other.tag;
  }

  clear(): void {
    this.set(0, 0, NULL);
  }
}

export function spanAt(column: usize, row: i32): Span {
  return changetype<Span>(column + usize(row) * offsetof<Span>());
}

/** Reads an array that the host or the kernel allocated. */
export function item<T>(array: usize, index: i32): T {
  return load<T>(array + usize(index) * sizeof<T>());
}

export function setItem<T>(array: usize, index: i32, value: T): void {
  store<T>(array + usize(index) * sizeof<T>(), value);
}
