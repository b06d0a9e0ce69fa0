import { fromDurationText } from '../fields/numbers.ts';
import { NUMBER } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import { DIGITS, field, label, optional, run, WORD } from '../grammar/elements.ts';
import { LONG } from '../grammar/undated.ts';

const START = label('a line of uwsgi', '[pid: ', field('pid', run(/\d/, 1, LONG)), '|app: ');

const toMilliseconds = (took: string) => fromDurationText(took.replace('msecs', 'ms').replace('micros', 'us'));

export const uwsgi: FormatKind = {
  name: 'uwsgi',
  description: "uWSGI's request log",
  samples: [
    {
      records: [
        '[pid: 812|app: 0|req: 41/160] 192.0.2.17 () {38 vars in 696 bytes} [Tue Mar  4 10:00:00 2025] GET /cart?id=7 => generated 5120 bytes in 12 msecs (HTTP/1.1 200) 4 headers in 131 bytes (1 switches on core 0)',
        '[pid: 813|app: -1|req: -1/161] 2001:db8::1 (ann) {30 vars in 402 bytes} [Tue Mar  4 10:00:01 2025] GET /app.js => generated 0 bytes in 68 micros via sendfile() (HTTP/1.1 304) 1 headers in 29 bytes (0 switches on core 1)',
      ],
    },
  ],
  build: () =>
    declare({
      grammar: [
        [
          START,
          run(/[^\]]/, 0),
          '] ',
          field('ip', WORD),
          ' (',
          optional(field('user', run(/[^)]/))),
          ') {',
          run(/[^}]/, 0),
        ],
        ['} [', field('time', run(/[^\]]/)), '] ', field('method', WORD), ' ', field('url', WORD)],
        [' => generated ', field('bytes', DIGITS, NUMBER), ' bytes in ', field('took', [DIGITS, ' ', run(/\w/)])],
        [optional(' via ', WORD), ' (', field('protocol', WORD), ' ', field('status', DIGITS, NUMBER), ')'],
      ],
      start: START,
      fields: { duration_ms: [{ key: 'took', convert: toMilliseconds }] },
    }),
};
