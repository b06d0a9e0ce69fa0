// From a format's declaration to its two parsers.
import type { Kernel } from '../../kernel/kernel.ts';
import { MAX_START_BYTES, TAKES_LINES_RAW, USES_STOPS } from '../../kernel/layout.ts';
import { writeColumns, writeSteps } from '../../kernel/steps.ts';
import type { CompileOptions, KernelFormat, Reading } from '../format.ts';
import { startedBy } from '../framing.ts';
import { keysOf, reachOf } from './analysis.ts';
import type { Slot } from './captures.ts';
import { Captures } from './captures.ts';
import { type Element, type Part, rare, sequence } from './elements.ts';
import { Emitter } from './emitter.ts';
import { toParser, toTest } from './reference.ts';

export interface Declaration extends Partial<Omit<Reading, 'parse' | 'compile'>> {
  /** A record. Unless it ends in END, any text may follow. */
  grammar: Part;
  /**
   * For records of several lines: what the first one starts with. Any other line belongs to the record above. Each line
   * that fits the grammar must fit this, and its runs must have limits, because only a line's head is looked at.
   */
  start?: Part;
}

interface KernelOptions extends CompileOptions {
  start?: Element;
  flags: number;
}

export function toKernelFormat(kernel: Kernel, slots: Slot[], grammar: Element, options: KernelOptions): KernelFormat {
  const { start, fallback, skipsRare } = options;
  if (start && !skipsRare && reachOf(start) > MAX_START_BYTES) throw new Error('The start of a record is too long');
  const captures = new Captures(kernel, slots);
  const emitter = new Emitter(kernel, captures, skipsRare);
  const [steps, fallbackSteps = 0] = captures.exclusive(fallback ? [grammar, rare(fallback)] : [grammar], (element) =>
    writeSteps(kernel, emitter.toSteps(element)),
  );
  const tester = new Emitter(kernel, new Captures(kernel, []), skipsRare);
  const startSteps = start ? writeSteps(kernel, tester.toSteps(rare(start))) : 0;
  const flags = options.flags | (emitter.usesStops || tester.usesStops ? USES_STOPS : 0);
  const columns = [...new Set(captures.handedOut)];
  return {
    address: kernel.call.createFormat(steps, flags, writeColumns(kernel, columns), startSteps, fallbackSteps),
    usesStops: (flags & USES_STOPS) !== 0,
    isPartial: emitter.hasSkipped || tester.hasSkipped,
    joinsLines: start !== undefined,
    columns: [...new Set([...columns, ...slots.map(({ column }) => column.byteOffset)])],
    fillSlots: (rows) => captures.fillSlots(rows),
  };
}

/** The keys and the typed fields follow from the grammar, unless the declaration gives its own. */
export function declare({ grammar: parts, start: startParts, ...declared }: Declaration): Reading {
  const grammar = sequence(parts);
  const start = startParts === undefined ? undefined : sequence(startParts);
  const { named, isOpen } = keysOf(grammar);
  const typed = [...named].flatMap(([key, type]) => (type ? [[key, [{ key, ...type }]]] : []));
  // A line of a table may be the inside of a quoted cell.
  const flags = declared.framing?.keepsLinesAsWritten ? TAKES_LINES_RAW : 0;
  return {
    keys: isOpen ? 'any' : [...named.keys()],
    framing: start && startedBy(toTest(start)),
    ...declared,
    fields: { ...Object.fromEntries(typed), ...declared.fields },
    parse: toParser(grammar),
    compile: (kernel, slots, options) =>
      toKernelFormat(kernel, slots, grammar, { ...options, start: options.keepsLinesApart ? undefined : start, flags }),
  };
}
