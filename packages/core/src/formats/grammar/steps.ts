// Compiles a grammar to the kernel's steps. It leaves out what a query has no use for, and makes one step of several
// where it can, because each step is a pass over the strip.
import { entryOf } from '../../collections.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import * as layout from '../../kernel/layout.ts';
import { prefixOf, type Step } from '../../kernel/steps.ts';
import { alwaysFits, firstCharsOf } from './analysis.ts';
import type { Captures } from './captures.ts';
import { type CharSet, groupsOf, rangeOf, setOf } from './char-class.ts';
import { type Element, exactly, type Field, not, sequence } from './elements.ts';
import { fixedPrefix, fuse, isSimple, prefixSteps, runFlags, runStep, withFlags } from './simple-steps.ts';

const ABSENT_FLAGS = new Map([
  ['-', layout.DASH_IS_NULL],
  ['', layout.EMPTY_IS_NULL],
]);
const absentFlags = (field?: Field) => (field?.absent == null ? 0 : (ABSENT_FLAGS.get(field.absent) ?? 0));

export class StepCompiler {
  /** Set by the tokens whose steps look for stops. */
  usesStops = false;
  readonly #classes = new Map<string, number>();
  /** Where the steps at each depth save their places. */
  readonly #saved: number[] = [];
  #depth = 0;

  constructor(
    readonly kernel: Kernel,
    readonly captures: Captures,
  ) {}

  /** `isLast` says that nothing depends on where the element ends. */
  compile(element: Element, isLast = false): Step[] {
    return fuse(this.#lower(element, isLast));
  }

  /** The address of a class. `bytes` are what its run compares with. */
  chars(set: CharSet, bytes: number[] = []): number {
    return entryOf(this.#classes, `${set} ${bytes}`, () => {
      const bits = this.kernel.allocate(16);
      for (const half of [0, 1]) bits.writeBigUInt64LE(BigInt.asUintN(64, set >> BigInt(64 * half)), 8 * half);
      return this.kernel.call.createCharClass(
        bits.byteOffset,
        groupsOf(set),
        bytes[0] ?? 0,
        bytes[1] ?? 0,
        bytes[2] ?? 0,
      );
    });
  }

  /** Room for a step that comes back to where it started. It is free again when the step ends. */
  saved(): number {
    this.#saved[this.#depth] ??= this.kernel.spans().byteOffset;
    return this.#saved[this.#depth];
  }

