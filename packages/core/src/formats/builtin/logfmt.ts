import type { FormatKind } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import { PAIRS } from '../grammar/pairs.ts';
import { USUAL_KEYS } from '../usual-keys.ts';

export const logfmt: FormatKind = {
  name: 'logfmt',
  description: 'key=value pairs',
  samples: [
    {
      records: [
        'ts=2025-03-04T10:00:00.123Z level=info method=GET path=/cart/7 status=200 took=12ms msg="request completed"',
        'ts=2025-03-04T10:00:01.456Z level=error  user= msg="card \\"4242\\" was declined" ',
      ],
    },
  ],
  propose: ({ lines, isNamed }) =>
    isNamed || lines.some((line) => /^[\w.@-]+=/.test(line) && !/^[A-Z_]+=\S*$/.test(line)) ? {} : undefined,
  build: () => declare({ grammar: PAIRS, fields: USUAL_KEYS, ownRows: 'keys' }),
};
