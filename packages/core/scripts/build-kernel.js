import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

// Warning 112 is about vectors that cross to JavaScript; none do.
const flags = `assembly/index.ts --outFile kernel.wasm --noAssert --debug --use abort= --runtime minimal
  --disableWarning 112
  --enable simd,threads --importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536`;

const APART = `runStep findLineFeeds nextStrip runSteps readMisfits learn readJsonLine skipOtherValue skipEscapedString
  parseClf readZone parseDecimal findOrAdd grow passOverRecent findCandidates hashQueries fetchCandidates answerQueries tlsf/allocateBlock tlsf/freeBlock`.split(/\s+/);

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
binaryen.setAlwaysInlineMaxSize(1500);
// V8 compiles a function as a whole, once it is hot. So each loop stays apart, and so does what is seldom called.
for (const name of APART) {
  binaryen.setPassArgument('no-inline', `*${name}*`);
  kernel.runPasses(['no-inline']);
}
kernel.optimize();
kernel.optimize();

mkdirSync('dist', { recursive: true });
writeFileSync('dist/kernel.wasm', kernel.emitBinary());
