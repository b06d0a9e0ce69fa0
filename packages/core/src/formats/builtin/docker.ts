import { choice, END, field, not, optional, type Part, rare, repeat, run, textField } from '../grammar/elements.ts';
import { JSON_STRING, JSON_VALUE } from '../grammar/json.ts';
import { declareWrapper, inner } from '../grammar/wrapper.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string.
const UNESCAPED = run(/[^"\\\0-\x1f]/, 0);
const plain = (key: string) => ['"', textField(key, UNESCAPED), '"'];

/** As Docker writes it. */
const USUAL = ['{"log":"', inner(JSON_STRING), ',"stream":', plain('stream'), ',"time":', plain('time'), '}', END];

const BLANKS = run(/[ \t\r]/, 0);
const member = (key: string, value: Part) => [BLANKS, ',', BLANKS, `"${key}"`, BLANKS, ':', BLANKS, value];
const STREAM = member('stream', plain('stream'));
const TIME = member('time', choice('""', ['"', field('time', JSON_STRING)]));
const UNUSED = repeat(
  choice(
    member('attrs', JSON_VALUE),
    member('stream', [not('"', UNESCAPED, '"'), JSON_VALUE]),
    member('time', [not('"'), JSON_VALUE]),
  ),
);

/** As other programs pass it on: with spaces, with `attrs`, or with fewer keys. */
const OTHER = [
  [BLANKS, '{', BLANKS, '"log"', BLANKS, ':', BLANKS, '"', inner(JSON_STRING), UNUSED],
  optional(choice([STREAM, UNUSED, optional(TIME)], [TIME, UNUSED, optional(STREAM)])),
  [UNUSED, BLANKS, '}', BLANKS, END],
];

const line = (log: string, stream = 'stdout') =>
  JSON.stringify({ log, stream, time: '2025-03-04T10:00:00.123456789Z' });

export const docker = declareWrapper({
  name: 'docker',
  description: "Docker's json-file log; the format inside is detected",
  samples: [
    {
      spec: { inner: { name: 'combined' } },
      records: [
        line('192.0.2.17 - - [04/Mar/2025:10:00:00 +0000] "GET /cart?id=7 HTTP/1.1" 200 5120 "-" "curl/8.5.0"\n'),
        line('192.0.2.17 - - [04/Mar/2025:10:00:01 +0000] "POST /pay HTTP/1.1" 502 157 "-" "curl/8.5.0"\r\n'),
        line('2025/03/04 10:00:02 [notice] 1#1: start worker processes\n', 'stderr'),
      ],
    },
    {
      spec: { inner: { name: 'text' } },
      records: [
        ['2025-03-04 10:00:00 ERROR could not save\n', '\n', '\tat shop.Cart.save(Cart.java:88)\n']
          .map((log) => line(log))
          .join('\n'),
        line('Mar  4 10:00:01 \u001b[33mWARN\u001b[0m the disk is 91% full \u{1f4be}\n'),
        '{ "log": "2025-03-04 10:00:02 INFO a \\u003c b\\n", "time": "2025-03-04T10:00:02Z", "attrs": {"tag": "web"}, "stream": "stdout" }',
      ],
    },
    { records: ['{"log":"Fetching 12 packages...\\n"}', line('npm WARN deprecated rimraf@3.0.2\n', 'stderr')] },
  ],
  sign: /^\s*\{\s*"log"/,
  grammar: choice(USUAL, rare(OTHER)),
  streamKey: 'stream',
  holdsLineEnd: true,
});
