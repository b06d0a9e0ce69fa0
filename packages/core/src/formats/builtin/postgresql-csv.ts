import { readWholeStamp } from '../../base/time/stamp.ts';
import { fromMilliseconds } from '../fields/numbers.ts';
import { LEVEL } from '../fields/types.ts';
import type { FormatKind, FormatSpec, Reading } from '../format.ts';
import { cells, splitCells, toRecord } from '../grammar/cells.ts';
import { declare } from '../grammar/declare.ts';
import { Rejection } from '../parsed.ts';
import { quotedFraming } from '../quoted-framing.ts';

/** Named as in PostgreSQL's text log. Version 9 added `application`, 13 the next, and 14 the last two. */
const COLUMNS = `time user database pid connection_from session_id session_line_num command_tag session_start_time
virtual_transaction_id transaction_id level sqlstate message detail hint internal_query internal_query_pos context
statement query_pos location application backend_type leader_pid query_id`;

const columnsOf = (count?: number) => COLUMNS.split(/\s/).slice(0, count);

const ROW = /^(\d{4}-[\d-]+ [\d:.]+ [^,\s]+),(?:"[^"]*")?,(?:"[^"]*")?,\d*,(?:"[^"]*")?,[\da-f]+\.[\da-f]+,\d+,/;

const toAddress = (from: string) => (from === '[local]' ? null : from.replace(/:\d+$/, ''));
const withoutZone = (stamp: string) => (readWholeStamp(stamp) ? stamp : stamp.replace(/ \S+$/, ''));

function toDuration(message: string) {
  const took = /^duration: ([\d.]+) ms/.exec(message)?.[1];
  return took === undefined ? null : fromMilliseconds(took);
}

const toStatement = (message: string) =>
  /^(?:duration: [\d.]+ ms +)?(?:statement|(?:execute|parse|bind) [^\n]*?): (.+)/s.exec(message)?.[1] ?? null;

function build({ columns = columnsOf(), variant }: FormatSpec): Reading {
  const parse = (text: string) => {
    const row = splitCells(text, ',');
    return row instanceof Rejection ? row : toRecord(columns, row);
  };
  return declare({
    grammar: cells({ columns, delimiter: ',', isPadded: false, dashIsNull: false, header: '' }, parse),
    fields: {
      time: [variant === 'rare-zone' ? { key: 'time', convert: withoutZone } : { key: 'time' }],
      level: [{ key: 'level', ...LEVEL }],
      ip: [{ key: 'connection_from', convert: toAddress }],
      duration_ms: [{ key: 'message', convert: toDuration }],
      statement: [{ key: 'statement' }, { key: 'message', convert: toStatement }],
    },
    shownFields: ['detail', 'hint', 'context', 'statement'],
    framing: quotedFraming(','),
  });
}

export const postgresqlCsv: FormatKind = {
  name: 'postgresql-csv',
  description: "PostgreSQL's csvlog",
  samples: [
    {
      records: [
        '2025-03-04 10:00:00.123 UTC,"shop","orders",812,"192.0.2.17:51234",67c6cea0.32c,3,"SELECT",2025-03-04 09:59:00 UTC,3/41,0,LOG,00000,"duration: 1204.512 ms  statement: SELECT id FROM carts",,,,,,,,,"psql","client backend",,0',
        '2025-03-04 10:00:01.004 UTC,"ann","orders",813,"[local]",67c6cea1.32d,1,"SELECT",2025-03-04 09:59:30 UTC,4/7,0,ERROR,42P01,"relation ""cart"" does not exist",,,,,,"SELECT * FROM cart",15,,"","client backend",,0',
      ],
    },
  ],
  propose({ text, isNamed }) {
    const stamp = text[4] === '-' ? ROW.exec(text)?.[1] : undefined;
    if (stamp === undefined) return isNamed ? { columns: columnsOf() } : undefined;
    const bytes = Buffer.from(`${text}\n`);
    const first = splitCells(bytes.toString('utf8', 0, quotedFraming(',').splitter(bytes)(0)).trimEnd(), ',');
    const count = first instanceof Rejection ? undefined : first.length;
    if (!isNamed && count !== undefined && ![22, 23, 24, 26].includes(count)) return undefined;
    return { columns: columnsOf(count), variant: readWholeStamp(stamp) ? undefined : 'rare-zone' };
  },
  build,
};
