import type { Result, Row } from '@ripsaw/core';
import { groupDigits, MINUTE, plural, severityOf } from '@ripsaw/core/base';
import { countClients, countVisitors, shortTime } from '../src/figures.ts';
import { humanBytes, humanDuration, percent } from '../src/units.ts';

type Figure = { label: string; value: string; detail: string; tone?: string };

const isHttp = ({ status }: Row) => Number(status) >= 100 && Number(status) < 600;

/** Which field tells how things went: the one that more records have. */
export function outcomeOf({ tables: { status, level } }: Result): 'status' | 'level' | undefined {
  const sumOf = (rows: Row[] = []) => rows.reduce((sum, row) => sum + Number(row.count), 0);
  const [statuses, levels] = [
    sumOf(status?.rows.filter(isHttp)),
    sumOf(level?.rows.filter((row) => row.level !== null)),
  ];
  return levels > statuses ? 'level' : statuses > 0 ? 'status' : undefined;
}

function errorFigure(result: Result): Figure[] {
  const { lines, tables } = result;
  const outcome = outcomeOf(result);
  if (!outcome) return [];
  const hasStatuses = outcome === 'status';
  const rows = tables[outcome].rows.filter((row) =>
    hasStatuses ? isHttp(row) && Number(row.status) >= 500 : severityOf(String(row.level)) >= severityOf('error'),
  );
  const count = rows.reduce((sum, row) => sum + Number(row.count), 0);
  const detail = `${groupDigits(count)} ${hasStatuses ? 'with status 5xx' : 'at error or above'}`;
  return [{ label: 'Errors', value: percent(count, lines.matched), detail, tone: count > 0 ? 'bad' : undefined }];
}

function figuresOf(result: Result): Figure[] {
  const { lines, tables } = result;
  const totals = tables.totals.rows[0];
  const has = (column: string) => (totals[column] ?? null) !== null;
  const duration = (column: string) =>
    `${tables.totals.estimated.includes(column) ? '~' : ''}${humanDuration(Number(totals[column]))}`;
  const [first, last] = [String(totals['min(time)']), String(totals['max(time)'])];
  const visitors = countVisitors(tables)?.replace('about ', '~');
  const figures: (Figure | false)[] = [
    { label: 'Records', value: groupDigits(lines.matched), detail: `of ${plural(lines.total, 'line')}` },
    ...errorFigure(result),
    Number(totals['distinct(ip)']) > 0 && {
      label: 'Clients',
      value: countClients(tables).replace('about ', '~'),
      detail: 'distinct addresses',
    },
    visitors !== undefined && { label: 'Visitors', value: visitors, detail: 'address and agent' },
    has('sum(bytes)') && {
      label: 'Sent',
      value: humanBytes(Number(totals['sum(bytes)'])),
      detail: `${humanBytes(Number(totals['sum(bytes)']) / lines.matched)} a record`,
    },
    has('max(duration_ms)') && {
      label: 'Duration, p95',
      value: duration('p95(duration_ms)'),
      detail: `median ${duration('p50(duration_ms)')}`,
    },
    tables.pattern && {
      label: 'Patterns',
      value: groupDigits(tables.pattern.groups),
      detail: tables.level ? 'by message and level' : 'kinds of message',
    },
    has('min(time)') && {
      label: 'Time span',
      value: humanDuration(Date.parse(last) - Date.parse(first)),
      detail: `from ${shortTime(first, MINUTE)}`,
    },
  ];
  return figures.filter((figure): figure is Figure => Boolean(figure));
}

export function Headline({ result }: { result: Result }) {
  return (
    <dl class="headline">
      {figuresOf(result).map(({ label, value, detail, tone }) => (
        <div key={label} data-figure={label}>
          <dt>{label}</dt>
          <dd class="value" data-tone={tone}>
            {value}
          </dd>
          <dd class="detail">{detail}</dd>
        </div>
      ))}
    </dl>
  );
}
