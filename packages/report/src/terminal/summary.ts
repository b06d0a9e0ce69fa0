import { stripVTControlCharacters } from 'node:util';
import type { Result, Table } from '@ripsaw/core';
import { severityOf } from '@ripsaw/core/base';
import { filesIn, repeatsPaths } from '../figures.ts';
import { renderFiles } from './files.ts';
import { widthOf } from './fit.ts';
import { renderHeadline } from './headline.ts';
import { type Canvas, renderLongList, renderShortList } from './list.ts';
import { renderPatterns } from './patterns.ts';
import { paletteFor, type TerminalOptions } from './style.ts';
import { renderTimeline } from './timeline.ts';

const MIN_WIDTH = 30;
const MAX_WIDTH = 140;
const WIDTH_WITHOUT_TERMINAL = 100;
const GUTTER = 4;
const MIN_HALF_WIDTH = 36;
/** A whole list can be long if a log misuses its field. */
const MAX_SHORT_LIST_ROWS = 20;

const LONG_LISTS: Record<string, string> = {
  failing_routes: 'Failing routes',
  not_found: 'Paths not found',
  path: 'Top paths',
  route: 'Top routes',
  slowest_routes: 'Slowest routes by p95',
  ip: 'Top clients',
  referrer: 'Top referrers',
  user_agent: 'Top user agents',
};

type Section = string[];

const stacked = (sections: Section[]): Section =>
  sections
    .filter((section) => section.length > 0)
    .flatMap((section, index) => (index > 0 ? ['', ...section] : section));

function sideBySide(left: Section, right: Section, leftWidth: number): Section {
  return Array.from({ length: Math.max(left.length, right.length) }, (_, index) => {
    const [start = '', end] = [left.at(index), right.at(index)];
    return end ? start + ' '.repeat(leftWidth + GUTTER - widthOf(stripVTControlCharacters(start))) + end : start;
  });
}

/** Status on the left, level and method on the right. */
function renderShortLists({ status, level, method }: Result['tables'], width: number, canvas: Canvas): Section {
  const half = Math.floor((width - GUTTER) / 2);
  const listWidth = half >= MIN_HALF_WIDTH ? half : width;
  const render = (title: string, table?: Table) =>
    table
      ? renderShortList(title, { ...table, rows: table.rows.slice(0, MAX_SHORT_LIST_ROWS) }, listWidth, canvas)
      : [];
  const bySeverity = level && {
    ...level,
    rows: level.rows.toSorted((left, right) => severityOf(String(right.level)) - severityOf(String(left.level))),
  };
  const left = render('Status', status);
  const right = stacked([render('Level', bySeverity), render('Method', method)]);
  return listWidth === half && left.length > 0 ? sideBySide(left, right, half) : stacked([left, right]);
}

export function renderSummary(result: Result, options: TerminalOptions): string {
  const width = Number.isFinite(options.width)
    ? Math.max(MIN_WIDTH, Math.min(MAX_WIDTH, options.width))
    : WIDTH_WITHOUT_TERMINAL;
  const { matched } = result.lines;
  const tables = matched > 0 ? result.tables : {};
  const palette = paletteFor(options);
  const longLists = Object.entries(LONG_LISTS).filter(([name]) => tables[name] && !repeatsPaths(name, tables));
  const files = filesIn(tables);
  const sections = [
    renderHeadline(result, width, palette),
    tables.time ? renderTimeline(tables, width, palette) : [],
    files ? renderFiles(files, width, palette) : [],
    renderShortLists(tables, width, { matched, palette }),
    tables.pattern ? renderPatterns('Top patterns', tables.pattern, width, palette) : [],
    ...longLists.map(([name, title]) => renderLongList(title, tables[name], width, { matched, palette })),
  ];
  return `${stacked(sections).join('\n')}\n`;
}
