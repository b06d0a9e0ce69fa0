import type { Result, Table } from '@ripsaw/core';
import { useMemo } from 'preact/hooks';
import { filesIn, repeatsPaths } from '../src/figures.ts';
import type { ReportData } from '../src/html/document.ts';
import { amountsIn, measuresOf, soleAggregateIn } from '../src/measures.ts';
import { estimateNotes, tableNotes, trendNotes } from '../src/notes.ts';
import { Lines, Notices, noticesOf } from './accounting.tsx';
import { Card } from './card.tsx';
import { DataTable } from './data-table.tsx';
import { ExplanationView } from './explanation-view.tsx';
import { Headline, outcomeOf } from './headline.tsx';
import { timeColumnOf, toTimeline } from './series.ts';
import { TimeChart } from './time-chart.tsx';

interface ChartCardProps {
  title: string;
  table: Table;
  tz: string;
}

const notesOf = (table: Table, remedy?: string) => [
  ...tableNotes(table, table.rows.length, remedy),
  ...estimateNotes(table.estimated.length > 0),
];

/** Percentiles are drawn together. Of other aggregates only the first is, because their units differ. */
function ChartCard({ title, table, tz }: ChartCardProps) {
  const timeline = useMemo(() => {
    const [measures, time] = [measuresOf(table), timeColumnOf(table)];
    const aggregates = amountsIn(measures);
    const keys = table.columns.filter((column) => column !== time && !measures.has(column));
    if (aggregates.length === 0 || keys.length > 1) return undefined;
    const percentiles = aggregates.filter((column) => soleAggregateIn(column)?.kind === 'pNN');
    const areAlike = new Set(percentiles.map((column) => soleAggregateIn(column)?.field)).size === 1;
    const drawn = keys.length === 0 && percentiles.length > 1 && areAlike ? percentiles : aggregates.slice(0, 1);
    return toTimeline(table, drawn, keys[0]);
  }, [table]);
  if (!timeline) return null;
  if (table.groups > table.rows.length)
    return (
      <Card title={title}>
        <p class="none">A chart would mislead, because rows were left out. Take a wider bucket or fewer keys.</p>
      </Card>
    );
  const isEstimate = table.estimated.includes(timeline.column);
  return (
    <Card
      title={title}
      notes={[
        `per ${table.bucket}`,
        tz,
        ...(timeline.leftOut ? [`${timeline.leftOut} more not drawn`] : []),
        ...estimateNotes(isEstimate),
      ]}
    >
      <TimeChart timeline={timeline} tz={tz} isEstimate={isEstimate} />
    </Card>
  );
}

/** Tables of short values, which fit three in a row, and tables of long ones. */
const SHORT_LISTS = {
  status: 'Status',
  level: 'Level',
  method: 'Method',
  ip: 'Clients',
  browser: 'Browsers',
  os: 'Systems',
};
const FAILURE_LISTS = { failing_routes: 'Failing routes', not_found: 'Paths not found' };
const LONG_LISTS = {
  path: 'Paths',
  route: 'Routes',
  slowest_routes: 'Slowest routes',
  referrer: 'Referrers',
  user_agent: 'User agents',
};

function Summary({ result, tz }: { result: Result; tz: string }) {
  const { tables, lines } = result;
  const present = (lists: Record<string, string>) =>
    Object.entries(lists).filter(([name]) => tables[name] && !repeatsPaths(name, tables));
  const [short, long] = [present(SHORT_LISTS), present(LONG_LISTS)];
  const list = ([name, title]: [string, string], span: 2 | 3 | 6) => (
    <Card
      key={name}
      title={title}
      span={span}
      notes={[...(name === 'failing_routes' ? ['5xx'] : []), ...notesOf(tables[name])]}
    >
      {name === 'slowest_routes' ? (
        <DataTable table={tables[name]} measured="p95(duration_ms)" />
      ) : (
        <DataTable table={tables[name]} whole={lines.matched} />
      )}
    </Card>
  );
  /** The cards of a row share it evenly. */
  const inRows = (lists: [string, string][], perRow: number) =>
    lists.map((one, index) => {
      const inRow = Math.min(perRow, lists.length - Math.floor(index / perRow) * perRow);
      return list(one, (6 / inRow) as 2 | 3 | 6);
    });
  const timeline = tables[`time_by_${outcomeOf(result)}`] ?? tables.time;
  const files = filesIn(tables);
  const firstRow = short.length === 4 ? 2 : 3;
  return (
    <>
      <Headline result={result} />
      {timeline && <ChartCard title="Timeline" table={timeline} tz={tz} />}
      {tables.latency && <ChartCard title="Duration" table={tables.latency} tz={tz} />}
      {files && (
        <Card title="Files" notes={notesOf(files)}>
          {/* A record's own `file` would be tested, where it has one. */}
          <DataTable table={files} isDrillable={() => false} />
        </Card>
      )}
      {inRows(present(FAILURE_LISTS), 2)}
      {tables.pattern && (
        <Card title="Patterns" notes={[...(tables.level ? ['errors first'] : []), ...notesOf(tables.pattern)]}>
          <DataTable table={tables.pattern} />
        </Card>
      )}
      {inRows(short.slice(0, firstRow), 3)}
      {inRows(long, 2)}
      {inRows(short.slice(firstRow), 3)}
    </>
  );
}

const FIRST_RESULT_ROWS = 20;
const FIRST_TEMPLATES = 50;

/** A result of any kind: the summary, an explanation, templates, one table, or records under the name `rows`. */
export function ResultView({ result, tz, rowsArguments }: Omit<ReportData, 'command'>) {
  const { result: table, rows, templates } = result.tables;
  const content = () => {
    if (result.lines.matched === 0) return <p class="card empty">No record matches.</p>;
    if (result.tables.findings) return <ExplanationView result={result} tz={tz} rowsArguments={rowsArguments} />;
    if (rows)
      return (
        <Card title="Records" notes={notesOf(rows, `--limit ${rows.groups} shows all`)}>
          <DataTable table={rows} firstRows={100} isRecords />
        </Card>
      );
    if (templates)
      return (
        <Card title="Templates" notes={[...trendNotes(templates), tz, ...notesOf(templates)]}>
          <DataTable table={templates} whole={result.lines.matched} firstRows={FIRST_TEMPLATES} />
        </Card>
      );
    if (!table) return <Summary result={result} tz={tz} />;
    return (
      <>
        {table.bucket && <ChartCard title="Timeline" table={table} tz={tz} />}
        <Card title="Result" notes={notesOf(table)}>
          <DataTable
            table={table}
            whole={result.lines.matched}
            firstRows={FIRST_RESULT_ROWS}
            isDrillable={(column) => column !== 'time'}
          />
        </Card>
      </>
    );
  };
  return (
    <div class="grid">
      <Notices notices={noticesOf(result)} />
      {content()}
      <Lines accounting={result} />
    </div>
  );
}
