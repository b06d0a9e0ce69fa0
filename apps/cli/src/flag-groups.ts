// The flags that several commands share.
import { type Command, Option } from 'commander';
import { andAlso, once, repeated, wholeNumber } from './flags.ts';
import { loadFormats } from './formats-file.ts';

const INPUT_GROUP = 'Input (detected unless given):';
const FILTER_GROUP = 'Filter:';
const COMPUTE_GROUP = 'Compute:';

export const MEMORY_FLAG = ['--memory <size>', 'for groups and sorting, before they spill to disk (512MB)'] as const;
export const FORMATS_FLAG = ['--formats <file>', 'a JSON list of your own formats, to detect too'] as const;
export const HAVING_FLAG = [
  '--having <condition>',
  "keep the groups that match, such as 'count > 100'",
  andAlso,
] as const;
export const SORT_FLAG = ['--sort <column[:asc]>', 'order of the rows, descending unless :asc'] as const;

export function addFilterFlags(command: Command): Command {
  return command
    .argument('[inputs...]', 'files, folders or globs; - or none reads standard input')
    .optionsGroup(FILTER_GROUP)
    .option('--where <expr>', "keep what matches, such as 'status = 5xx'", repeated)
    .option('--grep <text>', 'keep records that contain this text', once)
    .option('-i, --ignore-case', 'make --grep match in any case')
    .option('--since <time>', 'from this time on: 2025-03-04T10:00, or 2h for 2h ago')
    .option('--until <time>', 'before this time')
    .option('--sorted', 'each input is in order of time, so seek to --since and stop at --until')
    .optionsGroup(COMPUTE_GROUP)
    .option('--let <name=expr>', "a computed field, such as 'kb = bytes / 1000'", repeated)
    .option('--extract <regex>', 'its named groups in message become fields', repeated);
}

export function addInputFlags(command: Command): Command {
  return command
    .optionsGroup(INPUT_GROUP)
    .option('--format <name>', 'one of those that ripsaw formats lists')
    .option('--log-format <string>', 'an nginx log_format or Apache LogFormat, as in the config')
    .option('--regex <re>', 'a regular expression whose named groups are fields')
    .option(...FORMATS_FLAG)
    .option('--encoding <name>', 'such as windows-1251 or shift_jis')
    .option('--date-order <order>', 'dmy, mdy or ymd, for dates like 04/03/25')
    .option('--delimiter <char>', 'between the cells of CSV; \\t is a tab', (text) => text.replace('\\t', '\t'))
    .option('--header <line>', 'the line of the CSV header; 0 is none', wholeNumber)
    .option('--decimal <mark>', 'point or comma, for numbers in CSV')
    .option('--year <year>', 'of the first line, in logs that write none', wholeNumber)
    .option('--input-tz <zone>', 'zone of stamps that carry none (UTC)');
}

export function addScanFlags(command: Command): Command {
  return addRunFlags(
    addInputFlags(command.option('--tz <zone>', 'zone of buckets, and of typed and printed times (UTC)')),
  );
}

export function addRunFlags(command: Command): Command {
  return command
    .optionsGroup('Run:')
    .option('--workers <n>', 'threads (up to one for each core)', wholeNumber)
    .option(...MEMORY_FLAG);
}

export function addFollowFlags(command: Command): Command {
  return command
    .optionsGroup('Live:')
    .option('--follow', 'keep reading, through rotations, until Ctrl-C')
    .option('--from-end', 'with --follow: skip what is there already');
}

export function addOutputFlags(command: Command, outputs: string[]): Command {
  return command
    .optionsGroup('Output:')
    .addOption(new Option('--to <format>', 'how to write the result').choices(outputs))
    .addOption(new Option('--json', 'the same as --to json').conflicts('to'))
    .option('-o, --output <file>', 'write to a file, in the format of its extension; .gz compresses');
}

export function addCommonFlags(command: Command, outputs: string[]): Command {
  return addScanFlags(addOutputFlags(command, outputs))
    .option('--range-size <size>', 'bytes that a worker scans at a time (automatic)')
    .option('--strict', 'fail at the first rejected line');
}

/** The command's flags, with the formats themselves in place of the name of their file. */
export function withFormats<Parsed>(command: Command): Parsed {
  const flags = command.opts();
  return { ...flags, formats: loadFormats(flags.formats) } as Parsed;
}

/** The flags that were given and that decide what is read and shown, as arguments. A command that has filters gives those too. */
export function readingArguments(command: Command): string[] {
  return command.options
    .filter(
      ({ helpGroupHeading = '', long }) =>
        [INPUT_GROUP, FILTER_GROUP, COMPUTE_GROUP].includes(helpGroupHeading) || long === '--tz',
    )
    .flatMap((option) =>
      [command.getOptionValue(option.attributeName()) ?? []]
        .flat()
        .flatMap((value) => [`--${option.name()}`, ...(option.isBoolean() ? [] : [String(value)])]),
    );
}
