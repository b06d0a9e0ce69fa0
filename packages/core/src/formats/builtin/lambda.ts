import { normaliseLevel } from '../fields/level.ts';
import { MILLISECONDS, NUMBER } from '../fields/types.ts';
import type { FormatKind, FormatSpec, Reading } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import {
  ahead,
  choice,
  details,
  END,
  exactly,
  field,
  label,
  not,
  notAfter,
  optional,
  type Part,
  REST,
  run,
  shortest,
  textField,
  WORD,
} from '../grammar/elements.ts';
import { LEVEL_NEARBY, LEVEL_WORD, TO_MESSAGE } from '../grammar/levels.ts';
import { countOf, decimal, digits, LINE } from '../grammar/program-parts.ts';
import { ISO_TIME } from '../grammar/stamps.ts';

const TYPES = ['START', 'END', 'REPORT', 'INIT_START', 'INIT_REPORT', 'RESTORE_START', 'RESTORE_REPORT'];
const TIMEOUT = 'Task timed out';

/** The lines of Lambda itself. Their values are set apart by tabs, which turn into spaces when they are copied. */
function platformLine(gap: Part): Part {
  const value = (name: string, part: Part) => details(shortest(LINE, notAfter(/\S/), `${name}: `, part));
  const number = (name: string, key: string) => value(name, field(key, decimal(), NUMBER));
  const duration = optional(gap, 'Duration: ', field('duration_ms', decimal(), MILLISECONDS));
  return details(
    [field('type', choice(...TYPES)), ' ', ahead(choice('RequestId: ', 'Runtime Version', 'Init ', 'Restore '))],
    details('RequestId: ', field('request_id', WORD), duration),
    details('RequestId: ', WORD, ' Version: ', field('version', WORD)),
    details('Runtime Version: ', field('runtime', WORD)),
    [number('Billed Duration', 'billed_duration_ms'), number('Init Duration', 'init_duration_ms')],
    number('Restore Duration', 'restore_duration_ms'),
    [number('Memory Size', 'memory_size_mb'), number('Max Memory Used', 'max_memory_used_mb')],
    [value('Status', field('outcome', WORD)), value('Error Type', field('error_type', WORD))],
    details(shortest(REST, 'XRAY TraceId: ', field('trace_id', WORD))),
  );
}

