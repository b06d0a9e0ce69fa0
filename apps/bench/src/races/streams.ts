// Core's parsers against the usual libraries. All contenders must agree on the items and their lengths.
import assert from 'node:assert/strict';
import type { Race } from '../race.ts';
import { generated, installed, scriptPath } from '../workbench.ts';

const LIBRARIES: Record<string, [name: string, version: string]> = {
  split2: ['split2', '4.2.0'],
  'split2 and JSON.parse': ['split2', '4.2.0'],
  uDSV: ['udsv', '0.7.3'],
  'csv-parse': ['csv-parse', '7.0.3'],
};

function reading(title: string, path: string, ways: string[]): Race {
  let agreed: string | undefined;
  const check = (stdout: string) => {
    agreed ??= stdout;
    assert.match(stdout, /^[1-9]/);
    assert.equal(stdout, agreed);
  };
  const contenders = ways.map((name) => {
    const manifest = LIBRARIES[name] && installed(...LIBRARIES[name]);
    return { name, args: [scriptPath('streams'), name, path, ...(manifest ? [manifest] : [])], check };
  });
  return { title, contenders };
}

export const streams = (): Race[] => [
  reading('lines, 1 GB', generated('combined', '1GB'), ['splitLines, batches', 'splitLines', 'split2', 'readline']),
  reading('CSV, 300 MB', generated('csv', '300MB'), ['parseCsv', 'parseCsv, batches', 'uDSV', 'csv-parse']),
  reading('NDJSON, 300 MB', generated('ndjson', '300MB'), [
    'parseNdjson',
    'parseNdjson, batches',
    'split2 and JSON.parse',
  ]),
];
