import { LEVEL_WORDS } from '../fields/level.ts';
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
  sign: /^\S+ +\|/,
  grammar: [field('service', [exactly(1, /[A-Za-z\d]/), run(/[\w.-]/, 0, 80)]), run(/ /), '|', GAP, inner(REST)],
  streamKey: 'service',
  isVague: true,
  mayHaveStrayLines: true,
  evidence(fragments) {
    const services = [...new Set(fragments.map(({ fields }) => String(fields.service)))];
    // Logs with bars between their columns start with a level, a number or a date.
    if (services.some((service) => LEVEL_WORDS.has(service.toLowerCase()) || !/[a-z]{2}/i.test(service))) return 'none';
    return services.every((service) => /[-_]\d{1,2}$/.test(service)) ? 'enough' : 'some';
  },
});
