export { type OutputFormat, type RenderOptions, renderResult, renderRows } from './render.ts';
export { harmless } from './text.ts';
export { humanBytes, humanDuration } from './units.ts';
