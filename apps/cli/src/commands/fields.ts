import { harmless, renderRows } from '@ripsaw/report';
import { type Description, describe } from '@ripsaw/scheduler';
import { openDestination } from '../destination.ts';
import type { Flags } from '../flags.ts';
import { toInputs } from '../inputs.ts';
import { sayFailures } from '../messages.ts';
import { chooseOutput, guarded, type Output } from '../output.ts';

async function* render(descriptions: Description[], { to, width, color }: Output): AsyncGenerator<string> {
  if (to === 'json') return yield* renderRows([descriptions], to);
  for (const [index, { path, format, fields }] of descriptions.filter(({ error }) => error === undefined).entries()) {
    yield `${index > 0 ? '\n' : ''}${harmless(path)}: ${format ?? 'empty'}\n\n`;
    yield* renderRows([fields], 'table', { width, color });
  }
}

export async function fieldsCommand(named: string[], flags: Flags, signal: AbortSignal): Promise<void> {
  const descriptions = await describe(toInputs(named), { ...flags, signal });
  const output = chooseOutput(flags, 'table');
  await openDestination(undefined, signal)(guarded(render(descriptions, output), output));
  sayFailures(descriptions);
}
