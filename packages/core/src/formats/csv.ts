import { compileCells, splitCells, toRecord, unescapeCell } from '../parsing/cells.ts';
import { quotedFraming } from '../parsing/quoted-framing.ts';
import { usualColumns } from '../parsing/usual-keys.ts';
import { type FormatKind, type FormatSpec, type Reading, Rejection } from './format.ts';

/** The time is in a column of a usual name, or else in the first column of dates; its clock may have its own. */
function standardFields({ columns = [], dateColumn, clockColumn }: FormatSpec): Reading['fields'] {
  const fields = usualColumns(columns);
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
  const dialect = { columns, delimiter, dashIsNull: false, header: headerLine ?? '' };
  return {
    keys: columns,
    fields: standardFields(spec),
    parse(text) {
      // Files that were joined repeat their header.
      if (text === headerLine) return 'header';
      const cells = splitCells(text, delimiter, isPadded);
      if (cells instanceof Rejection) return cells;
      const isBlank = !spec.isLiteral && cells.length > 1 && cells.every((cell) => cell.trim() === '');
      return isBlank ? 'blank' : toRecord(columns, cells);
    },
    compile: isPadded ? undefined : (kernel, slots) => compileCells(dialect, kernel, slots),
    unescape: unescapeCell,
    framing: quotedFraming(delimiter),
    ownRows: 'keys',
  };
}

// Their settings come from table/shape.ts, which also finds where the rows start.
export const csv: FormatKind = {
  name: 'csv',
  description: 'comma, semicolon or bar separated, with a header; as spreadsheets save it too',
  build,
};
export const tsv: FormatKind = { name: 'tsv', description: 'the same, separated by tabs', build };
