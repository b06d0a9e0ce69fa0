import { NUMBER } from '../fields/types.ts';
import type { Fragment } from '../format.ts';
import {
  ahead,
  choice,
  DIGITS,
  END,
  exactly,
  field,
  optional,
  REST,
  rare,
  run,
  shortest,
} from '../grammar/elements.ts';
import { declareWrapper, inner } from '../grammar/wrapper.ts';

const HIT = '192.0.2.17 - - [04/Mar/2025:10:00:00 +0000] "GET /cart?id=7 HTTP/1.1" 200 5120 "-" "curl/8.5.0"';

/** A host and its port start a line in the same way, and so do some dates. */
const FILE_NAME =
  /^(?!\d+\/)[^[(<{=]*\/|(?:^|[._-]|sys|mail)log\b|\.(?:txt|out|err|gz|(?:nd)?jsonl?)$|^(?:messages|secure)\b/;

const SOURCE = field('source', run(/[^\s:"]/, 1, 1024));
const LINE_NUMBER = field('source_line', DIGITS);
/** It stands between groups of lines, and counts as blank. */
const SEPARATOR = ['--', END, inner([])];

const namesFiles = (fragments: Fragment[]) =>
  fragments.every(({ fields: { source } }) => source === undefined || FILE_NAME.test(String(source)));

export const grep = declareWrapper({
  name: 'grep',
  description: 'the output of grep over several files; the format inside is detected',
  samples: [{ spec: { inner: { name: 'combined' } }, records: [`logs/web1.log:${HIT}`, `access.log.2.gz:${HIT}`] }],
  grammar: choice([SOURCE, ':', inner(REST)], rare(SEPARATOR)),
  sign: /^[^\s:"]+:|^--$/,
  streamKey: 'source',
  isVague: true,
  mayHaveStrayLines: true,
  evidence: (fragments) => (namesFiles(fragments) ? 'some' : 'none'),
});

/** Within a file, line numbers go up. An address or a clock reading can start with a number and a colon too. */
function countsLines(fragments: Fragment[]): boolean {
  const lines = fragments.map(({ fields }) => fields).filter((fields) => fields.source_line !== undefined);
  const goesUp = lines.every(
    ({ source, source_line }, index) =>
      index === 0 || source !== lines[index - 1].source || Number(source_line) > Number(lines[index - 1].source_line),
  );
  return goesUp && (lines.length > 1 || lines[0]?.source !== undefined);
}

/** Without one, what look like lines of context are dates. */
const NUMBERED_HIT = /^(?!\d+-)(?:[^\s:"]+:)?\d+:/m;

/** A line of context has dashes in place of the colons. Its file's name may have a date, so it must end as names do. */
const NAME_END = [
  choice('log', '.txt', '.out', 'json', '.gz', 'messages', 'secure'),
  optional('.', DIGITS),
  optional('.gz'),
];
const CONTEXT = [
  field('source', shortest(run(/[^\s:"]/, 0, 1024), NAME_END, ahead('-', DIGITS, '-'))),
  '-',
  LINE_NUMBER,
  '-',
];

export const grepNumbered = declareWrapper({
  name: 'grep-n',
  description: 'the output of grep -n, with or without names of files; the format inside is detected',
  samples: [
    {
      spec: { inner: { name: 'combined' } },
      records: [`logs/web1.log:1204:${HIT}`, `logs/web1.log-1205-${HIT}`, `77:${HIT}`],
    },
  ],
  grammar: choice(
    [choice([LINE_NUMBER, exactly(1, /[:-]/)], CONTEXT, [SOURCE, ':', LINE_NUMBER, ':']), inner(REST)],
    rare(SEPARATOR),
  ),
  fields: { source_line: [{ key: 'source_line', ...NUMBER }] },
  sign: /^(?:[^\s:"]+[:-])?\d+[:-]|^--$/,
  streamKey: 'source',
  isVague: true,
  mayHaveStrayLines: true,
  evidence: (fragments, text) =>
    namesFiles(fragments) && countsLines(fragments) && NUMBERED_HIT.test(text) ? 'some' : 'none',
});
