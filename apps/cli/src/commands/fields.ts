import { plural } from '@ripsaw/core/base';
import { warnOfAlike } from '@ripsaw/core/exec';
import { harmless, renderRows } from '@ripsaw/report';
import { type Description, describe } from '@ripsaw/scheduler';
import { openDestination } from '../destination.ts';
import type { Flags } from '../flags.ts';
import { toInputs } from '../inputs.ts';
import { say, sayFailures } from '../messages.ts';
import { chooseOutput, guarded, type Output } from '../output.ts';

/** Only none is 0%, and only all is 100%. */
function percentOf(share: number): string {
  const rounded = Math.round(share * 100);
  const text = share > 0 && share < 0.01 ? '<1' : share < 1 && rounded === 100 ? '>99' : String(rounded);
  return `${text}%`.padStart('share'.length);
}

function headingOf({ path, format, records, sampled }: Description): string {
  if (format === null) return `${harmless(path)}: empty`;
  const count = plural(records, 'record');
  const extent = sampled ? `From a sample of ${count}. Others may have more fields.` : `Read all of it: ${count}.`;
  return `${harmless(path)}: ${format}\n${extent}`;
}

async function* render(descriptions: Description[], { to, width, color }: Output): AsyncGenerator<string> {
  if (to === 'json') return yield* renderRows([descriptions], to);
  for (const [index, description] of descriptions.filter(({ error }) => error === undefined).entries()) {
    const { fields, records, unlisted } = description;
    yield `${index > 0 ? '\n' : ''}${headingOf(description)}\n\n`;
    // Of one record or none, a share says nothing.
    const rows = fields.map(({ field, share, example }) => ({
      field,
      ...(records > 1 && { share: percentOf(share) }),
      example,
    }));
    yield* renderRows([rows], 'table', { width, color });
    if (unlisted) yield `Not listed: ${plural(unlisted, 'rare key')}.\n`;
  }
}

export async function fieldsCommand(named: string[], flags: Flags, signal: AbortSignal): Promise<void> {
  const descriptions = await describe(toInputs(named), { ...flags, signal });
  const output = chooseOutput(flags, 'table');
  await openDestination(undefined, signal)(guarded(render(descriptions, output), output));
  sayFailures(descriptions);
  for (const warning of warnOfAlike(descriptions.map(({ path, warning }) => ({ path, sentence: warning }))))
    say(warning);
}
