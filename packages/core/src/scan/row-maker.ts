import { isAscii } from 'node:buffer';
import { isRecord } from '../formats/format.ts';
import type { Spans } from '../kernel/kernel.ts';
import { LITERAL, NULL } from '../kernel/layout.ts';
import { endOf, kindOf, lengthOf, startOf } from '../kernel/spans.ts';
import { cleanRecord } from '../parsing/clean.ts';
import { type Row, setKey, type Value } from '../value.ts';
import type { Batch } from './batch.ts';
import { rowShape } from './row-shape.ts';

/** A block as one string with a character for each byte. Slicing that is far quicker than decoding each value. */
class BlockText {
  readonly #text: string;
  readonly #start: number;
  readonly #isAscii: boolean;

  constructor(block: Buffer) {
    this.#text = block.toString('latin1');
    this.#start = block.byteOffset;
    this.#isAscii = isAscii(block);
  }

  /** Undefined for what lies elsewhere in the kernel's memory, or needs decoding. */
  slice(address: number, length: number): string | undefined {
    const start = address - this.#start;
    if (start < 0 || start >= this.#text.length) return undefined;
    const text = this.#text.substring(start, start + length);
    return this.#isAscii || !/[\x80-\xff]/.test(text) ? text : undefined;
  }
}

/** Makes a batch's records into objects: the same as parsing what `RowEncoder` writes. */
export function rowMaker(batch: Batch, asked: string[] | undefined): (block: Buffer) => Row[] {
  const { kernel, format, lines } = batch;
  const shape = rowShape({ fields: asked, encoding: 'objects' }, format);
  if (!shape) {
    return () =>
      Array.from({ length: batch.rows }, (_, row) => {
        const parsed = format.parse(cleanRecord(kernel.view(startOf(lines, row), lengthOf(lines, row))).text);
        return isRecord(parsed) ? parsed : {};
      });
  }

  const { fields, names, absent } = shape;
  const blank: Row = {};
  for (const name of names) setKey(blank, name, absent);
  const valueAt = (text: BlockText, column: Spans, row: number): Value => {
    const start = startOf(column, row);
    const value = text.slice(start, lengthOf(column, row)) ?? kernel.decode(start, endOf(column, row));
    return kindOf(column, row) === LITERAL ? JSON.parse(value) : value;
  };
  return (block) => {
    const text = new BlockText(block);
    const rows: Row[] = [];
    for (let row = 0; row < batch.rows; row++) rows.push({ ...blank });
    for (const [index, name] of names.entries()) {
      const column = batch.field(fields[index]).text();
      // Each row has the key already, so even `__proto__` is assigned as an ordinary one.
      for (let row = 0; row < rows.length; row++) {
        if (kindOf(column, row) !== NULL) rows[row][name] = valueAt(text, column, row);
      }
    }
    return rows;
  };
}
