import { tmpdir } from 'node:os';
import { emptyTally } from '../../src/base/index.ts';
import { Scanner } from '../../src/exec/scanner.ts';
import { detectFormat } from '../../src/formats/detect.ts';
import { buildFormat } from '../../src/formats/index.ts';
import { namedFormat } from '../../src/formats/registry.ts';
import { toWholeLines } from '../../src/formats/sample.ts';
import { planQuery, planRows } from '../../src/plan/index.ts';

export const formatNamed = (name) => buildFormat({ name });

/** Detects the format as a run would, and reads the rows. */
export function readLog(input, { fields, modified = Date.UTC(2025, 5, 1), path = 'test.log', where, ...options } = {}) {
  const bytes = Buffer.from(input);
  const clues = { path, modified, named: namedFormat(options), isUtf8: false, ...options };
  const { format, rowsStart } = detectFormat(toWholeLines(bytes, true), clues);
  return { format, ...scanRows(format, bytes.subarray(rowsStart), { fields, where }) };
}

function scanInto(scanner, format, input) {
  const bytes = Buffer.from(input);
  const tally = emptyTally();
  scanner.scanBytes({ path: 'test.log', format, start: 0, end: bytes.length }, tally, bytes);
  return tally;
}

function withScanner(plan, use, storage = { memory: 1e9, folder: tmpdir() }) {
  const scanner = new Scanner(plan, storage);
  try {
    return use(scanner);
  } finally {
    scanner.close();
  }
}

/** The rows and the tally of some input, read on the kernel. */
export function scanRows(format, input, query = {}) {
  const tally = withScanner(planRows(query, 'ndjson')([format]), (scanner) => ({
    ...scanInto(scanner, format, input),
    slowLines: scanner.slowLines,
  }));
  const text = Buffer.concat(tally.output.map(({ bytes }) => bytes)).toString();
  return {
    ...tally,
    rows: text
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line)),
  };
}

/** Scans each piece on a scanner of its own, and merges the partials in that order. */
export function scanTables(format, pieces, query, storage) {
  const plan = planQuery(query)([format]);
  return withScanner(
    plan,
    ({ aggregation }) => {
      let matched = 0;
      for (const piece of pieces) {
        const scanPiece = (scanner) => {
          matched += scanInto(scanner, format, piece).lines.matched;
          return scanner.aggregation.toPartial();
        };
        aggregation.merge(withScanner(plan, scanPiece, storage));
      }
      const steps = aggregation.finishing(matched);
      let step = steps.next();
      while (!step.done) step = steps.next();
      return Object.fromEntries(
        Object.entries(step.value).map(([name, table]) => [name, { ...table, rows: [...table.rows].flat() }]),
      );
    },
    storage,
  );
}

export const jsonLines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');
