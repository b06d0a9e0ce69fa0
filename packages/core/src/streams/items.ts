// Checks of what a program writes to a stage. `number` counts items from 1.
import { describeError, usageError } from '../base/errors.ts';
import { toJson } from '../base/serialise/json.ts';
import type { Row } from '../base/value.ts';

export function checkIsRecord(item: unknown, number: number): asserts item is Row {
  if (Array.isArray(item)) {
    throw usageError(`Item ${number} is an array, not a record. If items come in batches, add \`batches: true\`.`);
  }
  if (typeof item !== 'object' || item === null || item instanceof Uint8Array) {
    const kind = item instanceof Uint8Array ? 'bytes' : item === null ? 'null' : `a ${typeof item}`;
    throw usageError(`Item ${number} is ${kind}, not a record. Put a parser before this stage.`);
  }
}

export function writingItem<Written>(number: number, write: () => Written): Written {
  try {
    return write();
  } catch (error) {
    throw usageError(`Item ${number} cannot be written: ${describeError(error).split('\n')[0]}`);
  }
}

export const itemToJson = (item: unknown, number: number) => writingItem(number, () => toJson(item));
