import type { Command } from 'commander';
import { addCommonFlags, addFilterFlags, readingArguments, withFormats } from './flag-groups.ts';
import { andAlso, repeated } from './flags.ts';

const EXAMPLES = `
Examples:
  ripsaw explain access.log deploy.log
  ripsaw explain access.log --focus 'status = 5xx'
  ripsaw explain app.log --focus 'time >= 2025-03-04T10:00'
  ripsaw explain after.log --baseline before.log
  ripsaw explain access.log --to markdown`;

export function addExplainCommand(program: Command, outputs: string[], signal: AbortSignal): void {
  const explain = addFilterFlags(
    program.command('explain').description('say what changed: when, by how much, and in which records'),
  )
    .optionsGroup('Compare (without these, each period that stands out):')
    .option('--focus <expr>', 'say what sets these records apart from the rest', andAlso)
    .option('--baseline <input>', 'compare the inputs with this log of a good time', repeated)
    .addHelpText('after', EXAMPLES);
  addCommonFlags(explain, outputs).action(async (inputs: string[]) =>
    (await import('./commands/explain.ts')).explainCommand(
      inputs,
      withFormats(explain),
      readingArguments(explain),
      signal,
    ),
  );
}
