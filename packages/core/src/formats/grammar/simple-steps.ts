// The steps that hold no other steps: prefixes and runs, and how a prefix becomes part of the step after it.
import * as layout from '../../kernel/layout.ts';
import type { Prefix, Step } from '../../kernel/steps.ts';
import { ALL, between, fewMembersOf, PRINTABLE, rangeOf, setOf } from './char-class.ts';
import type { Run } from './elements.ts';
import type { StepCompiler } from './steps.ts';

const SPACE = 0x20;
/** A byte's top bit. Flipping it turns the order of bytes into that of signed numbers. */
const SIGN = 0x80;
const MAX_FIXED_RUN = 64;

export function withFlags(step: Step, flags: number): Step {
  return { ...step, flags: (step.flags ?? 0) | flags };
}

const mayTakePrefix = ({ kind, flags = 0, otherwise }: Step) =>
  kind < layout.STEP_CHOICE && !(flags & (layout.OPTIONAL | layout.IF_PREFIX)) && !otherwise;

/** Whether the steps are just one, which changes nothing unless it fits. */
export function isSimple(steps: Step[]): boolean {
  return steps.length === 1 && mayTakePrefix(steps[0]);
}

export function prefixSteps(prefix: Prefix): Step[] {
  return prefix.length > 0 ? [{ kind: layout.STEP_NOTHING, prefix }] : [];
}

/** Moves each bare prefix into the step that follows it, and cuts those that are too long. */
export function fuse(steps: Step[]): Step[] {
  const fused: Step[] = [];
  for (const step of steps.toReversed()) {
    if (step.kind !== layout.STEP_NOTHING || !mayTakePrefix(step)) {
      fused.unshift(step);
      continue;
    }
    const prefix = [...(step.prefix ?? [])];
    while (prefix.length > 0) {
      const room = fused[0] && mayTakePrefix(fused[0]) ? layout.MAX_PREFIX_BYTES - (fused[0].prefix?.length ?? 0) : 0;
      if (room === 0) fused.unshift({ kind: layout.STEP_NOTHING });
      else fused[0] = { ...fused[0], prefix: [...prefix.splice(-room), ...(fused[0].prefix ?? [])] };
    }
  }
  return fused;
}

/** A run of one length and one range, such as four digits, needs no step of its own. */
export function fixedPrefix({ chars, min, max }: Run): Prefix | undefined {
  const range = min === max && max <= MAX_FIXED_RUN ? rangeOf(setOf(chars)) : undefined;
  return range && new Array(min).fill(range);
}

export function runFlags({ chars, max }: Run): number {
  const set = setOf(chars);
  if (Number.isFinite(max) || (set & PRINTABLE) !== PRINTABLE) return 0;
  return set === ALL ? layout.TAKES_ANYTHING : layout.TAKES_PRINTABLE;
}

/** The quickest kind of step for the run's class; see assembly/runs.ts. */
export function runStep(run: Run, compiler: StepCompiler): Step {
  const { min, max } = run;
  const set = setOf(run.chars);
  const step = (kind: number, bytes?: number[]) => ({ kind, min, max, chars: compiler.chars(set, bytes) });
  const flags = runFlags(run);
  if (flags) return { ...step(layout.STEP_LONG_RUN), flags };
  const range = rangeOf(set);
  if (range) return step(layout.STEP_RANGE_RUN, [SIGN - range[0], SIGN + range[1] - range[0] + 1]);
  const lowest = set & between(SPACE, SPACE) ? SPACE : SPACE + 1;
  const stops = fewMembersOf(between(lowest, SIGN - 1) & ~set);
  return stops ? step(layout.STEP_STOP_RUN, [lowest, ...stops]) : step(layout.STEP_RUN);
}
