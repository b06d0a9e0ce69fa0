import type { Result, RowBatches, RowsQuery, Table } from '@ripsaw/core';
import { collectResult, groupDigits } from '@ripsaw/core/base';
import { peek, watching } from './batches.ts';
import { renderCsv } from './csv.ts';
import { cutRows, type Series } from './cut-rows.ts';
import { renderJsonArray, renderJsonResult, renderNdjson, tagged } from './json.ts';
import { escapeMarkdown, renderMarkdown } from './markdown.ts';
import { measuresOf } from './measures.ts';
import { estimateNotes, tableNotes, trendNotes } from './notes.ts';
import { columnsFor, columnsForScreen } from './row-columns.ts';
import { templatesAsText } from './templates.ts';
import type { TerminalOptions } from './terminal/style.ts';

export type OutputFormat = 'table' | 'json' | 'ndjson' | 'csv' | 'markdown';

export interface RenderOptions extends Partial<TerminalOptions> {
  /** Told what the output itself has no place to say, such as that rows were left out. */
  onNote?: (note: string) => void;
}

interface ResultOptions extends RenderOptions {
  /** For the one table of a query, in a format for people. Of a `series`, the newest rows are kept. */
  maxRows?: number;
  series?: Series;
  /** For an explanation: the arguments with which `ripsaw rows` reads the same records. By default the inputs' paths. */
  rowsArguments?: string[];
}

interface RowsOptions extends RenderOptions {
  fields?: RowsQuery['fields'];
  sort?: RowsQuery['sort'];
  /** Whether the next batch may be long in coming, so that the first alone must decide the columns. */
  isLive?: boolean;
}

/** Without a list of fields, this many rows decide the columns. */
const COLUMN_SAMPLE_ROWS = 1000;
const MAX_NAMED_KEYS = 10;

const toTerminal = ({ width = Number.POSITIVE_INFINITY, color = false }: RenderOptions) => ({ width, color });

async function* renderOneTable(
  table: Table<RowBatches>,
  to: Exclude<OutputFormat, 'json'>,
  options: ResultOptions,
): AsyncGenerator<string> {
  const { columns, estimated } = table;
  const cut = await cutRows(table, options);
  let shown = 0;
  const rows = watching(cut.rows, () => shown++);
  const notes = () => [...tableNotes(table, shown), ...cut.notes];
  if (to === 'table') {
    const { renderNotes, renderTable } = await import('./terminal/table.ts');
    const shape = { columns, measures: measuresOf(table), estimated, remedy: '--to csv has all' };
    yield* renderTable(shape, rows, toTerminal(options));
    yield renderNotes([...notes(), ...estimateNotes(estimated.length > 0)], toTerminal(options));
  } else if (to === 'markdown') {
    yield* renderMarkdown(columns, rows, estimated, measuresOf(table));
    for (const note of notes()) yield `\n${note}\n`;
  } else {
    yield* to === 'csv' ? renderCsv(columns, rows) : renderNdjson(rows);
    for (const note of notes()) options.onNote?.(note);
    if (estimated.length > 0) options.onNote?.(`estimated: ${estimated.join(', ')}`);
  }
}

/** The summary's tables have different columns, so each flat format needs its own way to hold them all. */
async function* renderAllTables(
  result: Result<RowBatches>,
  to: 'ndjson' | 'csv' | 'markdown',
  options: RenderOptions,
): AsyncGenerator<string> {
  const tables = Object.entries(result.tables);
  if (to === 'markdown') {
    const accounted = Object.entries(result.lines).filter(([kind, count]) => kind === 'total' || count > 0);
    yield `Lines: ${accounted.map(([kind, count]) => `${groupDigits(count)} ${kind}`).join(', ')}\n`;
    for (const [name, table] of tables) {
      yield `\n## ${escapeMarkdown(name)}\n\n`;
      yield* renderOneTable(table, to, options);
    }
    return;
  }
  const rows = (async function* () {
    for (const [name, table] of tables) yield* tagged(name, table.rows);
  })();
  yield* to === 'csv'
    ? renderCsv([...new Set(['table', ...tables.flatMap(([, table]) => table.columns)])], rows)
    : renderNdjson(rows);
  const estimated = tables.flatMap(([name, table]) => table.estimated.map((column) => `${name}.${column}`));
  if (estimated.length > 0) options.onNote?.(`estimated: ${estimated.join(', ')}`);
}

async function renderInWords(result: Result, to: 'table' | 'markdown', options: ResultOptions): Promise<string> {
  return to === 'table'
    ? (await import('./terminal/explanation.ts')).renderExplanation(result, toTerminal(options), options.rowsArguments)
    : (await import('./explanation-markdown.ts')).renderExplanationMarkdown(result, options.rowsArguments);
}

async function* renderTemplates(
  result: Result<RowBatches>,
  to: Exclude<OutputFormat, 'json'>,
  options: RenderOptions,
): AsyncGenerator<string> {
  const { templates } = result.tables;
  if (to === 'table') yield* (await import('./terminal/templates.ts')).renderTemplates(result, toTerminal(options));
  else yield* renderOneTable(to === 'markdown' ? templatesAsText(templates) : templates, to, options);
  if (to === 'markdown') for (const note of trendNotes(templates)) yield `\n${note}\n`;
}

/** A result as pieces of text. */
export async function* renderResult(
  result: Result<RowBatches>,
  to: OutputFormat,
  options: ResultOptions = {},
): AsyncGenerator<string> {
  if (to === 'json') yield* renderJsonResult(result);
  else if (result.tables.findings && (to === 'table' || to === 'markdown'))
    yield await renderInWords(await collectResult(result), to, options);
  else if (result.tables.result) yield* renderOneTable(result.tables.result, to, options);
  else if (result.tables.templates) yield* renderTemplates(result, to, options);
  else if (to !== 'table') yield* renderAllTables(result, to, options);
  else yield (await import('./terminal/summary.ts')).renderSummary(await collectResult(result), toTerminal(options));
}

/** Records as pieces of text. */
export async function* renderRows(
  batches: RowBatches,
  to: OutputFormat,
  options: RowsOptions = {},
): AsyncGenerator<string> {
  if (to === 'ndjson') return yield* renderNdjson(batches);
  if (to === 'json') {
    yield* renderJsonArray(batches);
    return yield '\n';
  }
  const { first, all, close } = await peek(batches, options.fields ? 1 : COLUMN_SAMPLE_ROWS, options.isLive);
  const known = new Set(columnsFor(options.fields, first) ?? first.flatMap(Object.keys));
  const late = new Set<string>();
  const rows = watching(all, (row) => {
    for (const key in row) if (!known.has(key) && late.size < MAX_NAMED_KEYS) late.add(key);
  });
  const columns = [...known];
  const isFitted = to === 'table' && Number.isFinite(options.width);
  try {
    if (to === 'table')
      yield* (await import('./terminal/table.ts')).renderTable(
        {
          ...(isFitted && !options.fields ? columnsForScreen(columns, first, options.sort) : { columns }),
          isLive: options.isLive,
          followsKeys: !options.fields,
          remedy: 'choose with --fields',
        },
        rows,
        toTerminal(options),
      );
    else yield* to === 'csv' ? renderCsv(columns, rows) : renderMarkdown(columns, rows);
  } finally {
    await close();
  }
  // A fitted table gives late keys their columns.
  if (late.size > 0 && !isFitted) {
    options.onNote?.(
      `keys first seen after row ${first.length} have no column: ${[...late].join(', ')}. Name them in --fields.`,
    );
  }
}
