import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

// Warning 112 is about vectors that cross to JavaScript; none do.
const COMMON_FLAGS = '--outFile out.wasm --noAssert --debug --use abort= --disableWarning 112 --enable simd';

/**
 * V8 does not inline WebAssembly calls on Node 20, so nearly everything is inlined here. But it optimises a function as
 * a whole, once that is hot, so each main loop stays `apart`, and so does what is seldom called.
 */
const MODULES = {
  kernel: {
    flags: `assembly/index.ts --runtime minimal --enable threads --importMemory --sharedMemory
      --initialMemory 3 --maximumMemory 65536`,
    apart: `runStep findLineFeeds nextStrip readStrip runShapes readMisfits learnShape readWholeObject readJsonDocument
      program/runSteps embedded/readObject skipOtherValue skipEscapedString runRegex characterAt
      readOddText keepUnpadded searchLevel learnLevel readOtherStamp findSpelling learnSpelling readWholeStamp traitsOf findStops
      removeColours text/sift unwrap copyHeld noteTexts frameRecords findRoles readJoined settleMisfits writeSkeleton
      parseClf readZone parseDecimal passOverRecent hashQueries fetchPlaces findCandidates answerQueries findOrAdd
      grow allocateTables bytes/allocate tlsf/allocateBlock tlsf/freeBlock tlsf/initialize tlsf/insertBlock tlsf/removeBlock tlsf/addMemory`,
  },
  inflate: {
    flags: 'assembly/inflate/index.ts --runtime stub --initialMemory 12 --maximumMemory 12',
    apart: 'decodeSymbols buildTable readCodes',
  },
  'fold-json': {
    flags: 'assembly/fold-json/index.ts --runtime stub --initialMemory 5 --maximumMemory 5',
    apart: 'passWindow',
  },
};

/** @param {string} flags */
async function compile(flags) {
  /** @type {Uint8Array} */
  let compiled = new Uint8Array();
  const { error } = await asc.main(`${flags} ${COMMON_FLAGS}`.split(/\s+/), {
    stderr: process.stderr,
    writeFile(_name, contents) {
      if (typeof contents !== 'string') compiled = contents;
    },
  });
  if (error) process.exit(1);
  return binaryen.readBinary(compiled);
}

const { Features } = binaryen;
const SCALAR = Features.SignExt | Features.NontrappingFPToInt | Features.MutableGlobals;

mkdirSync('dist', { recursive: true });
for (const [name, { flags, apart }] of Object.entries(MODULES)) {
  const module = await compile(flags);
  module.setFeatures(SCALAR | Features.SIMD128 | Features.Atomics | Features.BulkMemory | Features.BulkMemoryOpt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(true);
  // This lets a constant offset be part of a load.
  binaryen.setLowMemoryUnused(true);
  binaryen.setAlwaysInlineMaxSize(1500);
  for (const part of apart.split(/\s+/)) {
    binaryen.setPassArgument('no-inline', `*${part}*`);
    module.runPasses(['no-inline']);
  }
  // The first round makes functions small enough for the second to inline.
  module.optimize();
  module.optimize();
  writeFileSync(`dist/${name}.wasm`, module.emitBinary());
}
