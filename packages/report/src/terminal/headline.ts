import type { Result } from '@ripsaw/core';
import { groupDigits } from '@ripsaw/core/base';
import { countClients, countVisitors, describeInputs, shortTime, zoneOf } from '../figures.ts';
import { humanBytes, humanDuration } from '../units.ts';
import { shorten, widthOf, wrap } from './fit.ts';
import type { Palette } from './style.ts';

const LABEL_WIDTH = 10;

function describeSpan(first: string, last: string): string[] {
  const zone = zoneOf(last);
  if (first === last) return [`${shortTime(first)} ${zone}`];
  const firstZone = first.endsWith('Z') || first.endsWith(zone) ? '' : ` ${first.slice(-zone.length)}`;
  return [
    `${shortTime(first)}${firstZone}`,
    `to ${shortTime(last)} ${zone}`,
    `(${humanDuration(Date.parse(last) - Date.parse(first))})`,
  ];
}

/** Labelled figures, each as parts that may go on separate lines. */
function figures({ lines, tables }: Result): [label: string, parts: string[], separator?: string][] {
  const totals = tables.totals.rows[0];
  const others = (['filtered', 'rejected', 'blank', 'header', 'continued'] as const).filter((kind) => lines[kind] > 0);
  const accounted = [
    `${groupDigits(lines.matched)} matched`,
    ...others.map((kind) => `${groupDigits(lines[kind])} ${kind}`),
  ];
  const found: ReturnType<typeof figures> = [
    [
      'Lines',
      others.length > 0 || lines.total === 0
        ? [groupDigits(lines.total), ...accounted]
        : [groupDigits(lines.total), 'all read'],
    ],
  ];
  if (totals['min(time)'])
    found.push(['Time', describeSpan(String(totals['min(time)']), String(totals['max(time)'])), ' ']);
  if ((totals['sum(bytes)'] ?? null) !== null) found.push(['Sent', [humanBytes(Number(totals['sum(bytes)']))]]);

  if (Number(totals['distinct(ip)']) > 0) found.push(['Clients', [countClients(tables)]]);
  const visitors = countVisitors(tables);
  if (visitors) found.push(['Visitors', [visitors, 'by address and user agent']]);

  if ((totals['max(duration_ms)'] ?? null) !== null) {
    const durations = ['p50', 'p95', 'p99', 'max'].map((name) => {
      const column = `${name}(duration_ms)`;
      return `${name} ${tables.totals.estimated.includes(column) ? '~' : ''}${humanDuration(Number(totals[column]))}`;
    });
    found.push(['Duration', durations]);
  }
  return found;
}

export function renderHeadline(result: Result, width: number, palette: Palette): string[] {
  const { name, about: all } = describeInputs(result.inputs);
  const about = shorten(all, width - 12);
  return [
    `${palette.bold(palette.cyan(shorten(name, width - widthOf(about) - 2)))}  ${palette.dim(about)}`,
    '',
    ...figures(result).flatMap(([label, parts, separator = ' · ']) =>
      wrap(parts, separator, width - LABEL_WIDTH).map(
        (line, index) =>
          palette.dim((index === 0 ? label : '').padEnd(LABEL_WIDTH)) + line.replace(/[\d,]+ rejected/, palette.yellow),
      ),
    ),
  ];
}
