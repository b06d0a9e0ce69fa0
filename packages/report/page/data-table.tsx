import type { Row, Table, Value } from '@ripsaw/core';
import { cellOf, groupDigits, severityOf } from '@ripsaw/core/base';
import { useState } from 'preact/hooks';
import { amountsIn, type Measure, measuresOf } from '../src/measures.ts';
import { cellText, harmless } from '../src/text.ts';
import { humanMeasure, percent } from '../src/units.ts';
import { KeyCell, toneOf } from './cells.tsx';
import { Sparkline } from './sparkline.tsx';

interface DataTableProps {
  table: Pick<Table, 'columns' | 'rows' | 'estimated' | 'measures'>;
  /** What a count is a share of. */
  whole?: number;
  /** The rows that are shown until the reader asks for more. */
  firstRows?: number;
  /** The column that the bars measure. By default the first aggregate. */
  measured?: string;
  /** For records: no column is an aggregate, and none is cut short. */
  isRecords?: boolean;
  isDrillable?: (column: string) => boolean;
}

/** Thousands of rows at once would freeze the page. */
const MORE_ROWS = 500;

type Sort = { column: string; isAscending: boolean };

function compareValues(column: string, left: Value, right: Value): number {
  if (column === 'level') return severityOf(String(left)) - severityOf(String(right));
  if (typeof left === 'number' && typeof right === 'number') return left - right;
  return cellText(left).localeCompare(cellText(right), 'en', { numeric: true });
}

function sorted(rows: Row[], sort: Sort | undefined): Row[] {
  if (!sort) return rows;
  const { column, isAscending } = sort;
  return rows.toSorted(
    (left, right) => compareValues(column, cellOf(left, column), cellOf(right, column)) * (isAscending ? 1 : -1),
  );
}

function Figure({ measure, value, isEstimate }: { measure: Measure; value: Value; isEstimate: boolean }) {
  if (Array.isArray(value)) return <Sparkline counts={value.map(Number)} />;
  if (typeof value !== 'number')
    return <KeyCell field={measure === 'time' ? 'time' : ''} value={value} isDrillable={false} />;
  return <span title={String(value)}>{`${isEstimate ? '~' : ''}${humanMeasure(measure, value)}`}</span>;
}

export function DataTable({ table, whole, firstRows = 10, measured, isRecords = false, isDrillable }: DataTableProps) {
  const [sort, setSort] = useState<Sort>();
  const [shown, setShown] = useState(firstRows);
  const { columns, estimated } = table;
  const measures = isRecords ? new Map<string, Measure>() : measuresOf(table);
  const isFigure = (column: string) => (measures.get(column) ?? 'value') !== 'value';
  const barColumn = measured ?? amountsIn(measures)[0];
  const sizeOf = (row: Row) => (barColumn && Number(row[barColumn]) > 0 ? Number(row[barColumn]) : 0);
  const largest = table.rows.reduce((most, row) => Math.max(most, sizeOf(row)), 0);
  const keys = columns.filter((column) => !measures.has(column));
  const lengthOf = (column: string) =>
    table.rows.slice(0, 20).reduce((sum, row) => sum + cellText(cellOf(row, column)).length, 0);
  const widest = isRecords ? undefined : keys.toSorted((left, right) => lengthOf(right) - lengthOf(left))[0];
  // Two kinds of share side by side would be taken for each other.
  const hasOwnShare = columns.includes('share') || [...measures.values()].includes('share');
  const showsShare = whole !== undefined && measures.get('count') === 'count' && !hasOwnShare;
  const kindOf = (column: string) => (isFigure(column) ? 'figure' : column === widest ? 'wide' : 'narrow');
  const all = sorted(table.rows, sort);
  const more = Math.min(MORE_ROWS, all.length - shown);

  const heading = (column: string) => (
    <th
      key={column}
      scope="col"
      class={kindOf(column)}
      data-column={column}
      aria-sort={sort?.column === column ? (sort.isAscending ? 'ascending' : 'descending') : undefined}
    >
      <button
        type="button"
        onClick={() =>
          setSort({ column, isAscending: sort?.column === column ? !sort.isAscending : !isFigure(column) })
        }
      >
        {harmless(column)}
      </button>
    </th>
  );
  const cell = (row: Row, column: string) => (
    <td key={column} class={kindOf(column)} data-column={column}>
      {column === widest && largest > 0 && (
        <span
          class="bar"
          data-tone={keys.map((key) => toneOf(key, row[key])).find(Boolean)}
          style={{ width: `${(sizeOf(row) / largest) * 100}%` }}
        />
      )}
      {measures.has(column) ? (
        <Figure
          measure={measures.get(column) ?? 'value'}
          value={cellOf(row, column)}
          isEstimate={estimated.includes(column)}
        />
      ) : (
        <KeyCell
          field={column}
          value={cellOf(row, column)}
          level={column === 'pattern' && !isRecords ? row.level : undefined}
          isDrillable={isDrillable?.(column)}
        />
      )}
    </td>
  );
  return (
    <>
      <div class="scroller">
        <table class={isRecords ? 'records' : undefined}>
          <thead>
            <tr>
              {columns.map(heading)}
              {showsShare && (
                <th scope="col" class="figure share">
                  share
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {all.slice(0, shown).map((row) => (
              <tr key={row}>
                {columns.map((column) => cell(row, column))}
                {showsShare && <td class="figure share">{percent(Number(row.count), whole)}</td>}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {all.length > firstRows && (
        <button type="button" class="more" onClick={() => setShown(more > 0 ? shown + more : firstRows)}>
          {more > 0 ? `Show ${groupDigits(more)} more` : 'Show fewer'}
        </button>
      )}
    </>
  );
}
