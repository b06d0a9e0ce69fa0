import type { Row } from '@ripsaw/core';
import { plural } from '@ripsaw/core/base';
import { Card, DataTable, harmless } from '@ripsaw/report/page';
import { useState } from 'preact/hooks';
import { linkTo } from './client.ts';
import { filtersOf, SHOWN_RECORDS } from './questions.ts';
import type { View } from './view.ts';

interface RecordsProps {
  view: View;
  records: Row[];
  lines: string[];
  /** A dropped file is not on the server, so it cannot be exported from there. */
  canExport: boolean;
}

const EXPORTS = { raw: 'Log', ndjson: 'NDJSON', json: 'JSON', csv: 'CSV' };

/** Nested keys become the dotted names that a filter takes. */
function flattened(record: Row, prefix = ''): [string, Row[string]][] {
  return Object.entries(record).flatMap(([key, value]): [string, Row[string]][] =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? flattened(value, `${prefix}${key}.`)
      : [[prefix + key, value]],
  );
}

function Lines({ lines }: { lines: string[] }) {
  return (
    <ol class="lines">
      {lines.map((line, index) => (
        <li key={index}>{line.replace(/\r$/, '').replace(/[^\t]+/g, harmless)}</li>
      ))}
    </ol>
  );
}

export function NewLines({ lines }: { lines: string[] }) {
  if (lines.length === 0) return <p class="card empty">Waiting for new lines.</p>;
  return (
    <Card title="New lines" notes={['newest first']}>
      <Lines lines={lines.toReversed()} />
    </Card>
  );
}

export function Records({ view, records, lines, canExport }: RecordsProps) {
  const [showsLines, setShowsLines] = useState(true);
  if (records.length === 0) return <p class="card empty">No record matches.</p>;
  const pairs = records.map((record) => flattened(record));
  const columns = [...new Set(pairs.flat().flatMap(([key, value]) => (value === null ? [] : key)))];
  const table = { columns, rows: pairs.map((some) => Object.fromEntries(some)), estimated: [] };
  return (
    <Card
      title="Matching records"
      notes={[records.length < SHOWN_RECORDS ? plural(records.length, 'record') : `the first ${SHOWN_RECORDS}`]}
    >
      <div class="actions">
        <button type="button" class="button" onClick={() => setShowsLines(!showsLines)}>
          {showsLines ? 'Show fields' : 'Show as logged'}
        </button>
        {canExport && <span>Export all as</span>}
        {canExport &&
          Object.entries(EXPORTS).map(([to, label]) => (
            <a key={to} class="button" href={linkTo('rows', { ...filtersOf(view), input: view.input, to })} download>
              {label}
            </a>
          ))}
      </div>
      {showsLines ? (
        <Lines lines={lines} />
      ) : (
        <DataTable table={table} firstRows={SHOWN_RECORDS} isRecords isDrillable={(column) => column !== 'time'} />
      )}
    </Card>
  );
}
