import type { Result } from '@ripsaw/core';
import { MINUTE } from '@ripsaw/core/base';
import { type Chart, chartValue, type Section, toExplanation } from '../explanation.ts';
import { describeInputs, shortTime } from '../figures.ts';
import { sparkline } from './charts.ts';
import { shorten, widthOf, wrap } from './fit.ts';
import { type Palette, paletteFor, type TerminalOptions } from './style.ts';

const INDENT = '  ';
const CHART_HEIGHT = 3;
/** Sentences are hard to read on longer lines. */
const TEXT_WIDTH = 110;

/** A narrow screen shows the higher of two neighbours. */
function fitted(points: Chart['points'], width: number): Chart['points'] {
  const step = Math.max(1, Math.ceil(points.length / Math.max(1, width)));
  return Array.from({ length: Math.ceil(points.length / step) }, (_, column) => {
    const some = points.slice(column * step, (column + 1) * step);
    return {
      ...some[0],
      value: Math.max(...some.map(({ value }) => value ?? 0)),
      isInside: some.some(({ isInside }) => isInside),
    };
  });
}

export function chartLines(chart: Chart, width: number, { red, dim, cyan }: Palette): string[] {
  const points = fitted(chart.points, width);
  if (points.length < 2) return [];
  const values = points.map(({ value }) => value ?? 0);
  const [from, to] = [
    points.findIndex(({ isInside }) => isInside),
    points.findLastIndex(({ isInside }) => isInside) + 1,
  ];
  const isWhole = from <= 0 && to === points.length;
  const bars = sparkline(values, CHART_HEIGHT).map((line) =>
    isWhole
      ? cyan(line.trimEnd())
      : dim(line.slice(0, from)) + red(line.slice(from, to)) + dim(line.slice(to).trimEnd()),
  );
  const scale = Date.parse(points[1].time) - Date.parse(points[0].time) >= MINUTE ? MINUTE : 0;
  const ends = [points[0], points[points.length - 1]].map(({ time }) => shortTime(time, scale));
  const [first, last] = ends[0].split(' ')[0] === ends[1].split(' ')[0] ? ends.map((end) => end.split(' ')[1]) : ends;
  const gap = points.length - first.length - last.length;
  return [
    dim(shorten(`${chart.label}, up to ${chartValue(chart, Math.max(...values))}`, width)),
    ...bars,
    dim(gap > 0 ? first + ' '.repeat(gap) + last : first),
  ];
}

function sectionLines(
  { title, sentences, chart, lead, findings, messages, command }: Section,
  width: number,
  palette: Palette,
): string[] {
  const { bold, dim, cyan } = palette;
  const text = (words: string, indent = INDENT, paint = (line: string) => line) =>
    wrap([words], ' ', Math.min(width, TEXT_WIDTH) - indent.length).map((line) => indent + paint(line));
  const drawn = chart ? chartLines(chart, width - INDENT.length, palette) : [];
  const deeper = INDENT.repeat(2);
  const blocks = [
    [...text(title, '', bold), ...sentences.flatMap((sentence) => text(sentence))],
    drawn.map((line) => INDENT + line),
    [
      ...(lead ? text(findings.length > 0 ? `${lead}:` : lead) : []),
      ...findings.flatMap(({ where, figures, also }) => [
        ...text(where, deeper, (line) => bold(cyan(line))),
        ...text(figures, deeper + INDENT),
        ...(also ? text(also, deeper + INDENT, dim) : []),
      ]),
    ],
    [
      ...(messages.length > 0 ? text('Rare messages just before it:') : []),
      ...messages.flatMap(({ time, file, text: message }) => text(`${time} ${file}: ${message}`, deeper)),
    ],
    // The terminal folds a long command, so that it can be copied whole.
    command ? [`${INDENT}${dim(`${command.purpose}:`)}`, deeper + command.text] : [],
  ];
  return blocks.filter((block) => block.length > 0).flatMap((block) => ['', ...block]);
}

export function renderExplanation(result: Result, options: TerminalOptions, rowsArguments?: string[]): string {
  const [{ width }, palette] = [options, paletteFor(options)];
  const { verdict, sections, notes } = toExplanation(result, rowsArguments);
  const { name, about: all } = describeInputs(result.inputs);
  const about = shorten(all, width - 12);
  const prose = (words: string) => wrap([words], ' ', Math.min(width, TEXT_WIDTH));
  const lines = [
    `${palette.bold(palette.cyan(shorten(name, width - widthOf(about) - 2)))}  ${palette.dim(about)}`,
    ...(verdict ? prose(verdict) : []),
    ...sections.flatMap((section) => sectionLines(section, width, palette)),
    ...(notes.length > 0 ? ['', ...notes.flatMap(prose).map(palette.dim)] : []),
  ];
  return `${lines.join('\n')}\n`;
}
