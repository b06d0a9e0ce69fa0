// What can be told of an element without reading any text.
import type { FieldType } from '../fields/types.ts';
import { ALL, type CharSet, LINE_ENDS, setOf, setOfFirst } from './char-class.ts';
import type { Element } from './elements.ts';

export function childrenOf(element: Element): Element[] {
  if (element.kind === 'sequence') return element.parts;
  if (element.kind === 'choice') return element.alternatives;
  if (element.kind === 'search') return [element.field ?? element.run, element.body];
  return 'body' in element ? [element.body] : [];
}

/** The compilers ask the same of an element at each level above it. */
export function remembered<Answer>(ask: (element: Element) => Answer): (element: Element) => Answer {
  const answers = new WeakMap<Element, Answer>();
  return (element) => {
    if (!answers.has(element)) answers.set(element, ask(element));
    return answers.get(element) as Answer;
  };
}

/** Without its rare parts. */
export const sizeOf: (element: Element) => number = remembered((element) =>
  element.kind === 'rare' ? 1 : childrenOf(element).reduce((size, child) => size + sizeOf(child), 1),
);

/** The most characters that an element may look at. A token counts as one, for those that start a record are short. */
export function reachOf(element: Element): number {
  if (element.kind === 'literal') return element.text.length;
  if (element.kind === 'run') return element.max;
  const reaches = childrenOf(element).map(reachOf);
  if (element.kind === 'choice') return Math.max(...reaches);
  return reaches.reduce((sum, reach) => sum + reach, 1) * (element.kind === 'repeat' ? element.max : 1);
}

export interface Keys {
  /** In the order of their first places. */
  named: Map<string, FieldType | undefined>;
  /** Whether the text may name any others. */
  isOpen: boolean;
}

function addKeys(element: Element, keys: Keys): Keys {
  if (element.kind === 'token' && element.keys === 'any') keys.isOpen = true;
  else if (element.kind === 'token' && element.keys)
    for (const key of element.keys) keys.named.set(key, keys.named.get(key));
  else if ('key' in element && element.key) keys.named.set(element.key, element.type ?? keys.named.get(element.key));
  for (const child of childrenOf(element)) addKeys(child, keys);
  return keys;
}

export const keysOf = remembered((element) => addKeys(element, { named: new Map(), isOpen: false }));

export function alwaysFits(element: Element): boolean {
  switch (element.kind) {
    case 'run':
      return element.min === 0;
    case 'token':
      return element.alwaysFits === true;
    case 'sequence':
      return element.parts.every(alwaysFits);
    case 'choice':
      return element.isOptional || element.alternatives.some(alwaysFits);
    case 'repeat':
      return true;
    case 'ahead':
      return !element.isNegated && alwaysFits(element.body);
    case 'field':
    case 'when':
    case 'rare':
    case 'label':
      return alwaysFits(element.body);
    default:
      return false;
  }
}

export interface Start {
  /** What an element may read first. A line end stands for the end of the record too. */
  chars: CharSet;
  /** Whether it may also fit at any other character, by reading nothing. */
  mayBeEmpty: boolean;
}

export function startOfSequence(parts: Element[]): Start {
  let chars = 0n;
  for (const part of parts) {
    const start = startOf(part);
    chars |= start.chars;
    if (!start.mayBeEmpty) return { chars, mayBeEmpty: false };
  }
  return { chars, mayBeEmpty: true };
}

export function startOf(element: Element): Start {
  switch (element.kind) {
    case 'literal':
      return { chars: setOfFirst(element.text), mayBeEmpty: false };
    case 'run':
      return { chars: setOf(element.chars), mayBeEmpty: element.min === 0 };
    case 'token':
      return { chars: element.starts ?? ALL, mayBeEmpty: element.starts === undefined };
    case 'end':
      return { chars: LINE_ENDS, mayBeEmpty: false };
    case 'choice': {
      const starts = element.alternatives.map(startOf);
      const chars = starts.reduce((all, start) => all | start.chars, 0n);
      return { chars, mayBeEmpty: element.isOptional || starts.some((start) => start.mayBeEmpty) };
    }
    case 'when':
      return { chars: setOfFirst(element.opener), mayBeEmpty: true };
    case 'repeat':
      return { chars: startOf(element.body).chars, mayBeEmpty: true };
    case 'ahead':
      return element.isNegated ? { chars: 0n, mayBeEmpty: true } : startOf(element.body);
    default:
      return startOfSequence(childrenOf(element));
  }
}

/** The characters at which an element may fit. */
export function firstCharsOf(element: Element): CharSet {
  const { chars, mayBeEmpty } = startOf(element);
  return mayBeEmpty ? ALL : chars;
}
