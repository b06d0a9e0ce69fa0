// Builds page/main.tsx of the package in the current folder for browsers, as dist/page/main.js and main.css.
import { appendFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licencesOf } from './licences.js';

const PORTABLE = fileURLToPath(new URL('../packages/core/src/portable.ts', import.meta.url));

const { metafile } = await build({
  entryPoints: ['page/main.tsx'],
  outdir: 'dist/page',
  bundle: true,
  minify: true,
  target: 'es2022',
  jsx: 'automatic',
  jsxImportSource: 'preact',
  alias: { '@ripsaw/core/base': PORTABLE, '@ripsaw/core/expr': PORTABLE },
  metafile: true,
});
appendFileSync('dist/page/main.js', `/*\n${licencesOf(Object.keys(metafile.inputs)).replaceAll('\r', '')}*/\n`);
