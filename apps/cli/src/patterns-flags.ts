import type { Command } from 'commander';
import { addCommonFlags, addFilterFlags, withFormats } from './flag-groups.ts';
import { wholeNumber } from './flags.ts';

const EXAMPLES = `
Examples:
  ripsaw patterns app.log
  ripsaw patterns app.log --where 'level >= warn' --sort rarest
  ripsaw patterns app.log* --sort newest --top 5 --to markdown
  ripsaw patterns app.log --json             each with a filter for its records`;

export function addPatternsCommand(program: Command, outputs: string[], signal: AbortSignal): void {
  const command = addFilterFlags(
    program.command('patterns').description('join the messages into templates, and count each'),
  )
    .optionsGroup('Templates:')
    .option(
      '--sort <order>',
      'rarest, newest, or count (default), level, first_seen, last_seen or template, descending unless :asc',
    )
    .option('--top <n>', 'most templates; 0 is all (20 in a table, all as data)', wholeNumber)
    .addHelpText('after', EXAMPLES);
  addCommonFlags(command, outputs).action(async (inputs: string[]) =>
    (await import('./commands/patterns.ts')).patternsCommand(inputs, withFormats(command), signal),
  );
}
