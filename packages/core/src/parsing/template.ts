import { LEVEL_WORDS } from '../fields/level.ts';
import { isRecord, type LineScanner, type Parsed, type Reading, Rejection, type Slot } from '../formats/format.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { NULL, SPAN_WORDS } from '../kernel/layout.ts';
import type { Row } from '../value.ts';
import { unescapeText } from './escapes.ts';
import { CLF_TIME, ISO_TIME, LEVEL, NOTHING, type StepKind } from './steps.ts';

/** A literal, then a value. An optional step whose literal is missing is passed over. */
export type Step = readonly [literal: string, kind: StepKind, key: string, presence?: 'optional'];

const keysOf = ([, kind, key]: Step) => kind.keys ?? [key];

export function rejectAt(text: string, at: number, expectation: string): Rejection {
  const found = at < text.length ? JSON.stringify(text.slice(at, at + 30)) : 'the end of the line';
  return new Rejection(`expected ${expectation} at column ${at + 1}, found ${found}`);
}

/** Reads from `start` to the end of the text, into `record`. */
export function readSteps(steps: readonly Step[], text: string, start = 0, record: Row = {}): Row | Rejection {
  let at = start;
  let lastKey = '';
  for (const [literal, kind, key, presence] of steps) {
    if (!text.startsWith(literal, at)) {
      if (presence === 'optional') continue;
      return rejectAt(
        text,
        at,
        `${JSON.stringify(literal)} ${lastKey ? `after ${lastKey}` : 'first'}${key && `, and then ${key},`}`,
      );
    }
    const end = kind.read(text, at + literal.length, record, key);
    if (end === undefined) return rejectAt(text, at + literal.length, `${key} (${kind.expected})`);
    at = end;
    lastKey = key || lastKey;
  }
  return at === text.length ? record : rejectAt(text, at, `the line to end after ${lastKey}`);
}

const MAX_LITERAL_BYTES = 8;

function prependStep(kernel: Kernel, next: number, [text, kind, , presence]: Step, columns: number[]): number {
  const literal = kernel.constant(text);
  const stop = Buffer.from(kind.stop ?? '')[0] ?? 0;
  // A long literal is its last eight bytes, after steps that read nothing.
  let [first, code, end] = [next, kind.code, literal.length];
  do {
    const start = Math.max(0, end - MAX_LITERAL_BYTES);
    first = kernel.call.prependStep(
      first,
      literal.byteOffset + start,
      end - start,
      code,
      stop,
      presence === 'optional',
      columns[0],
      columns[1],
      columns[2],
    );
    [code, end] = [NOTHING.code, start];
  } while (end > 0);
  return first;
}

/** For each of a step's columns in the kernel, the slots that want it. */
function slotsOf(step: Step, slots: Slot[]): Slot[][] {
  const byKey = keysOf(step).map((key) => slots.filter((slot) => slot.keys[0] === key));
  const readsTime = step[1] === CLF_TIME || step[1] === ISO_TIME;
  return readsTime ? [false, true].map((takesTime) => byKey[0].filter((slot) => slot.takesTime === takesTime)) : byKey;
}

export function compileSteps(steps: readonly Step[], kernel: Kernel, slots: Slot[]): LineScanner {
  const keys = keysOfSteps(steps);
  if (slots.some((slot) => slot.keys.slice(1).some((key) => keys.includes(key)))) {
    throw new Error("A template fills only the first of a field's keys");
  }
  const unwanted = kernel.spans();
  const first = steps.reduceRight((next, step) => {
    const wanting = slotsOf(step, slots);
    return prependStep(
      kernel,
      next,
      step,
      [0, 1, 2].map((index) => (wanting[index]?.[0]?.column ?? unwanted).byteOffset),
    );
  }, 0);
  if (steps.some(([, kind]) => kind === LEVEL)) {
    for (const word of LEVEL_WORDS.keys()) kernel.call.addLevelSpelling(kernel.constant(word).byteOffset, word.length);
  }

  const unfilled = slots.filter((slot) => !keys.includes(slot.keys[0]));
  const sharing = steps.flatMap((step) => slotsOf(step, slots)).filter((wanting) => wanting.length > 1);
  return (start, end, lines) => {
    const rows = kernel.call.scanTemplate(first, start, end, lines.byteOffset);
    for (const { column } of unfilled) column.fill(NULL, 0, rows * SPAN_WORDS);
    for (const [filled, ...others] of sharing)
      for (const { column } of others) column.set(filled.column.subarray(0, rows * SPAN_WORDS));
    return rows;
  };
}

export function keysOfSteps(steps: readonly Step[]): string[] {
  return [...new Set(steps.flatMap(keysOf))].filter(Boolean);
}

/** The parts of a format that follow from a list of steps. `otherwise` gets the lines that do not fit. */
export function template(
  steps: readonly Step[],
  otherwise?: (text: string) => Parsed,
): Omit<Reading, 'fields'> & { keys: string[] } {
  return {
    keys: keysOfSteps(steps),
    parse(text) {
      const parsed = readSteps(steps, text);
      const other = parsed instanceof Rejection && otherwise?.(text);
      return other && isRecord(other) ? other : parsed;
    },
    compile: (kernel, slots) => compileSteps(steps, kernel, slots),
    unescape: unescapeText,
  };
}
