import { LEVEL, MILLISECONDS, NUMBER } from '../fields/types.ts';
import type { FormatKind, FormatSpec, Reading } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import {
  ahead,
  choice,
  DIGITS,
  details,
  exactly,
  field,
  label,
  not,
  notAfter,
  optional,
  type Part,
  REST,
  repeat,
  run,
  shortest,
  textField,
  WORD,
} from '../grammar/elements.ts';
import { countOf, decimal, digits, header, LINE, PID, SPACES, STRAY } from '../grammar/program-parts.ts';
import { ANY_STAMP, ISO_TIME } from '../grammar/stamps.ts';

/** The three lines that Rails writes of each request. `time` reads the stamp at the end of the first. */
function requestLines(time: Part) {
  const opening = ['Started ', field('method', run(/[A-Z-]/, 1, 20)), ' "'];
  const client = ['"', optional(' ['), optional(run(/[\w-]/), ']'), ' for ', textField('ip', run(/\S/, 0)), ' at '];
  const part = (name: string, value: Part) => details(shortest(LINE, `${name}: `, value));
  const action = [
    field('controller', run(/[^\s#]/)),
    '#',
    field('action', WORD),
    optional(' as ', field('format', WORD)),
  ];
  return {
    opening,
    started: [opening, details(shortest(field('url', LINE), client), time)],
    processing: ['Processing by ', action],
    completed: [
      ['Completed ', field('status', digits(3), NUMBER), ' '],
      details(shortest(LINE, 'in ', field('duration_ms', decimal(), MILLISECONDS), 'ms')),
      part('Views', field('view_ms', decimal(), NUMBER)),
      part('ActiveRecord', field('db_ms', decimal(), NUMBER)),
      part('Allocations', field('allocations', DIGITS, NUMBER)),
    ],
  };
}

/** Any line after its prefix: its tags, and what it tells if it is one of those three. */
function taggedLine(time: Part): Part {
  const { started, processing, completed } = requestLines(time);
  const tag = ['[', run(/[^\]\n]/, 0, 200), ']', not(exactly(1, /\S/))];
  const id = [
    '[',
    field('request_id', choice([exactly(8, /[\da-f]/), '-', exactly(27, /[\da-f-]/)], exactly(32, /[\da-f]/))),
    ']',
  ];
  return [
    // The id of a job has the same shape.
    details(repeat([not(id), not('[ActiveJob]'), tag, ' ']), id),
    optional(textField('tags', [tag, repeat([' ', tag])])),
    [run(/\s/, 0), details(choice(started, processing, completed)), textField('message', REST)],
  ];
}

/** Without a prefix only the first line of a request has a time, and the others belong to it. */
function wholeRequests(): Reading {
  const { opening, started, processing, completed } = requestLines(optional(field('time', ANY_STAMP)));
  const toLine = (head: Part) => [LINE, repeat(['\n', not(SPACES, head), LINE]), '\n', SPACES];
  const closing = ['Completed ', digits(3), ' '];
  const request = [
    details(started),
    details(toLine('Processing by '), processing),
    // Of two such lines, one belongs to an earlier request, and nothing tells which.
    details(toLine(closing), completed, not(toLine(closing))),
  ];
  return declare({
    grammar: [
      choice([ahead(opening), request], [STRAY, details(SPACES, choice(processing, completed))]),
      textField('message', REST),
    ],
    start: opening,
  });
}

function build({ variant }: FormatSpec): Reading {
  if (variant === 'requests') return wholeRequests();
  if (variant === 'lines') return declare({ grammar: taggedLine(optional(field('time', ANY_STAMP))) });
  const opener = [exactly(1, /[DIWEFA]/), ', ['];
  const prefix = label(
    'a prefix like "I, [2025-03-04T10:00:00.000000 #812]  INFO -- :"',
    [opener, field('time', ISO_TIME), SPACES, '#', field('pid', PID), run(/[^\]\n]/, 0, 40), ']', SPACES],
    [
      field('level', run(/[A-Z]/), LEVEL),
      ' -- ',
      shortest(textField('logger', LINE), notAfter(/:/), ':', not(exactly(1, /\S/))),
    ],
  );
  // The logger marks a new file, and the server greets on the same stream.
  const banner = header(choice('# Logfile created on ', '=> ', '* ', 'Puma starting ', 'Use Ctrl-C '));
  return declare({ grammar: choice([prefix, SPACES, taggedLine([])], banner), start: [opener, digits(4), '-'] });
}

const REQUEST_LINE =
  /^([DIWEFA], \[.*? -- .*?: )?((?:\[[^\]\n]*\] )*) *(?:(Started) [A-Z]+ ".* for .* at |(Completed) \d{3} .*in [\d.]+ms|Processing by \S+#)/gm;

export const rails: FormatKind = {
  name: 'rails',
  description: "Ruby on Rails' log, with or without the logger's prefix and tags",
  samples: [
    {
      records: [
        'I, [2025-03-04T10:00:00.123456 #812]  INFO -- : [0b9c51e2-7d40-4c1a-9f3e-5a6b7c8d9e0f] Started GET "/carts/7?tab=items" for 192.0.2.17 at 2025-03-04 10:00:00 +0000',
        'I, [2025-03-04T10:00:00.125000 #812]  INFO -- : [0b9c51e2-7d40-4c1a-9f3e-5a6b7c8d9e0f] Processing by Shop::CartsController#show as HTML',
        'I, [2025-03-04T10:00:00.170000 #812]  INFO -- : [0b9c51e2-7d40-4c1a-9f3e-5a6b7c8d9e0f] Completed 200 OK in 45ms (Views: 30.2ms | ActiveRecord: 4.1ms | Allocations: 9120)',
        "F, [2025-03-04T10:00:01.000000 #813] FATAL -- shop: \nKeyError (key not found: :total):\n\napp/models/cart.rb:88:in `fetch'",
      ],
    },
    {
      spec: { variant: 'requests' },
      records: [
        'Started POST "/carts" for ::1 at 2025-03-04 11:00:00 +0100\nProcessing by CartsController#create as JSON\n  Parameters: {"item"=>1204}\nCompleted 201 Created in 12ms (ActiveRecord: 3.0ms)',
        'Started GET "/cable" [WebSocket] for 192.0.2.17 at 2025-03-04 11:00:01 +0100',
      ],
    },
    {
      spec: { variant: 'lines' },
      records: [
        '[shop] [5f0c9e1b7a2d4c3e8b6a9d0f1e2c3b4a] Started GET "/up" for 192.0.2.17 at 2025-03-04 10:00:00 +0000',
        '[shop] [5f0c9e1b7a2d4c3e8b6a9d0f1e2c3b4a] Completed 500 Internal Server Error in 3ms',
        '[ActiveJob] Enqueued MailJob',
      ],
    },
  ],
  propose({ text, lines, isNamed }) {
    if (!isNamed && !text.includes('Started ') && !text.includes('Completed ')) return undefined;
    const found = [...text.matchAll(REQUEST_LINE)];
    const [prefixed, timed] = [/^[DIWEFA], \[\d{4}-/, /^.{0,30}\d:\d\d:\d\d/].map((head) => countOf(lines, head));
    if (prefixed * 2 > timed) return isNamed || found.some(([, prefix]) => prefix) ? {} : undefined;
    const steps = found.map(([, , , started, completed]) => started ?? completed ?? '').join('');
    if (!isNamed && (!steps.includes('Started') || timed * 4 > lines.length)) return undefined;
    // Tags are there because requests overlap.
    const overlaps = found.some(([, , tags]) => tags) || steps.includes('CompletedCompleted');
    return { variant: overlaps ? 'lines' : 'requests' };
  },
  build,
};
