import type { WorkerOptions } from '@ripsaw/cluster';
import { suggest, usageError } from '@ripsaw/core/base';
import { FUNCTIONS, signatureOf } from '@ripsaw/core/expr';
import { statsOf } from '@ripsaw/core/io';
import { Command, Option } from 'commander';
import type { GenerateFlags } from './commands/generate.ts';
import { addExplainCommand } from './explain-flags.ts';
import {
  addCommonFlags,
  addFilterFlags,
  addFollowFlags,
  addInputFlags,
  addOutputFlags,
  addRunFlags,
  addScanFlags,
  FORMATS_FLAG,
  HAVING_FLAG,
  MEMORY_FLAG,
  readingArguments,
  SORT_FLAG,
  withFormats,
} from './flag-groups.ts';
import { type Flags, list, wholeNumber } from './flags.ts';
import { GENERATED_FORMATS, INCIDENT_KINDS } from './generate/formats.ts';
import { addPatternsCommand } from './patterns-flags.ts';
import { withoutUrls } from './secrets.ts';

/** Filled in by the build. */
declare const VERSION: string;

const functionHelp = () =>
  Object.entries(FUNCTIONS)
    .map(([name, { about }]) => `  ${signatureOf(name).padEnd(30)} ${about}`)
    .join('\n');

const examples = () => `
Examples:
  ripsaw access.log                                     a summary
  ripsaw explain access.log                             what changed, and when
  ripsaw access.log --where 'status = 5xx' --since 2h   a summary of what matches
  ripsaw access.log* --by route --agg 'count,p95(duration_ms)'
  ripsaw access.log --by route --agg 'count,share(status = 5xx) as errors'
  ripsaw app.log --extract 'took (?<ms>\\d+)' --agg 'p95(ms)'
  ripsaw app.log --by time:1h,level --to csv
  ripsaw rows app.log --where 'level >= error' --tail 20
  ripsaw patterns app.log                               what the messages say
  ripsaw app.log --follow --where 'level >= error' --alert 'count > 10'
  ripsaw access.log* --state totals.ripsaw              read only what is new
  ripsaw access.log -o report.html                      a report in one file
  ripsaw serve logs/                                    explore in a browser
  ripsaw /logs --cluster redis://host                   scan on ripsaw workers
  ripsaw generate big.log --size 1GB

Filters:
  = != < <= > >=   ~ !~ (regex)   contains   in (a, b)   in 10.0.0.0/8
  is null   is not null   and or not ( )     values: 404 5xx 1.5s 2MB 'a b'

Expressions, wherever a field may stand; EXPR as NAME names a column:
  + - * /                        with spaces around them
${functionHelp()}

Fields:
  time level message pattern ip user host forwarded_for method url path query
  route protocol status bytes duration_ms referrer user_agent browser os bot
  file line query.NAME, and a format's own keys; see ripsaw fields

Exit status:
  0 done, 1 an input, the output or the run failed, 2 wrong usage,
  3 an alert held, 130 interrupted, 143 terminated`;

const ROWS_EXAMPLES = `
Examples:
  ripsaw rows access.log --where 'status = 5xx' --fields time,ip,url --to table
  ripsaw rows app.log --grep timeout -i -C 3
  ripsaw rows access.log app.log syslog --since 10:00 --until 10:05 --sort time
  ripsaw rows access.log --sort duration_ms --limit 20
  ripsaw rows app.log --where 'level >= error' --tail 20 --follow
  ripsaw rows app.log --since 2025-03-04 -o march.ndjson.gz`;

const WORKER_EXAMPLES = `
Examples:
  ripsaw worker --cluster redis://host --root /logs    on each machine
  ripsaw /logs/2025 --cluster redis://host             on any that sees /logs

RIPSAW_REDIS_PASSWORD keeps the password out of the list of processes.`;

/** A first word that is no command is taken for a file, even if it was meant as one. */
function checkIsNoCommand(program: Command, word = ''): void {
  if (!/^[a-z]{3,}$/.test(word) || statsOf(word)) return;
  if (word === 'help') program.help();
  const advice = suggest(
    word,
    program.commands.map((command) => command.name()),
  );
  if (advice.startsWith('Did you')) throw usageError(`There is no file or command "${word}". ${advice}`);
}

