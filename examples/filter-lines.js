// The lines that hold some text, into a new file: node filter-lines.js access.log.gz POST posts.log
import { pipeline } from 'node:stream/promises';
import { atomicFile, openFile, splitLines } from '@ripsaw/core';

const [input, text, output] = process.argv.slice(2);

/** `splitLines` takes the line ends off, and a file adds none. @param {AsyncIterable<string>} lines */
async function* matching(lines) {
  for await (const line of lines) if (line.includes(text)) yield `${line}\n`;
}

await pipeline(openFile(input), splitLines(), matching, atomicFile(output));
