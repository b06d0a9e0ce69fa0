import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

// Warning 112 is about vectors that cross to JavaScript; none do.
const flags = `assembly/index.ts --outFile kernel.wasm -O3 --noAssert --debug --use abort= --runtime minimal
  --disableWarning 112
  --enable simd,threads --importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536`;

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
const { Features } = binaryen;
const scalar = Features.SignExt | Features.NontrappingFPToInt | Features.MutableGlobals;
kernel.setFeatures(scalar | Features.SIMD128 | Features.Atomics | Features.BulkMemory | Features.BulkMemoryOpt);
binaryen.setOptimizeLevel(3);
binaryen.setShrinkLevel(0);
binaryen.setDebugInfo(true);
binaryen.setAlwaysInlineMaxSize(200);
kernel.optimize();

mkdirSync('dist', { recursive: true });
writeFileSync('dist/kernel.wasm', kernel.emitBinary());
