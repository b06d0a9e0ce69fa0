import { type CustomFormat, FORMATS } from '@ripsaw/core/formats';
import { renderRows } from '@ripsaw/report';
import { openDestination } from '../destination.ts';
import type { Flags } from '../flags.ts';
import { chooseOutput } from '../output.ts';

function describeCustom({ name, logFormat, regex, files }: CustomFormat) {
  const kind = regex === undefined ? 'log format' : 'regular expression';
  return { name, description: `your ${kind}${files === undefined ? '' : ` for ${files}`}: ${logFormat ?? regex}` };
}

export async function formatsCommand(flags: Flags, signal: AbortSignal): Promise<void> {
  const builtIn = FORMATS.map(({ name, description }) => ({ name, description }));
  const rows = [...builtIn, ...(flags.formats ?? []).map(describeCustom)];
  const { color } = chooseOutput(flags, 'table');
  await openDestination(undefined, signal)(renderRows([rows], flags.json ? 'json' : 'table', { color }));
}
