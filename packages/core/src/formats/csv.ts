import { compileCells, quotedFraming, splitCells, toRecord, unescapeCell } from '../parsing/cells.ts';
import { usualColumns } from '../parsing/usual-keys.ts';
import { type FormatKind, type FormatSpec, type Reading, Rejection } from './format.ts';

/** A table may keep its date and its clock reading in two columns. */
function withSplitTime(fields: Reading['fields'], columns: string[], variant?: string): Reading['fields'] {
  const [date, time] = ['date', 'time'].map((name) => columns.find((column) => column.toLowerCase() === name));
  return date && time && variant?.includes('split-time')
    ? { ...fields, time: [{ key: date, append: [[' ', time]] }] }
    : fields;
}

function build({ columns = [], delimiter = ',', headerLine, variant }: FormatSpec): Reading {
  const isPadded = variant?.includes('padded') ?? false;
  const dialect = { columns, delimiter, dashIsNull: false, header: headerLine ?? '' };
  return {
    keys: columns,
    fields: withSplitTime(usualColumns(columns), columns, variant),
    parse(text) {
      // Files that were joined repeat their header.
      if (text === headerLine) return 'header';
      const cells = splitCells(text, delimiter, isPadded);
      if (cells instanceof Rejection) return cells;
      return cells.length > 1 && cells.every((cell) => cell.trim() === '') ? 'blank' : toRecord(columns, cells);
    },
    compile: isPadded ? undefined : (kernel, slots) => compileCells(dialect, kernel, slots),
    unescape: unescapeCell,
    framing: quotedFraming(delimiter),
    ownRows: 'keys',
  };
}

// Their settings come from table-shape.ts, which also finds where the rows start.
export const csv: FormatKind = {
  name: 'csv',
  description: 'comma, semicolon or bar separated, with a header; as spreadsheets save it too',
  build,
};
export const tsv: FormatKind = { name: 'tsv', description: 'the same, separated by tabs', build };
