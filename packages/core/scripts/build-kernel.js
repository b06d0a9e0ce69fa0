import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { INITIAL_PAGES, MAX_PAGES } from '../dist/kernel/layout.js';

// Warning 112 is about vectors that cross to JavaScript; none do.
const flags = `assembly/index.ts --outFile kernel.wasm -O3 --noAssert --debug --use abort= --runtime minimal
  --disableWarning 112
  --enable simd,threads --importMemory --sharedMemory --initialMemory ${INITIAL_PAGES} --maximumMemory ${MAX_PAGES}`;

/** @type {Uint8Array} */
let compiled = new Uint8Array();
const { error } = await asc.main(flags.split(/\s+/), {
  stderr: process.stderr,
  writeFile(_name, contents) {
    if (typeof contents !== 'string') compiled = contents;
  },
});
if (error) process.exit(1);

// V8 does not inline WebAssembly calls on Node 20, so small helpers are inlined here, loops and all.
const kernel = binaryen.readBinary(compiled);
const features = /** @type {const} */ ([
  'SIMD128',
  'Atomics',
  'BulkMemory',
  'BulkMemoryOpt',
  'SignExt',
  'NontrappingFPToInt',
  'MutableGlobals',
]);
kernel.setFeatures(features.reduce((all, name) => all | binaryen.Features[name], 0));
binaryen.setOptimizeLevel(3);
binaryen.setShrinkLevel(0);
binaryen.setDebugInfo(true);
binaryen.setAlwaysInlineMaxSize(200);
kernel.optimize();

mkdirSync('dist', { recursive: true });
writeFileSync('dist/kernel.wasm', kernel.emitBinary());
