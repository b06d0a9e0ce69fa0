import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Result } from '@ripsaw/core';
import { describeInputs } from '../figures.ts';

/** What a report's page is drawn from. */
export interface ReportData {
  result: Result;
  /** The command that made it. */
  command?: string;
  /** For an explanation: the arguments with which `ripsaw rows` reads the same records. */
  rowsArguments?: string[];
  tz: string;
}

// The same folder whether this module runs from src/ or from the bundle.
const built = (name: string) => readFileSync(join(import.meta.dirname, '../../dist/page', name), 'utf8');

const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** One file that needs no other. Its policy lets only its own script and style run, and lets nothing be fetched. */
export async function renderHtml(data: ReportData): Promise<string> {
  // Loading it takes milliseconds, which other outputs must not pay.
  const { createHash } = await import('node:crypto');
  const hashOf = (text: string) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const [script, style] = [built('main.js'), built('main.css')];
  const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}; img-src data:; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${escapeHtml(describeInputs(data.result.inputs).name)} · Ripsaw</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This report is drawn by a script of its own. Its figures are in the page's source, as JSON.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
