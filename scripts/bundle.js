// Builds the package in the current folder: `node bundle.js src/index.ts [src/worker.ts]...`.
//
// Each entry becomes one CommonJS file, which both `import` and `require` can load. Node takes about a millisecond for
// each module and ten for its ES module loader, and every run and every worker would pay that.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { writeStamped } from './stamp.js';

const FOLDER = 'dist/bundle';
const { version, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = process.argv.slice(2);

/** Where there is an engine, the index only picks from it, so that each class and cache exists once. */
const pickFromEngine = {
  name: 'pick-from-engine',
  /** @param {import('esbuild').PluginBuild} plugin */
  setup(plugin) {
    plugin.onResolve({ filter: /^\./ }, ({ importer }) =>
      importer === join(process.cwd(), 'src/index.ts') && plugin.initialOptions.outfile?.endsWith('index.cjs')
        ? { path: './engine.cjs', external: true }
        : undefined,
    );
  },
};

/** Returns the files that went in. @param {string} entry */
async function bundle(entry) {
  const outfile = join(FOLDER, `${basename(entry, '.ts')}.cjs`);
  const { metafile } = await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    // Development dependencies are bundled.
    external: Object.keys(dependencies),
    supported: { 'dynamic-import': false },
    define: {
      'import.meta.dirname': '__dirname',
      'import.meta.filename': '__filename',
      VERSION: JSON.stringify(version),
    },
    plugins: entries.includes('src/engine.ts') ? [pickFromEngine] : [],
    metafile: true,
  });
  writeStamped(outfile, readFileSync(outfile, 'utf8'));
  return Object.keys(metafile.inputs);
}

/** @param {string} library */
function licenceOf(library) {
  const name = readdirSync(library).find((file) => /^licen[cs]e/i.test(file));
  if (!name) throw new Error(`${library} has no licence file`);
  return `${library.split('node_modules/').at(-1)}\n\n${readFileSync(join(library, name), 'utf8')}`;
}

rmSync(FOLDER, { recursive: true, force: true });
const inputs = (await Promise.all(entries.map(bundle))).flat();
const libraries = new Set(inputs.flatMap((input) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
if (libraries.size > 0) writeFileSync(join(FOLDER, 'licences.txt'), [...libraries].map(licenceOf).join('\n\n'));
// The declarations describe CommonJS too.
if (existsSync('dist/types')) writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
