import type { Account } from '@ripsaw/core/exec';
import type { StoredInput } from '../inputs/open.ts';

/** Below this, reading all is about as quick. */
export const MIN_SOUGHT_BYTES = 512 * 1024;

type Reason = Omit<NonNullable<Account['unread']>, 'bytes'>;

/** The part of a plain input between two record starts. */
export function narrowed(input: StoredInput, start: number, end: number, reason: Reason): StoredInput {
  const head = start - input.start;
  const bytes = head + input.source.size - end;
  if (bytes === 0) return input;
  return {
    ...input,
    start,
    source: { ...input.source, size: end },
    skippedHead: (input.skippedHead ?? 0) + head,
    unread: { ...reason, ...input.unread, bytes: (input.unread?.bytes ?? 0) + bytes },
    ...(head > 0 && { linesAbove: Number.NaN }),
  };
}

/** Any stored input, of which nothing is left to read. */
export function passedOver(input: StoredInput): StoredInput {
  const { source } = input;
  const start = input.kind === 'plain' ? input.start - (input.skippedHead ?? 0) : 0;
  const bytes = (input.unread?.bytes ?? 0) + source.size - (input.kind === 'plain' ? input.start : 0);
  return {
    ...input,
    kind: 'plain',
    start: source.size,
    skippedHead: source.size - start,
    unread: { reason: 'tail', bytes },
  };
}
