import type { FormatKind } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import { choice, END, field, run } from '../grammar/elements.ts';
import { ISO_TIME } from '../grammar/stamps.ts';
import { REQUEST, STATUS } from '../grammar/tokens.ts';

const word = (key: string) => field(key, run(/[^ ]/));

export const minimal: FormatKind = {
  name: 'minimal',
  description: 'client - - 2025-03-04 10:00:00 "GET /a HTTP/1.1" 200',
  samples: [
    {
      records: [
        '192.0.2.17 - - 2025-03-04 10:00:00 "GET /cart?id=7 HTTP/1.1" 200',
        'host.example id ann +052046-01-13 23:45 "POST pay.txt HTTP/1.1" 502',
      ],
    },
  ],
  build: () =>
    declare({
      grammar: [
        word('ip'),
        [choice(' - - ', [' ', word('ident'), ' ', word('user'), ' ']), field('time', ISO_TIME)],
        [' "', REQUEST, ' ', field('status', STATUS), END],
      ],
    }),
};
