import type { FormatKind, FormatSpec, Reading } from '../format.ts';
import { cells, splitCells, toRecord } from '../grammar/cells.ts';
import { declare } from '../grammar/declare.ts';
import { type Parsed, Rejection } from '../parsed.ts';
import { quotedFraming } from '../quoted-framing.ts';
import { levelSources } from '../structured/level-settings.ts';
import { USUAL_KEYS, usualColumns } from '../usual-keys.ts';

/** The time is in a column of a usual name, or else in the first column of dates; its clock may have its own. */
function standardFields(spec: FormatSpec): Reading['fields'] {
  const { columns = [], dateColumn, clockColumn } = spec;
  const fields = usualColumns(columns, { ...USUAL_KEYS, level: levelSources(USUAL_KEYS.level, spec) });
  const named = fields.time?.[0].key;
  const key = named === undefined || named === clockColumn ? dateColumn : named;
  if (key === undefined) return fields;
  const isSplit =
    clockColumn !== undefined && (named === clockColumn || columns.indexOf(clockColumn) === columns.indexOf(key) + 1);
  return { ...fields, time: [{ key, append: isSplit ? [[' ', clockColumn]] : undefined }] };
}

function build(spec: FormatSpec): Reading {
  const { columns = [], delimiter = ',', headerLine } = spec;
  const isPadded = spec.variant === 'padded';
  const parse = (text: string): Parsed => {
    // Files that were joined repeat their header.
    if (text === headerLine) return 'header';
    const row = splitCells(text, delimiter, isPadded);
    if (row instanceof Rejection) return row;
    const isBlank = !spec.isLiteral && row.length > 1 && row.every((cell) => cell.trim() === '');
    return isBlank ? 'blank' : toRecord(columns, row);
  };
  return declare({
    grammar: cells({ columns, delimiter, isPadded, dashIsNull: false, header: headerLine ?? '' }, parse),
    keys: columns,
    fields: standardFields(spec),
    framing: quotedFraming(delimiter),
    ownRows: 'keys',
  });
}

// Its settings come from table/shape.ts, which also finds where the rows start.
export const csv: FormatKind = {
  name: 'csv',
  description: 'comma, semicolon or bar separated, with a header; as spreadsheets save it too',
  samples: [
    {
      spec: { columns: ['time', 'level', 'url', 'status', 'message'], headerLine: 'time,level,url,status,message' },
      header: 'time,level,url,status,message',
      records: [
        '2025-03-04T10:00:00Z,info,/cart?id=7,200,',
        '2025-03-04T10:00:01Z,error,/pay,502,"card ""4242"", declined"',
      ],
    },
    {
      spec: { columns: ['date', 'item', 'price'], delimiter: ';', variant: 'padded', dateColumn: 'date' },
      header: 'date; item; price',
      records: ['04.03.2025 10:00; saw; 12,50', '05.03.2025 9:05; "plane; small"; 1.250,00'],
    },
  ],
  build,
};
