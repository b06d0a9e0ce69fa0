// Builds the package in the current folder: `node bundle.js src/index.ts [src/worker.ts]... [--layers]`.
//
// Each entry becomes one CommonJS file, which both `import` and `require` can load. Node takes about a millisecond for
// each module and ten for its ES module loader, and every run and every worker would pay that.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { licencesOf } from './licences.js';
import { writeStamped } from './stamp.js';

const FOLDER = 'dist/bundle';
const { version, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
/** What BullMQ would use if it were there: other backends, and a native helper. */
const UNUSED = ['pg', '@valkey/valkey-glide', 'msgpackr-extract'];
const INTERNAL = 'src/internal.ts';
/** With `--layers`, the internal bundle joins the index and each folder's own, because every file costs time to load. */
const hasLayers = process.argv.includes('--layers');
const entries = process.argv.slice(2).map((entry) => (entry === '--layers' ? INTERNAL : entry));

function joinLayers() {
  const indexes = ['.', ...readdirSync('src')].map((layer) => `./src/${layer}/index.ts`).filter(existsSync);
  return { contents: indexes.map((index) => `export * from '${index}';`).join('\n'), resolveDir: '.' };
}

/** Where there is an internal bundle, the index only picks from it, so that each class and cache exists once. */
const pickFromInternal = {
  name: 'pick-from-internal',
  /** @param {import('esbuild').PluginBuild} plugin */
  setup(plugin) {
    plugin.onResolve({ filter: /^\./ }, ({ importer }) =>
      importer === join(process.cwd(), 'src/index.ts') && plugin.initialOptions.outfile?.endsWith('index.cjs')
        ? { path: './internal.cjs', external: true }
        : undefined,
    );
  },
};

/** The internal bundle has all of its package's entries, so it is the only file to find and load. */
const straightToInternal = {
  name: 'straight-to-internal',
  /** @param {import('esbuild').PluginBuild} plugin */
  setup(plugin) {
    plugin.onResolve({ filter: /^@ripsaw\/(?:core(?:\/\w+)?|scheduler)$/ }, ({ path }) => ({
      path: `${path.split('/', 2).join('/')}/internal`,
      external: true,
    }));
  },
};

/** Returns the files that went in. @param {string} entry */
async function bundle(entry) {
  const outfile = join(FOLDER, `${basename(entry, '.ts')}.cjs`);
  const { metafile } = await build({
    ...(hasLayers && entry === INTERNAL ? { stdin: joinLayers() } : { entryPoints: [entry] }),
    outfile,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    // Development dependencies are bundled.
    external: [...Object.keys(dependencies), ...UNUSED],
    supported: { 'dynamic-import': false },
    define: {
      'import.meta.dirname': '__dirname',
      'import.meta.filename': '__filename',
      VERSION: JSON.stringify(version),
    },
    plugins: [straightToInternal, ...(entries.includes(INTERNAL) ? [pickFromInternal] : [])],
    metafile: true,
  });
  writeStamped(outfile, readFileSync(outfile, 'utf8'));
  return Object.keys(metafile.inputs);
}

rmSync(FOLDER, { recursive: true, force: true });
const inputs = (await Promise.all(entries.map(bundle))).flat();
const licences = licencesOf(inputs);
if (licences) writeFileSync(join(FOLDER, 'licences.txt'), licences);
// The declarations describe CommonJS too.
if (existsSync('dist/types')) writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
