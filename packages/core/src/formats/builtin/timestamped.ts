import { choice, exactly, field, REST, run } from '../grammar/elements.ts';
import { declareWrapper, inner } from '../grammar/wrapper.ts';

const [TWO, FOUR] = [exactly(2, /\d/), exactly(4, /\d/)];
const ZONE = choice('Z', [exactly(1, /[+-]/), TWO, ':', TWO]);
const LAMBDA_LINE = /^(?:(?:START|END|REPORT) RequestId: |[\d/]{11}\S+\][\da-f]{32} )/;

export const timestamped = declareWrapper({
  name: 'timestamped',
  description: 'the output of kubectl logs or docker logs with --timestamps; the format inside is detected',
  samples: [
    {
      spec: { inner: { name: 'ndjson' } },
      records: [
        '2025-03-04T10:00:00.123456789Z {"level":"info","method":"GET","url":"/cart?id=7","status":200,"msg":"done"}',
        '2025-03-04T11:00:01.5+01:00 {"time":"Mar  4 10:00:01","level":"error","msg":"the card was declined"}',
      ],
    },
  ],
  sign: /^\d{4}-\d\d-\d\dT/,
  grammar: [field('time', [FOUR, '-', TWO, '-', TWO, 'T', run(/[\d:.]/, 8, 18), ZONE]), ' ', inner(REST)],
  streamKey: 'stream',
  isVague: true,
  mayHaveStrayLines: true,
  // CloudWatch gives a time only to the first line of each event, so that Lambda's format reads this prefix itself.
  evidence: (fragments) => (fragments.some(({ text }) => LAMBDA_LINE.test(text)) ? 'none' : 'some'),
});
