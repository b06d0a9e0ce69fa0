import { field, GAP, REST, run } from '../grammar/elements.ts';
import { declareWrapper, inner } from '../grammar/wrapper.ts';

const NAME = run(/[a-z\d.-]/, 1, 253);

export const kubectl = declareWrapper({
  name: 'kubectl',
  description: 'the output of kubectl logs --prefix; the format inside is detected',
  samples: [
    {
      spec: { inner: { name: 'ndjson' } },
      records: [
        '[pod/shop-7d9f-x2/app] {"time":"2025-03-04T10:00:00.123Z","level":"info","url":"/cart?id=7","msg":"done"}',
        '[pod/shop-7d9f-k8/proxy] starting 3 workers',
      ],
    },
  ],
  sign: /^\[pod\//,
  grammar: ['[pod/', field('pod', NAME), '/', field('container', NAME), ']', GAP, inner(REST)],
  streamKey: 'pod',
  mayHaveStrayLines: true,
});
