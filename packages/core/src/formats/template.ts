import { LEVEL_WORDS } from '../fields/level.ts';
import type { Kernel } from '../kernel/kernel.ts';
import type { Row } from '../value.ts';
import { unescapeAccessText } from './escapes.ts';
import { type Format, type LineScanner, Rejection, type Slot } from './format.ts';
import { LEVEL, type StepKind } from './steps.ts';

/** A literal, then a value. An optional step whose literal is missing is passed over. */
export type Step = readonly [literal: string, kind: StepKind, key: string, presence?: 'optional'];

const keysOf = ([, kind, key]: Step) => kind.keys ?? [key];

function rejectAt(text: string, at: number, expectation: string): Rejection {
  const found = at < text.length ? JSON.stringify(text.slice(at, at + 30)) : 'the end of the line';
  return new Rejection(`expected ${expectation} at column ${at + 1}, found ${found}`);
}

function parse(steps: readonly Step[], text: string): Row | Rejection {
  const record: Row = {};
  let at = 0;
  let lastKey = '';
  for (const [literal, kind, key, presence] of steps) {
    if (!text.startsWith(literal, at)) {
      if (presence === 'optional') continue;
      return rejectAt(text, at, `${JSON.stringify(literal)} and then ${key}`);
    }
    const end = kind.read(text, at + literal.length, record, key);
    if (end === undefined) return rejectAt(text, at + literal.length, `${key} (${kind.expected})`);
    at = end;
    lastKey = key;
  }
  return at === text.length ? record : rejectAt(text, at, `the line to end after ${lastKey}`);
}

function compile(steps: readonly Step[], kernel: Kernel, slots: Slot[]): LineScanner {
  const unwanted = kernel.spans();
  const template = steps.reduceRight((next, step) => {
    const [literalText, kind, , presence] = step;
    const [column, urlColumn, protocolColumn] = [0, 1, 2].map(
      (index) => (slots.find(({ keys }) => keys[0] === keysOf(step)[index])?.column ?? unwanted).byteOffset,
    );
    const literal = kernel.constant(literalText);
    const isOptional = presence === 'optional';
    return kernel.call.prependStep(
      next,
      literal.byteOffset,
      literal.length,
      kind.code,
      isOptional,
      column,
      urlColumn,
      protocolColumn,
    );
  }, 0);
  if (steps.some(([, kind]) => kind === LEVEL)) {
    for (const word of LEVEL_WORDS.keys()) kernel.call.addLevelSpelling(kernel.constant(word).byteOffset, word.length);
  }
  return (start, end, lines) => kernel.call.scanTemplate(template, start, end, lines.byteOffset);
}

/** The parts of a format that follow from a list of steps. Each of its fields may draw on one key only. */
export function template(steps: readonly Step[]): Pick<Format, 'keys' | 'parse' | 'compile' | 'unescape'> {
  return {
    keys: steps.flatMap(keysOf),
    parse: (text) => parse(steps, text),
    compile: (kernel, slots) => compile(steps, kernel, slots),
    unescape: unescapeAccessText,
  };
}
