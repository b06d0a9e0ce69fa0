import { LEVEL } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import { ANY, exactly, field, label, optional, run } from '../grammar/elements.ts';
import { LONG } from '../grammar/undated.ts';

const [TWO, FOUR] = [exactly(2, /\d/), exactly(4, /\d/)];
const NUMBER = run(/\d/, 1, LONG);

const START = label(
  'a line of klog',
  field('level', exactly(1, /[IWEF]/), LEVEL),
  field('time', [FOUR, optional(FOUR), ' ', TWO, ':', TWO, ':', TWO, '.', NUMBER]),
  [run(/ /, 1, LONG), field('thread', NUMBER), ' '],
);

export const klog: FormatKind = {
  name: 'klog',
  description: 'klog and glog, as Kubernetes writes them',
  samples: [
    {
      records: [
        'I0304 10:00:00.123456       1 controller.go:212] "Synced" pod="shop/web-7d9f" attempts=1',
        'E0304 10:00:01.000789    4242 reflector.go:147] failed to watch pods: <\n\tconnection refused\n >',
        'W20250304 10:00:02.500000 140217 cache.cc:88]',
      ],
    },
  ],
  build: () =>
    declare({
      grammar: [START, field('source', run(/[^\s\]]/)), ']', optional(' '), optional(field('message', run(ANY)))],
      start: START,
    }),
};
