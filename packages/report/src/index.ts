export { toCommand } from './command.ts';
export type { Series } from './cut-rows.ts';
export { renderHtml } from './html/document.ts';
export { PAGE_ROWS } from './html/page-rows.ts';
export { type OutputFormat, type RenderOptions, renderResult, renderRows } from './render.ts';
export { columnsFor } from './row-columns.ts';
export { templatesForPage } from './templates.ts';
export { harmless } from './text.ts';
export { humanAggregate, humanBytes, humanDuration } from './units.ts';
