// Memory for text that the kernel rewrites. It lasts as long as a batch, whose columns point into it.
import { PADDING } from '../src/kernel/layout';
import { allocate, free } from './bytes';

const PAGE_BYTES: usize = 256 * 1024;

/** Each page starts with the address of the one before it. */
let page: usize = 0;
let next: usize = 0;
let pageEnd: usize = 0;

export function clearScratch(): void {
  while (page !== 0) {
    const used = page;
    page = load<usize>(used);
    free(used);
  }
  next = 0;
  pageEnd = 0;
}

/** The address of `length` free bytes. Vector stores may run past them, so fill each before the next. */
export function reserve(length: usize): usize {
  if (page === 0 || next + length > pageEnd) {
    const size = max(PAGE_BYTES, length + PADDING);
    const added = allocate(size);
    store<usize>(added, page);
    page = added;
    next = added + sizeof<usize>();
    pageEnd = added + size;
  }
  next += length;
  return next - length;
}

/** Gives back what the last reservation has from `end` on. */
export function release(end: usize): void {
  next = end;
}
