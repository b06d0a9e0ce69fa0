import type { Batch } from '../../formats/columns/batch.ts';
import type { Column } from '../../formats/columns/column.ts';
import { undeclaredReader } from '../../formats/fields/undeclared.ts';
import { lengthOf, startOf } from '../../kernel/spans.ts';
import type { Probe } from '../computation.ts';
import { NumberColumn } from './number-column.ts';

type Fill = (numbers: Float64Array, rows: number) => void;

function mix(number: number): number {
  const bits = Math.imul(number ^ (number >>> 16), 0x21f0aaad);
  return Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
}

/** By place, so that equal lines differ, and by a little of the text, so that the first lines of many files do. */
function draws(batch: Batch): Fill {
  const [offsetOf, { lines, kernel }] = [batch.offsets(), batch];
  return (numbers, rows) => {
    if (rows === 0) return;
    const memory = kernel.memoryTo(startOf(lines, rows - 1) + lengthOf(lines, rows - 1));
    for (let row = 0; row < rows; row++) {
      const [start, length, offset] = [startOf(lines, row), lengthOf(lines, row), offsetOf(row)];
      let bits = mix(offset | 0) + length + Math.floor(offset / 2 ** 32);
      if (offset < 4096) for (let at = 0; at < Math.min(length, 256); at++) bits = mix(bits + memory[start + at]);
      numbers[row] = (mix(mix(bits)) >>> 0) / 2 ** 32;
    }
  };
}

function classes(batch: Batch, field: string, bounds: number[]): Fill {
  return (numbers, rows) => {
    const values = batch.field(field).numbers();
    for (let row = 0; row < rows; row++) {
      const value = values[row];
      let reached = 0;
      while (reached < bounds.length && value >= bounds[reached]) reached++;
      numbers[row] = Number.isNaN(value) ? value : reached;
    }
  };
}

function undeclaredColumn(batch: Batch, name: string): Column {
  const [read, texts] = [undeclaredReader(batch.format), batch.kernel.spans()];
  return batch.textColumn(name, () => {
    for (let row = 0; row < batch.rows; row++)
      batch.scratch.put(texts, row, read ? JSON.stringify(read(batch.recordAt(row) ?? {})) : null);
    return texts;
  });
}

export function probeColumn(batch: Batch, name: string, probe: Probe): Column {
  if (probe.probe === 'undeclared') return undeclaredColumn(batch, name);
  if (probe.probe === 'input') {
    const paths = new Set(probe.paths);
    const fill: Fill = (numbers, rows) => numbers.fill(Number(paths.has(batch.path)), 0, rows);
    return batch.attach(new NumberColumn(batch, 'boolean', fill));
  }
  const fill = probe.probe === 'draw' ? draws(batch) : classes(batch, probe.field, probe.bounds);
  return batch.attach(new NumberColumn(batch, 'number', fill));
}
