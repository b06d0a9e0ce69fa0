import { PART_ADDRESS, PART_ENDPOINT, PART_PATH, PART_QUERY, PART_SKELETON } from '../kernel/layout.ts';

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
  endpoint: { code: PART_ENDPOINT, cut: (text: string) => withoutPort(text.replace(/:\d*$/, '')) },
  address: { code: PART_ADDRESS, cut: withoutPort },
};
