// CSV to filtered, gzipped JSON: node csv-to-json.js products.csv 'price > 100' dear.json.gz
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { atomicFile, openFile, parseCsv, toJsonArray, where } from '@ripsaw/core';

const [input, condition, output] = process.argv.slice(2);

const rows = parseCsv({ onReject: ({ line, reason }) => console.error(`Skipped line ${line}: ${reason}`) });
const filter = where(condition);
await pipeline(openFile(input), rows, filter, toJsonArray(), createGzip(), atomicFile(output));

for (const warning of [...rows.warnings, ...filter.warnings]) console.error(warning);
console.log(`Read ${rows.lines.matched} rows.`);
