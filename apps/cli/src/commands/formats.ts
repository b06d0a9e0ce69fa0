import { FORMATS } from '@ripsaw/core/formats';
import { renderRows } from '@ripsaw/report';
import { openDestination } from '../destination.ts';
import type { Flags } from '../flags.ts';
import { chooseOutput } from '../output.ts';

export async function formatsCommand(flags: Flags, signal: AbortSignal): Promise<void> {
  const rows = FORMATS.map(({ name, description }) => ({ name, description }));
  const { color } = chooseOutput(flags, 'table');
  await openDestination(undefined, signal)(renderRows([rows], flags.json ? 'json' : 'table', { color }));
}
