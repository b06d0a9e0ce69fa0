import { exactly, field, GAP, REST, run } from '../grammar/elements.ts';
import { declareWrapper, inner } from '../grammar/wrapper.ts';

export const compose = declareWrapper({
  name: 'compose',
  description: 'the output of docker compose logs; the format inside is detected',
  samples: [
    {
      spec: { inner: { name: 'logfmt' } },
      records: [
        'web-1     | level=info method=GET path=/cart/7 status=200 took=12ms msg="request completed"',
        '\u001b[36mworker-1  | \u001b[0mlevel=error job=1204 msg="the card was declined"',
        'db-1      | ready to accept connections',
      ],
    },
    {
      spec: { inner: { name: 'timestamped', inner: { name: 'text' } } },
      records: [
        'web-1  | 2025-03-04T10:00:00.123456789Z Mar  4 10:00:00 ERROR could not save\nweb-1  | 2025-03-04T10:00:00.123456790Z \tat shop.Cart.save(Cart.java:88)',
        'db-1   | 2025-03-04T10:00:01.000000000Z 2025-03-04 10:00:01 UTC [1] LOG:  checkpoint complete',
      ],
    },
  ],
  grammar: [field('service', [exactly(1, /[a-z]/), run(/[\w.-]/, 0, 80)]), run(/ /), '|', GAP, inner(REST)],
  streamKey: 'service',
  isVague: true,
});
