import { changesIn } from '../directives.ts';
import { NUMBER } from '../fields/types.ts';
import type { FormatKind, FormatSpec, Reading } from '../format.ts';
import { cells, toRecord } from '../grammar/cells.ts';
import { declare } from '../grammar/declare.ts';
import { type Parsed, Rejection } from '../parsed.ts';

const VERSION_2 =
  'version account-id interface-id srcaddr dstaddr srcport dstport protocol packets bytes start end action log-status';
const VERSION_2_ROW = /^2 (?:\d+|unknown) eni-\w+(?: \S+){7} \d{10} \d{10} [A-Z-]+ [A-Z]+\s*$/;
const NUMBERS = /^(?:version|(?:src|dst)port|protocol|packets.*|bytes|start|end|tcp-flags|traffic-path)$/;

/** The owner of a flow log chooses its fields and their order, and AWS keeps adding new ones. */
function columnsOf(line: string): string[] | undefined {
  if (!/^[a-z][a-z\d-]*(?: [a-z][a-z\d-]*)+\s*$/.test(line.slice(0, 4096))) return undefined;
  const names = line.trimEnd().split(' ');
  const known = names.filter((name) => VERSION_2.split(' ').includes(name) || /-(?:id|\w+addr)$/.test(name));
  const isTelling = names.some((name) => /^(?:(?:pkt-)?(?:src|dst)addr|interface-id|log-status)$/.test(name));
  return isTelling && known.length * 3 > names.length ? names : undefined;
}

function parseRow(columns: string[], text: string): Parsed {
  const row = text.split(' ').filter(Boolean);
  if (row.join() === columns.join()) return 'header';
  const record = toRecord(
    columns,
    row.map((cell) => (cell === '-' ? '' : cell)),
  );
  return record instanceof Rejection
    ? new Rejection(
        `expected the ${columns.length} fields from ${columns[0]} to ${columns.at(-1)}, found ${row.length}`,
      )
    : record;
}

function afterHeader(spec: FormatSpec, line: string): FormatSpec {
  const columns = columnsOf(line);
  return columns ? { ...spec, columns } : spec;
}

function build(spec: FormatSpec): Reading {
  const { columns = VERSION_2.split(' ') } = spec;
  const from = (...keys: string[]) => keys.filter((key) => columns.includes(key)).map((key) => ({ key }));
  const standard = Object.entries({ time: from('start', 'end'), ip: from('srcaddr', 'pkt-srcaddr') });
  const dialect = { columns, delimiter: ' ', isPadded: true, dashIsNull: true, isUnquoted: true, header: columns[0] };
  return declare({
    grammar: cells(dialect, (text) => parseRow(columns, text)),
    keys: columns,
    fields: Object.fromEntries([
      ...standard.filter(([, sources]) => sources.length > 0),
      ...columns.filter((key) => NUMBERS.test(key)).map((key) => [key, [{ key, ...NUMBER }]]),
    ]),
    // Each file has a header, and files are often joined.
    changes: (block) => changesIn(block, spec, 'addr', afterHeader),
  });
}

const CUSTOM = 'start vpc-id pkt-srcaddr dstaddr dstport bytes flow-direction';

export const vpcFlow: FormatKind = {
  name: 'vpc-flow',
  description: 'AWS VPC flow logs: any fields under a header, or version 2 without one',
  samples: [
    {
      records: [
        '2 111122223333 eni-0a1b2c3d 192.0.2.17 10.0.0.1 51234 443 6 12 5120 1741082400 1741082460 ACCEPT OK',
        '2 111122223333 eni-0a1b2c3d - - - - - - - 1741082460 1741082520 - NODATA',
      ],
    },
    {
      spec: { columns: CUSTOM.split(' ') },
      header: CUSTOM,
      records: ['1741082400 vpc-4d5e6f 2001:db8::1 2001:db8::5 22 180 ingress'],
    },
  ],
  propose({ text, lines, isNamed }) {
    const columns = columnsOf(text.slice(0, 4096).trimStart().split('\n', 1)[0]);
    if (columns) return { columns };
    return isNamed || lines.filter((line) => VERSION_2_ROW.test(line)).length * 2 > lines.length ? {} : undefined;
  },
  build,
};
