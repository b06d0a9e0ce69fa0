import type { Value } from '@ripsaw/core';
import { toText } from '@ripsaw/core/base';

export { harmless } from '@ripsaw/core/base';

export function cellText(value: Value): string {
  return value === null ? '' : toText(value);
}
