import { LEVEL_WORDS } from '../fields/level.ts';
import {
  isRecord,
  type LineScanner,
  type Parsed,
  type Reading,
  Rejection,
  rejectAt,
  type Slot,
} from '../formats/format.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { MAX_LITERAL_BYTES, STEP_LINE_END, STEP_NOTHING } from '../kernel/layout.ts';
import type { Row } from '../value.ts';
import { unescapeText } from './escapes.ts';
import { CLF_TIME, ISO_TIME, LEVEL, type StepKind, WORD } from './steps.ts';

/** A literal, then a value. An optional step whose literal is missing is passed over. */
export type Step = readonly [literal: string, kind: StepKind, key: string, presence?: 'optional'];

const keysOf = ([, kind, key]: Step) => kind.keys ?? [key];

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

/** Adds a step to the front of a template in the kernel. Returns the new first step, and the one that reads the value. */
export function prependStep(
  kernel: Kernel,
  next: number,
  text: string,
  code: number,
  stop = '',
  isOptional = false,
): { first: number; reading: number } {
  const literal = kernel.constant(text);
  const create = (end: number, kind: number, following: number) => {
    const start = Math.max(0, end - MAX_LITERAL_BYTES);
    return kernel.call.createStep(
      literal.byteOffset + start,
      end - start,
      kind,
      Buffer.from(stop)[0] ?? 0,
      isOptional,
      following,
    );
  };
  const reading = create(literal.length, code, next);
  let first = reading;
  for (let end = literal.length - MAX_LITERAL_BYTES; end > 0; end -= MAX_LITERAL_BYTES)
    first = create(end, STEP_NOTHING, first);
  return { first, reading };
}

/** For each of a step's columns in the kernel, the slots that want it. */
function slotsOf(step: Step, slots: Slot[]): Slot[][] {
  const byKey = keysOf(step).map((key) => slots.filter((slot) => slot.keys[0] === key));
  const readsTime = step[1] === CLF_TIME || step[1] === ISO_TIME;
  return readsTime ? [false, true].map((takesTime) => byKey[0].filter((slot) => slot.takesTime === takesTime)) : byKey;
}

/** Returns the first step in the kernel. Shortcuts for usual lines come first, and other lines take the steps as written. */
function compileChain(steps: readonly Step[], kernel: Kernel, slots: Slot[]): number {
  const columnsOf = (step: Step) => slotsOf(step, slots).map(([slot]) => slot?.column.byteOffset ?? 0);
  const add = (next: number, step: Step, before = '') => {
    const [literal, { code, stop }, , presence] = step;
    const { first, reading } = prependStep(kernel, next, before + literal, code, stop, presence === 'optional');
    const [column = 0, second = 0, third = 0] = columnsOf(step);
    kernel.call.setStepTargets(reading, 0, column, second, third);
    return first;
  };
  const orElse = (shortcut: number, usual: number) => {
    kernel.call.setOtherwise(shortcut, usual);
    return shortcut;
  };
  const lineEnd = () => prependStep(kernel, 0, '', STEP_LINE_END).first;
  const isUnwanted = (step: Step) => !columnsOf(step).some(Boolean);
  const isMostlyDash = (step: Step) => ['ident', 'user'].includes(step[2]) && !step[3] && isUnwanted(step);

  // The kernel's step for each of ours, and for the line's end.
  const chain = [lineEnd()];
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index];
    let first = add(chain[0], step);
    if (index === steps.length - 1 && step[3] && isUnwanted(step)) first = orElse(lineEnd(), first);

    // Words that are dashes can be part of the next literal.
    const count = steps.slice(index).findIndex((later) => !isMostlyDash(later));
    const [dashed, after] = [steps.slice(index, index + count), steps[index + count]];
    const before = dashed.map(([literal]) => `${literal}-`).join('');
    const areWords = [...dashed.slice(1), after].every((later) => later?.[0].startsWith(' ') && !later[3]);
    if (
      count > 0 &&
      areWords &&
      dashed.every(([, kind]) => kind === WORD) &&
      Buffer.byteLength(before + after[0]) <= MAX_LITERAL_BYTES
    )
      first = orElse(add(chain[count], after, before), first);
    chain.unshift(first);
  }
  return chain[0];
}

export function compileSteps(steps: readonly Step[], kernel: Kernel, slots: Slot[]): LineScanner {
  const keys = keysOfSteps(steps);
  if (slots.some((slot) => slot.keys.slice(1).some((key) => keys.includes(key)))) {
    throw new Error("A template fills only the first of a field's keys");
  }
  const first = compileChain(steps, kernel, slots);
  if (steps.some(([, kind]) => kind === LEVEL)) {
    for (const word of LEVEL_WORDS.keys()) kernel.call.addLevelSpelling(kernel.constant(word).byteOffset, word.length);
  }

  const unfilled = slots.filter((slot) => !keys.includes(slot.keys[0]));
  const sharing = steps.flatMap((step) => slotsOf(step, slots)).filter((wanting) => wanting.length > 1);
  return (start, end, lines) => {
    const rows = kernel.call.scanTemplate(first, start, end, lines.byteOffset);
    for (const { column } of unfilled) kernel.call.clearColumn(column.byteOffset, rows);
    for (const [filled, ...others] of sharing)
      for (const { column } of others) kernel.call.copyColumn(filled.column.byteOffset, rows, column.byteOffset);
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
