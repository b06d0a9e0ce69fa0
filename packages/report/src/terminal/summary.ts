import { stripVTControlCharacters } from 'node:util';
import type { Result, Table } from '@ripsaw/core';
import { groupDigits, severityOf } from '@ripsaw/core/engine';
import { tableNotes } from '../notes.ts';
import { cellText, harmless } from '../text.ts';
import { humanDuration, percent } from '../units.ts';
import { bar } from './charts.ts';
import { padEnd, shorten, widthOf, wrap } from './fit.ts';
import { renderHeadline } from './headline.ts';
import { renderPatterns } from './patterns.ts';
import { type Palette, paintFor, paletteFor, type TerminalOptions } from './style.ts';
import { renderTimeline } from './timeline.ts';

const MIN_WIDTH = 30;
const MAX_WIDTH = 140;
const WIDTH_WITHOUT_TERMINAL = 100;
const GUTTER = 4;
const MIN_HALF_WIDTH = 38;
/** A whole list can be long if a log misuses its field. */
const MAX_WHOLE_ROWS = 20;

const TITLES: Record<string, string> = {
  level: 'Level',
  status: 'Status',
  method: 'Method',
  pattern: 'Top patterns',
  path: 'Top paths',
  route: 'Top routes',
  slowest_routes: 'Slowest routes by p95',
  ip: 'Top clients',
  referrer: 'Top referrers',
  user_agent: 'Top user agents',
};
const WHOLE_LISTS = ['level', 'status', 'method'];

interface Canvas {
  matched: number;
  palette: Palette;
}

function renderList(name: string, table: Table, width: number, { matched, palette }: Canvas): string[] {
  if (name === 'pattern') return renderPatterns(TITLES.pattern, table, width, palette);
  const [key] = table.columns;
  const isWhole = WHOLE_LISTS.includes(name);
  const rows = isWhole ? table.rows.slice(0, MAX_WHOLE_ROWS) : table.rows;
  if (name === 'level') rows.sort((left, right) => severityOf(String(right.level)) - severityOf(String(left.level)));

  const measure = table.columns[table.columns.length - 1];
  const about = table.estimated.includes(measure) ? '~' : '';
  const entries = rows.map((row) => {
    const [value, count] = [Number(row[measure]), Number(row.count)];
    const figures =
      measure === 'count'
        ? [about + groupDigits(count), percent(count, matched)]
        : [about + humanDuration(value), `${groupDigits(count)}×`];
    return {
      key: row[key],
      label: row[key] === null ? '(none)' : harmless(cellText(row[key])) || '""',
      value,
      figures,
    };
  });

  const figureWidths = [0, 1].map((index) => Math.max(0, ...entries.map(({ figures }) => figures[index].length)));
  const room = width - figureWidths[0] - figureWidths[1] - 2;
  const longest = Math.max(0, ...entries.map(({ label }) => widthOf(shorten(label, width))));
  const leastBar = room < 24 ? 0 : Math.min(14, Math.floor(room / 6));
  const labelWidth = Math.min(longest, room - leastBar - 3);
  const barWidth = room - labelWidth - 3;
  const most = Math.max(...entries.map(({ value }) => value));

  const title = TITLES[name] ?? name;
  const notes = tableNotes(table, rows.length);
  const fitsBesideTitle = notes.join(' · ').length + title.length + 2 <= width;
  return [
    palette.bold(title) + (fitsBesideTitle && notes.length > 0 ? `  ${palette.dim(notes.join(' · '))}` : ''),
    ...(fitsBesideTitle ? [] : wrap(notes, ' · ', width).map(palette.dim)),
    ...entries.map(({ key: keyValue, label, value, figures }) => {
      const paint = keyValue === null ? palette.dim : paintFor(key, keyValue, palette);
      const shown = (paint ?? String)(padEnd(shorten(label, labelWidth), labelWidth));
      const [amount, share] = figures.map((figure, index) => figure.padStart(figureWidths[index]));
      return `${shown}  ${(paint ?? palette.cyan)(bar(value, most, barWidth))} ${amount}  ${palette.dim(share)}`;
    }),
  ];
}

function sideBySide(left: string[], right: string[], leftWidth: number): string[] {
  return Array.from({ length: Math.max(left.length, right.length) }, (_, index) => {
    const [start = '', end] = [left.at(index), right.at(index)];
    return end ? start + ' '.repeat(leftWidth + GUTTER - widthOf(stripVTControlCharacters(start))) + end : start;
  });
}

/** Routes say nothing new where no path holds an identifier. */
function repeatsPaths(name: string, { path, route }: Result['tables']): boolean {
  return name === 'route' && route.rows.every((row, index) => row.route === path?.rows[index]?.path);
}

export function renderSummary(result: Result, options: TerminalOptions): string {
  const width = Number.isFinite(options.width)
    ? Math.max(MIN_WIDTH, Math.min(MAX_WIDTH, options.width))
    : WIDTH_WITHOUT_TERMINAL;
  const { tables, lines } = result;
  const canvas = { matched: lines.matched, palette: paletteFor(options) };
  const sections = [renderHeadline(result, width, canvas.palette)];
  if (tables.time) sections.push(renderTimeline(tables.time, width, canvas.palette));

  const names = Object.keys(TITLES).filter((name) => lines.matched > 0 && tables[name] && !repeatsPaths(name, tables));
  const half = Math.floor((width - GUTTER) / 2);
  for (let name = names.shift(); name; name = names.shift()) {
    const neighbour = half >= MIN_HALF_WIDTH && WHOLE_LISTS.includes(names[0]) ? names.shift() : undefined;
    const list = renderList(name, tables[name], neighbour ? half : width, canvas);
    sections.push(neighbour ? sideBySide(list, renderList(neighbour, tables[neighbour], half, canvas), half) : list);
  }
  return `${sections
    .filter((section) => section.length > 0)
    .map((section) => section.join('\n'))
    .join('\n\n')}\n`;
}