/** Each command's code is loaded only when it runs. */
export function createProgram(args: string[], signal: AbortSignal): Command {
  const tables = ['table', 'json', 'ndjson', 'csv', 'markdown', 'html'];
  const program = new Command('ripsaw')
    .description('Answers questions about logs too big to open.')
    .usage('[command] [inputs...] [options]')
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(withoutUrls(text, args).replace(/^error:/, 'ripsaw:')),
    })
    .addHelpText('after', examples);

  addFilterFlags(program)
    .optionsGroup('Group (without these, a summary):')
    .option('--by <fields>', 'group by fields or expressions; time:5m is a time bucket', list)
    .option(
      '--agg <aggregates>',
      'count (default), count(f), sum(f), avg(f), min(f), max(f), p95(f), distinct(f), first(f), last(f), count(condition), share(condition)',
      list,
    )
    .option(...HAVING_FLAG)
    .option(...SORT_FLAG)
    .option(
      '--top <n>',
      'most rows; 0 is all (20 in a table, the newest 500 of a time series, all as data, 10 in the summary)',
      wholeNumber,
    );
  addFollowFlags(program)
    .option('--state <file>', 'keep the totals in this file, and read only what is new')
    .option('--checkpoint <duration>', 'time between saves of the state (5s)')
    .option(
      '--alert <condition>',
      "such as 'count > 10', for each group; without --follow, exit 3",
      (text, earlier?: string) => (earlier ? `(${earlier}) or (${text})` : text),
    )
    .option('--window <duration>', 'how far back a followed alert looks (1m)')
    .option('--notify <url>', 'post alerts to a Slack-compatible webhook');
  addCommonFlags(program, tables)
    .option('--cluster <url>', 'scan on the workers of this Redis; see ripsaw worker')
    .action(async (inputs: string[]) => {
      checkIsNoCommand(program, inputs[0]);
      await (await import('./commands/analyze.ts')).analyzeCommand(inputs, withFormats(program), signal);
    });

  const rows = addFilterFlags(
    program.command('rows').description('list the matching records: for people on a terminal, else as NDJSON'),
  )
    .optionsGroup('Rows:')
    .option('--fields <fields>', "the fields of each row (the record's own)", list)
    .option('--sort <field[:asc|:desc]>', 'order all inputs by this; time ascends, others descend')
    .option('--limit <n>', 'only the first so many matches', wholeNumber)
    .option('--tail <n>', 'only the last so many matches', wholeNumber)
    .option('-A, --after-context <n>', 'also so many records after each match', wholeNumber)
    .option('-B, --before-context <n>', 'also so many records before each match', wholeNumber)
    .option('-C, --context <n>', 'both of these', wholeNumber)
    .option('--no-pager', 'do not send long output on a terminal through $PAGER')
    .addHelpText('after', ROWS_EXAMPLES);
  addCommonFlags(addFollowFlags(rows), ['pretty', ...tables, 'raw']).action(async (inputs: string[]) =>
    (await import('./commands/rows.ts')).rowsCommand(inputs, withFormats(rows), signal),
  );

  addExplainCommand(program, tables, signal);
  addPatternsCommand(program, tables, signal);

  const merge = program
    .command('merge')
    .description('show saved states as one result')
    .argument('<states...>', 'files that --state saved for one query')
    .option(...HAVING_FLAG)
    .option(...SORT_FLAG)
    .option('--top <n>', 'most rows; 0 is all', wholeNumber)
    .option(...MEMORY_FLAG);
  addOutputFlags(merge, tables).action(async (states: string[], flags: Flags) =>
    (await import('./commands/merge.ts')).mergeCommand(states, flags, signal),
  );

  const serve = program
    .command('serve')
    .description('explore logs in a browser, or through an HTTP API')
    .argument('<inputs...>', 'files, folders or globs')
    .optionsGroup('Server:')
    .option('--port <n>', 'to listen on (any free one)', wholeNumber)
    .option('--host <address>', 'to listen on (127.0.0.1)')
    .option('--max-upload <size>', 'the largest upload (10GB)')
    .option('--max-scans <n>', 'scans at once (4)', wholeNumber)
    .option('--timeout <duration>', 'for one query (5m)')
    .optionsGroup('Output:');
  addScanFlags(serve).action(async (inputs: string[]) =>
    (await import('./commands/serve.ts')).serveCommand(inputs, withFormats(serve), readingArguments(serve), signal),
  );

  const worker = program
    .command('worker')
    .description('scan for the runs of a cluster, until Ctrl-C')
    .requiredOption('--cluster <url>', 'redis://host:6379, or rediss://user:password@host')
    .requiredOption('--root <dir>', 'the only folder whose files may be read')
    .addHelpText('after', WORKER_EXAMPLES);
  addRunFlags(worker).action(async (flags: WorkerOptions) =>
    (await import('./commands/worker.ts')).workerCommand(flags, signal),
  );

  const fields = program
    .command('fields')
    .description("show a log's format and fields, from a sample of its records")
    .argument('[inputs...]', 'files, folders or globs; - or none reads standard input')
    .option('--json', 'as JSON');
  addInputFlags(fields).action(async (inputs: string[]) =>
    (await import('./commands/fields.ts')).fieldsCommand(inputs, withFormats(fields), signal),
  );

  const formats: Command = program
    .command('formats')
    .description('list the formats that are read')
    .option('--json', 'as JSON')
    .option(...FORMATS_FLAG)
    .action(async () => (await import('./commands/formats.ts')).formatsCommand(withFormats(formats), signal));

  program
    .command('generate')
    .description('write a made-up log, the same for the same seed')
    .argument('<file>', 'to write or replace; - is standard output')
    .option('--size <size>', 'how much, to the end of a line', '100MB')
    .addOption(new Option('--format <name>', 'which kind').choices(GENERATED_FORMATS).default('combined'))
    .addOption(new Option('--incident <kind>', 'plant one, and say when and where it is').choices(INCIDENT_KINDS))
    .option('--small', 'make the incident short and mild')
    .option('--seed <n>', 'another number gives another log', wholeNumber, 1)
    .action(async (file: string, flags: GenerateFlags) =>
      (await import('./commands/generate.ts')).generateCommand(file, flags, signal),
    );

  return program;
}
