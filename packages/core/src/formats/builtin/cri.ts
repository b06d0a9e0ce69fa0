import { choice, exactly, field, GAP, REST, run } from '../grammar/elements.ts';
import { declareWrapper, inner } from '../grammar/wrapper.ts';

const TIME = '2025-03-04T10:00:00.123456789Z';

export const cri = declareWrapper({
  name: 'cri',
  description: 'the Kubernetes CRI log of containerd and CRI-O; the format inside is detected',
  samples: [
    {
      spec: { inner: { name: 'ndjson' } },
      records: [
        `${TIME} stdout F {"level":"info","method":"GET","url":"/cart?id=7","status":200,"duration_ms":12.5,"msg":"done"}`,
        `${TIME} stdout F {"ts":1741082401.5,"level":"error","msg":"card \\"4242\\" was declined","stream":"payments"}`,
        `${TIME} stderr F [WARN] 3 workers are starting`,
      ],
    },
    {
      spec: { inner: { name: 'klog' } },
      records: [
        `${TIME} stderr F I0304 10:00:00.123456       1 controller.go:212] "Synced" pod="shop/web-7d9f"`,
        `${TIME} stderr F E20250304 10:00:01.000789       1 panic.go:261] observed a panic\n${TIME} stderr F goroutine 41 [running]:`,
      ],
    },
  ],
  sign: /^\S+ std(?:out|err) [FP]/,
  grammar: [
    [field('time', [exactly(4, /\d/), '-', run(/\S/, 15, 40)]), ' ', field('stream', choice('stdout', 'stderr')), ' '],
    [choice('F', field('partial', 'P')), run(/\S/, 0, 40), GAP, inner(REST)],
  ],
  streamKey: 'stream',
});