function build({ variant }: FormatSpec): Reading {
  const gap = run(/[ \t]/, 1, 8);
  const time = [ahead(digits(4), '-'), field('time', ISO_TIME)];
  // Before its first request, Node.js has no id.
  const id = choice(field('request_id', [exactly(8, /[\da-f]/), '-', exactly(27, /[\da-f-]/)]), 'undefined');
  const level = field('level', LEVEL_WORD);
  const node = [time, gap, id, gap, optional(choice([level, gap], ahead(field('level', TIMEOUT))))];
  const python = ['[', level, ']', gap, optional(time, gap, optional(id, gap))];
  const other = [
    optional(time, TO_MESSAGE),
    platformLine(gap),
    optional(not(exactly(1, /[{"]/)), field('level', LEVEL_NEARBY), TO_MESSAGE),
  ];
  const line = [choice(node, python, other), textField('message', REST)];
  const fields = {
    level: [{ key: 'level', convert: (word: string) => (word === TIMEOUT ? 'error' : normaliseLevel(word)) }],
  };

  if (variant !== 'prefixed') {
    // Whatever a function prints is a record, but for the later lines of a stack trace or of an object.
    const start = [not(choice('Traceback ', 'Caused by: ', 'XRAY ')), ahead(exactly(1, /[^\s}\]]/))];
    return declare({ grammar: [label('a line that is not indented', start), line], start, fields });
  }
  const day = [digits(4), '/', digits(2), '/', digits(2), '/'];
  const stream = field('log_stream', [day, run(/\S/, 1, 200)]);
  const group = field('log_group', ['/aws/lambda/', run(/\S/, 1, 200)]);
  const after = choice(exactly(1, /[ \t]/), END);
  const prefix = choice(
    [time, after, optional(stream, after)],
    [optional(group, ' '), stream, after, optional(time, ' ', not(id))],
  );
  const start = choice(
    [digits(4), '-', digits(2), '-', digits(2), exactly(1, /[T ]/), digits(2), ':'],
    [optional(group, ' '), day],
  );
  return declare({
    grammar: [label('a time or a log stream', ahead(start), choice(ahead(node), prefix)), line],
    start,
    fields,
  });
}

const OWN_LINE =
  /^((?:[\d/]\S+[ \t]){0,3}?)(?:(?:START|END|REPORT) RequestId: |(?:INIT|RESTORE)_(?:START|REPORT) |(?:\[[A-Z]+\]\s+)?\d{4}-\S+Z\t(?:[\da-f-]{36}|undefined)\t|(?<=\][\da-f]{32} ))/;

export const lambda: FormatKind = {
  name: 'lambda',
  description: "an AWS Lambda function's log, also as aws logs tail and CloudWatch's exports prefix it",
  samples: [
    {
      records: [
        'START RequestId: 0b9c51e2-7d40-4c1a-9f3e-5a6b7c8d9e0f Version: $LATEST',
        '2025-03-04T10:00:00.123Z\t0b9c51e2-7d40-4c1a-9f3e-5a6b7c8d9e0f\tERROR\tcould not save cart 7: Error: no table\n    at save (/var/task/cart.js:88:9)',
        '[WARNING]\t2025-03-04T10:00:01.004Z\t0b9c51e2-7d40-4c1a-9f3e-5a6b7c8d9e0f\tthe queue has 9120 jobs',
        'added item 1204',
        'END RequestId: 0b9c51e2-7d40-4c1a-9f3e-5a6b7c8d9e0f',
        'REPORT RequestId: 0b9c51e2-7d40-4c1a-9f3e-5a6b7c8d9e0f\tDuration: 1204.51 ms\tBilled Duration: 1205 ms\tMemory Size: 512 MB\tMax Memory Used: 91 MB\tInit Duration: 212.40 ms\t',
      ],
    },
    {
      spec: { variant: 'prefixed' },
      records: [
        '2025-03-04T10:00:00.000000+00:00 2025/03/04/[$LATEST]5f0c9e1b7a2d4c3e8b6a9d0f1e2c3b4a INIT_START Runtime Version: python:3.12.v40\tRuntime Version ARN: arn:aws:lambda:eu-west-1::runtime:5f0c',
        '2025-03-04T10:00:01 2025-03-04T10:00:01.004Z 0b9c51e2-7d40-4c1a-9f3e-5a6b7c8d9e0f Task timed out after 3.00 seconds',
        "2025/03/04/[7]5f0c9e1b7a2d4c3e8b6a9d0f1e2c3b4a 2025-03-04T10:00:02.000000 [ERROR] KeyError: 'total'\nTraceback (most recent call last):",
        '2025-03-04T10:00:03.000Z REPORT RequestId: 0b9c51e2-7d40-4c1a-9f3e-5a6b7c8d9e0f Duration: 3000.00 ms Billed Duration: 3000 ms Memory Size: 128 MB Max Memory Used: 70 MB Status: timeout\nXRAY TraceId: 1-67c6cea0-5f0c9e1b\tSampled: true',
      ],
    },
  ],
  propose({ text, lines, isNamed }) {
    if (!isNamed && !text.includes(' RequestId: ') && !text.includes('Z\t') && !text.includes('/[')) return undefined;
    const prefixes = lines.flatMap((line) => OWN_LINE.exec(line)?.[1] ?? []);
    if (!isNamed && prefixes.length * 8 <= countOf(lines, /^\S/)) return undefined;
    return { variant: prefixes.filter(Boolean).length * 2 > prefixes.length ? 'prefixed' : undefined };
  },
  build,
};
