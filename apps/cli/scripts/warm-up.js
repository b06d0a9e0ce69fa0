// Runs the usual commands on made-up logs, and saves the bytecode of all that ran: `node warm-up.js FOLDER_OF_THE_CLI`.
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const { loadCommand, loadWorker, saveCodeCache } = createRequire(import.meta.url)(
  resolve(process.argv[2], 'bin/code-cache.js'),
);
const { main } = loadCommand();
loadWorker();

const folder = mkdtempSync(join(tmpdir(), 'ripsaw-'));
// The formats of whoever builds play no part.
process.env.XDG_CONFIG_HOME = folder;
const WITH_REQUESTS = ['combined', 'ndjson', 'csv', 'haproxy', 'docker+combined'];
const QUERIES = [
  [],
  ['--where', 'status >= 400', '--by', 'path', '--agg', 'count,sum(bytes),p95(bytes)', '--workers', '2'],
];
for (const emitter of [process, process.stdout, process.stderr]) emitter.setMaxListeners(0);
try {
  for (const format of [...WITH_REQUESTS, 'syslog', 'text']) {
    const log = join(folder, format);
    await main(['generate', log, '--size', '100KB', '--format', format]);
    for (const query of WITH_REQUESTS.includes(format) ? QUERIES : [[]])
      for (const output of ['out.txt', 'out.json']) await main([log, ...query, '-o', join(folder, output)]);
  }
  saveCodeCache();
} finally {
  rmSync(folder, { recursive: true });
}
