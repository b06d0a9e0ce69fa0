import type { FormatKind } from '../format.ts';
import { csv } from './csv.ts';

const HEADER = 'time\tlevel\tstatus\tmessage';

export const tsv: FormatKind = {
  ...csv,
  name: 'tsv',
  description: 'the same, separated by tabs',
  samples: [
    {
      spec: { columns: HEADER.split('\t'), delimiter: '\t', headerLine: HEADER },
      header: HEADER,
      records: [
        '2025-03-04 10:00:00\tinfo\t200\tsold a 5" clamp',
        '2025-03-04 10:00:01\terror\t502\tthe card was declined',
      ],
    },
  ],
};
