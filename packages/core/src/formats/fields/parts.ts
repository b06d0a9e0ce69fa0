import type { Arena } from '../../kernel/arena.ts';
import type { Kernel, Spans } from '../../kernel/kernel.ts';
import { PART_ADDRESS, PART_ENDPOINT, PART_PATH, PART_QUERY, PART_ROUTE, PART_SKELETON } from '../../kernel/layout.ts';
import { toRoute } from './route.ts';

function withoutPort(text: string): string {
  const [first] = text.split(',', 1);
  const closing = first.startsWith('[') ? first.indexOf(']') : -1;
  if (closing !== -1) return first.slice(1, closing);
  // An IPv6 address has several colons, and keeps them.
  return /^[^:]*:\d+$/.test(first) ? first.slice(0, first.indexOf(':')) : first;
}

/** The parts of a value that the kernel can cut out: its code for each, and the reference. */
export const PARTS = {
  path: { code: PART_PATH, cut: (url: string) => url.split('?', 1)[0] },
  query: { code: PART_QUERY, cut: (url: string) => (url.includes('?') ? url.slice(url.indexOf('?') + 1) : null) },
  // Messages that differ only in numbers and ids share a skeleton, so their pattern is worked out once.
  skeleton: {
    code: PART_SKELETON,
    cut: (text: string) => text.split('\n', 1)[0].replace(/[a-z\d]+/gi, (word) => (/\d/.test(word) ? '0' : word)),
  },
  route: { code: PART_ROUTE, cut: toRoute },
  endpoint: { code: PART_ENDPOINT, cut: (text: string) => withoutPort(text.replace(/:\d*$/, '')) },
  address: { code: PART_ADDRESS, cut: withoutPort },
};

export type Part = keyof typeof PARTS;

/** How many times its value's length a part may take, if it is written anew. */
const GROWTH: Partial<Record<Part, number>> = { skeleton: 1, route: 2 };

/** Cuts the values of one rank in place. */
export function cutColumn(
  { call }: Kernel,
  scratch: Arena,
  column: Spans,
  rows: number,
  part: Part,
  rankBits = 0,
): void {
  const growth = GROWTH[part];
  const room = growth ? scratch.reserve(call.totalLength(column.byteOffset, rows) * growth) : 0;
  call.cutParts(column.byteOffset, rows, rankBits, PARTS[part].code, room);
}
