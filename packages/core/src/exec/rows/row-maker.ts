import { isAscii } from 'node:buffer';
import type { Row, Value } from '../../base/value.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import type { Spans } from '../../kernel/kernel.ts';
import { KIND_MASK, LITERAL, NULL, SPAN_LENGTH, SPAN_START, SPAN_TAG, SPAN_WORDS, TEXT } from '../../kernel/layout.ts';
import { endOf, kindOf, lengthOf, startOf } from '../../kernel/spans.ts';
import type { RowsSpec } from '../../plan/plan.ts';
import { recordMaker, rowShape } from './row-shape.ts';

/** A block as one string with a character for each byte. Slicing that is far quicker than decoding each value. */
class BlockText {
  readonly #text: string;
  /** The block's address. */
  readonly base: number;
  /** The text if it is all ASCII, or else empty. */
  readonly ascii: string;

  constructor(block: Buffer) {
    this.#text = block.toString('latin1');
    this.base = block.byteOffset;
    this.ascii = isAscii(block) ? this.#text : '';
  }

  /** Undefined for what lies elsewhere in the kernel's memory, or needs decoding. */
  slice(address: number, length: number): string | undefined {
    const start = address - this.base;
    if (start < 0 || start + length > this.#text.length) return undefined;
    const text = this.#text.substring(start, start + length);
    return this.ascii || !/[\x80-\xff]/.test(text) ? text : undefined;
  }
}

type ValueAt = (text: BlockText, column: Spans, row: number) => Value;
type MakeRows = (from: number, to: number, valueAt: ValueAt, text: BlockText, columns: Spans[]) => Row[];

/** V8 builds an object literal much sooner than it assigns keys that vary. The names enter the code only as JSON strings. */
function objectMaker(names: string[]): MakeRows {
  // In a literal, only a computed `__proto__` is an ordinary key.
  const keyOf = (name: string) => (name === '__proto__' ? '["__proto__"]' : JSON.stringify(name));
  // Plain ASCII text in the block is by far the usual value, and V8 would not inline a call for each column.
  const codeFor = (column: string) =>
    `(${column}[at + ${SPAN_TAG}] & ${KIND_MASK}) === ${TEXT} && (start = ${column}[at + ${SPAN_START}] - base) >= 0 && start + ${column}[at + ${SPAN_LENGTH}] <= size
      ? ascii.substring(start, start + ${column}[at + ${SPAN_LENGTH}]) : valueAt(text, ${column}, row)`;
  const body = `const [${names.map((_, index) => `column${index}`)}] = columns, { ascii, base } = text, size = ascii.length, rows = [];
    for (let row = from, at = from * ${SPAN_WORDS}, start = 0; row < to; row++, at += ${SPAN_WORDS})
      rows.push({ ${names.map((name, index) => `${keyOf(name)}: ${codeFor(`column${index}`)}`)} });
    return rows;`;
  try {
    return new Function('from', 'to', 'valueAt', 'text', 'columns', body) as MakeRows;
  } catch {
    // Node was told not to make code from strings.
    return (from, to, valueAt, text, columns) =>
      Array.from({ length: to - from }, (_, row) =>
        Object.fromEntries(names.map((name, index) => [name, valueAt(text, columns[index], from + row)])),
      );
  }
}

/** Makes a batch's records into objects: the same as parsing what `RowEncoder` writes. `block` has most of their text. */
export function rowMaker(
  batch: Batch,
  spec: RowsSpec = { encoding: 'objects' },
): (block: Buffer, from?: number, to?: number) => Row[] {
  const { kernel, format } = batch;
  const shape = rowShape(spec, format);
  if (!shape) {
    const recordAt = recordMaker(batch, spec);
    return (_, from = 0, to = batch.rows) => Array.from({ length: to - from }, (_, row) => recordAt(from + row));
  }

  const { fields, names, absent } = shape;
  const makeRows = objectMaker(names);
  const valueAt = (text: BlockText, column: Spans, row: number): Value => {
    const kind = kindOf(column, row);
    if (kind === NULL) return absent;
    const start = startOf(column, row);
    const value = text.slice(start, lengthOf(column, row)) ?? kernel.decode(start, endOf(column, row));
    return kind === LITERAL ? JSON.parse(value) : value;
  };
  return (block, from = 0, to = batch.rows) => {
    const columns = fields.map((field) => batch.field(field).text());
    return makeRows(from, to, valueAt, new BlockText(block), columns);
  };
}