  #isUseless(element: Element): boolean {
    return alwaysFits(element) && !this.captures.wantsAnyOf(element);
  }

  #lower(element: Element, isLast: boolean): Step[] {
    if (isLast && this.#isUseless(element)) return [];
    switch (element.kind) {
      case 'literal':
        return this.#literal(element.text);
      case 'run': {
        const prefix = fixedPrefix(element);
        return prefix ? prefixSteps(prefix) : [runStep(element, this)];
      }
      case 'token':
        return element.steps(this, element.key);
      case 'field':
        return this.#field(element, isLast);
      case 'end':
        return [{ kind: layout.STEP_END }];
      case 'sequence': {
        const steps: Step[] = [];
        for (const part of element.parts.toReversed())
          steps.unshift(...this.#lower(part, isLast && steps.length === 0));
        return steps;
      }
      case 'choice':
        return this.#choice(element.alternatives, element.isOptional, isLast);
      case 'when':
        return this.#when(element.opener, element.body, isLast);
      case 'repeat':
        return [{ ...this.#holder(layout.STEP_REPEAT, element.body, false), max: element.max }];
      case 'ahead':
        return this.#ahead(element.body, element.isNegated);
      case 'behind':
        return [
          { kind: layout.STEP_PEEK, flags: layout.BACKWARDS | layout.NEGATED, chars: this.chars(setOf(element.chars)) },
        ];
      case 'search':
        return [this.#search(element, isLast)];
      case 'label':
        return this.#lower(element.body, isLast);
    }
  }

  /** A prefix does not mind the end of the record, so it cannot hold a line end. */
  #literal(text: string): Step[] {
    return text
      .split(/([\r\n])/)
      .flatMap((piece, index) =>
        index % 2 === 0 ? prefixSteps(prefixOf(piece)) : [runStep(exactly(1, piece === '\n' ? /\n/ : /\r/), this)],
      );
  }

  #field(field: Field, isLast: boolean): Step[] {
    const column = this.captures.column(field.key);
    if (column === 0) return this.#lower(field.body, isLast);
    const keeps = { columns: [column], flags: absentFlags(field) };
    if (field.body.kind === 'run' && !fixedPrefix(field.body))
      return [{ ...withFlags(runStep(field.body, this), keeps.flags), columns: [column] }];
    const body = this.#lower(field.body, false);
    const isFixed = body.every(({ kind, flags }) => kind === layout.STEP_NOTHING && !flags);
    const length = isFixed ? body.reduce((sum, { prefix = [] }) => sum + prefix.length, 0) : 0;
    const close = { kind: layout.STEP_CLOSE, ...keeps, min: length };
    return length > 0 ? [...body, close] : [{ kind: layout.STEP_OPEN, columns: [column] }, ...body, close];
  }

  /** A step that runs a body. */
  #holder(kind: number, element: Element, isLast: boolean): Step & { body: Step[] } {
    const { handedOut } = this.captures;
    const [saved, known] = [this.saved(), handedOut.length];
    this.#depth++;
    const body = this.compile(element, isLast);
    this.#depth--;
    const bodyColumns = [...new Set(handedOut.slice(known))];
    return { kind, body, bodyColumns, saved, chars: this.chars(firstCharsOf(element)) };
  }

  #choice(elements: Element[], isOptional: boolean, isLast: boolean): Step[] {
    const [first, second] = elements;
    const gap = elements.length === 2 && first.kind === 'literal' && second.kind === 'end' ? prefixOf(first.text) : [];
    if (gap.length === 1 && !isOptional) return [{ kind: layout.STEP_GAP, stop: gap[0][0] }];

    const alternatives = this.captures.exclusive(elements, (element) =>
      this.#holder(layout.STEP_CHOICE, element, isLast),
    );
    const [{ body }] = alternatives;
    if (isOptional && elements.length === 1 && isSimple(body)) return [withFlags(body[0], layout.OPTIONAL)];
    const chain = alternatives.reduceRight<Step[]>((otherwise, step) => [{ ...step, otherwise }], []);
    return [withFlags(chain[0], isOptional ? layout.OPTIONAL : 0)];
  }

  #when(opener: string, element: Element, isLast: boolean): Step[] {
    const step = this.#holder(layout.STEP_CHOICE, sequence(opener, element), isLast);
    if (isSimple(step.body) && step.body[0].prefix?.length === Buffer.byteLength(opener))
      return [withFlags(step.body[0], layout.IF_PREFIX)];
    return [{ ...step, otherwise: [this.#holder(layout.STEP_CHOICE, not(opener), false)] }];
  }

  #ahead(element: Element, isNegated: boolean): Step[] {
    if (!isNegated && this.#isUseless(element)) return [];
    const flags = isNegated ? layout.NEGATED : 0;
    const isOneCharacter =
      (element.kind === 'run' && element.min === 1) ||
      (element.kind === 'literal' && Buffer.byteLength(element.text) === 1);
    if (isOneCharacter) return [{ kind: layout.STEP_PEEK, flags, chars: this.chars(firstCharsOf(element)) }];
    return [{ ...this.#holder(layout.STEP_AHEAD, element, true), flags }];
  }

  #search({ run, field, body, isBackwards }: Element & { kind: 'search' }, isLast: boolean): Step {
    const columns = [this.captures.column(field?.key)];
    const step = this.#holder(layout.STEP_SEARCH, body, isLast);
    const [lowest, highest] = rangeOf(firstCharsOf(body)) ?? [];
    return {
      ...step,
      flags: runFlags(run) | absentFlags(field) | (isBackwards ? layout.BACKWARDS : 0),
      stop: lowest === highest ? lowest : 0,
      min: run.min,
      max: run.max,
      chars: this.chars(setOf(run.chars)),
      data: step.chars,
      columns,
    };
  }
}
