// Logs of any format into SQLite: node logs-to-sqlite.js requests.db access.log api.ndjson
import { pipeline } from 'node:stream/promises';
import { batchWriter, concat, openFile, parseLog } from '@ripsaw/core';
import sqlite from 'node-sqlite3-wasm';

const [output, ...inputs] = process.argv.slice(2);
const FIELDS = ['time', 'ip', 'method', 'route', 'status', 'bytes'];

const database = new sqlite.Database(output);
database.exec(`CREATE TABLE IF NOT EXISTS requests (${FIELDS})`);
const insert = database.prepare(`INSERT INTO requests VALUES (${FIELDS.map(() => '?')})`);

/** One transaction for each batch. @param {Record<string, string | number | null>[]} rows */
function save(rows) {
  database.exec('BEGIN');
  for (const row of rows) insert.run(FIELDS.map((field) => row[field]));
  database.exec('COMMIT');
}

// Each file has a parser of its own, because their formats may differ.
const records = concat(inputs.map((path) => () => openFile(path).compose(parseLog({ fields: FIELDS }))));
const writer = batchWriter(save, { size: 5000 });
try {
  await pipeline(records, writer);
} finally {
  insert.finalize();
  database.close();
}
console.log(`Saved ${writer.written} records.`);
