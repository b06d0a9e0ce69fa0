// Records whose usual first line may have another above it, as a time stands above some queries of MySQL's slow log.
import { HAS_LEAD_INS } from '../../kernel/layout.ts';
import type { Reading } from '../format.ts';
import { startedBy } from '../framing.ts';
import { type Declaration, declare, toKernelFormat } from './declare.ts';
import { choice, type Part, sequence } from './elements.ts';
import { toTest } from './reference.ts';

interface LeadInDeclaration extends Declaration {
  /** Each line that fits this must fit the grammar by itself. */
  start: Part;
  /** A line that starts a record, and takes the next line with it. It must not fit the grammar by itself. */
  leadIn: Part;
}

export function declareWithLeadIn({ leadIn, ...declaration }: LeadInDeclaration): Reading {
  const [grammar, start] = [sequence(declaration.grammar), choice(declaration.start, leadIn)];
  return {
    ...declare({ ...declaration, grammar, start, framing: startedBy(toTest(start), toTest(sequence(leadIn))) }),
    compile: (kernel, slots, options) =>
      toKernelFormat(kernel, slots, grammar, {
        ...options,
        start: options.keepsLinesApart ? undefined : start,
        flags: HAS_LEAD_INS,
      }),
  };
}
