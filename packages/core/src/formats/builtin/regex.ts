import { usageError } from '../../base/errors.ts';
import { NUMERIC_FIELDS } from '../fields/sources.ts';
import { NUMBER } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import { keysOf } from '../grammar/analysis.ts';
import { declare } from '../grammar/declare.ts';
import { regexToken } from '../regex/token.ts';
import { usualColumns } from '../usual-keys.ts';

const RECORDS = ['1741082400 WARN 503 the queue has 9120 jobs', '1741082401 INFO 200 added item 1204 to cart 7'];

export const regex: FormatKind = {
  name: 'regex',
  description: 'a regular expression whose named groups are fields, given with --regex',
  samples: [
    { spec: { source: String.raw`^(?<time>\d+) (?<level>[A-Z]+) (?<status>\d{3}) (?<message>.*)` }, records: RECORDS },
    {
      spec: { source: String.raw`\b(?<level>WARN|INFO)(?= \d)(?: (?<status>5\d\d))?.*?(?<last>\w+)$` },
      records: RECORDS,
    },
  ],
  build({ source = '' }) {
    const grammar = regexToken(source);
    const keys = [...keysOf(grammar).named.keys()];
    if (keys.length === 0) throw usageError('The regular expression has no named group, such as (?<status>\\d+).');
    const fields = usualColumns(keys);
    for (const field of NUMERIC_FIELDS)
      if (fields[field] && !fields[field][0].convert) Object.assign(fields[field][0], NUMBER);
    return declare({ grammar, fields, backtrackingRegex: grammar.backtracks ? source : undefined });
  },
};
