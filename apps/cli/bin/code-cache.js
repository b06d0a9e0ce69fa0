// Compiling Ripsaw's JavaScript takes longer than summarising a small log, so the build saves V8's bytecode for each
// bundle. V8 refuses bytecode from another version of itself, and then compiles as usual.
const { existsSync, readFileSync, realpathSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { dirname, join, resolve } = require('node:path');
const { Script } = require('node:vm');

/** The last line of a bundle has a hash of its text. V8 itself compares only the length. */
const STAMP = /\n\/\/ ripsaw bundle (\w+)\n$/;

/** By file. @type {Map<string, { module: { exports: unknown }, script: Script, cachePath: string }>} */
const loaded = new Map();

/** @param {string} path */
function readIfThere(path) {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/**
 * Node's own search for a package's exports first loads its module resolver, which takes some milliseconds.
 * Undefined where the links are not pnpm's, as while npm builds from git.
 * @param {string} name @param {string} folder
 */
function bundleNamed(name, folder) {
  const [, ownPackage, entry = 'index'] = /^(@ripsaw\/\w+)(?:\/(\w+))?$/.exec(name) ?? [];
  const path = ownPackage ? `../../node_modules/${ownPackage}/dist/bundle/${entry}.cjs` : name;
  return existsSync(resolve(folder, path)) ? realpathSync.native(resolve(folder, path)) : undefined;
}

/** Like `require`, for a bundle and the bundles that it requires. @param {string} filename */
function load(filename) {
  const known = loaded.get(filename);
  if (known) return known.module.exports;
  // Bundles are ASCII, which is quicker to read as Latin-1.
  const source = readFileSync(filename, 'latin1');
  const hash = STAMP.exec(source.slice(-100))?.[1];
  if (!hash) return require(filename);

  const cachePath = join(__dirname, `../dist/bundle/${hash}.bytecode`);
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${source}})`;
  const script = new Script(wrapped, { filename, cachedData: readIfThere(cachePath) });
  const module = { exports: {} };
  loaded.set(filename, { module, script, cachePath });
  const usual = createRequire(filename);
  /** Resolving takes long even the second time. @type {Map<string, unknown>} */
  const required = new Map();
  const own = (/** @type {string} */ name) => {
    if (!required.has(name))
      required.set(
        name,
        /^@ripsaw\/|\.cjs$/.test(name)
          ? load(bundleNamed(name, dirname(filename)) ?? usual.resolve(name))
          : usual(name),
      );
    return required.get(name);
  };
  // The flag parser loads this at once. It brings all of networking along, and only the pager needs it.
  required.set('node:child_process', new Proxy({}, { get: (_, key) => usual('node:child_process')[key] }));
  script.runInThisContext()(module.exports, own, module, filename, dirname(filename));
  return module.exports;
}

exports.loadCommand = () => load(join(__dirname, '../dist/bundle/main.cjs'));
exports.loadWorker = () => load(join(__dirname, '../dist/bundle/worker.cjs'));

/** It holds the functions that have run so far. */
exports.saveCodeCache = () => {
  for (const { script, cachePath } of loaded.values()) writeFileSync(cachePath, script.createCachedData());
};
