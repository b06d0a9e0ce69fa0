import { finishesSoon, mapInTime, safeLengthFor } from '../../base/regex-limit.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import type { KernelFormat } from '../../formats/format.ts';
import type { Slot } from '../../formats/grammar/captures.ts';
import { toKernelFormat } from '../../formats/grammar/declare.ts';
import { regexToken, toRegex } from '../../formats/regex/token.ts';
import type { Spans } from '../../kernel/kernel.ts';
import { lengthOf } from '../../kernel/spans.ts';

/** A pattern that the kernel only searches for takes a time that grows with the square of the text's length, at worst. */
const SAFE_SEARCH_LENGTH = 10_000;

/**
 * The named groups of a regular expression in one field. Messages seldom repeat, so a memo would not help. They are read
 * as the lines of `--regex` are.
 */
export class Extraction {
  readonly #batch: Batch;
  readonly #regex: RegExp;
  readonly #slots: Slot[] = [];
  readonly #unsureRows: Uint32Array;
  readonly #lineIndexes: Uint32Array;
  /** The rows that may match. */
  readonly #marks: Uint8Array;
  #requiredText: Buffer | undefined;
  #safeLength: number;
  #compiled: KernelFormat | undefined;
  #isRead = false;

  constructor(
    batch: Batch,
    readonly pattern: string,
    readonly field: string,
  ) {
    this.#batch = batch;
    this.#regex = toRegex(pattern);
    this.#safeLength = safeLengthFor(pattern);
    this.#unsureRows = batch.kernel.words();
    this.#marks = batch.kernel.marks().fill(1);
    this.#lineIndexes = batch.lineIndexes();
  }

  /** Asks for a group, before any batch is read. The function gives its column. */
  want(group: string): () => Spans {
    const column = this.#batch.kernel.spans();
    this.#slots.push({ keys: [group], column, takesTime: false });
    return () => {
      if (!this.#isRead) this.#read();
      this.#isRead = true;
      return column;
    };
  }

  forget(): void {
    this.#isRead = false;
  }

  #longest(texts: Spans): number {
    let longest = 0;
    for (let row = 0, { rows } = this.#batch; row < rows; row++) longest = Math.max(longest, lengthOf(texts, row));
    return longest;
  }

  /** Returns how many rows it listed as unsure. */
  #readInKernel(texts: Spans): number | undefined {
    const { kernel, rows } = this.#batch;
    if (this.#regex.ignoreCase) return undefined;
    if (!this.#compiled) {
      const token = regexToken(this.pattern);
      this.#compiled = toKernelFormat(kernel, this.#slots, token, { skipsRare: false, flags: 0 });
      if (token.requiredText.length > 2) this.#requiredText = kernel.constant(token.requiredText);
      if (token.onlySearches) this.#safeLength = Math.max(this.#safeLength, SAFE_SEARCH_LENGTH);
    }
    const { address, columns, fillSlots } = this.#compiled;
    const [marks, required] = [this.#marks.byteOffset, this.#requiredText];
    if (required) kernel.call.markContaining(texts.byteOffset, rows, required.byteOffset, required.length, marks);
    let unsure: number | undefined;
    const read = () => {
      for (const column of columns) kernel.call.clearColumn(column, rows);
      unsure = kernel.call.readColumn(address, texts.byteOffset, rows, marks, this.#unsureRows.byteOffset);
    };
    if (this.#longest(texts) <= this.#safeLength) read();
    else if (!finishesSoon(read)) return undefined;
    fillSlots(rows);
    return unsure;
  }

  #read(): void {
    const { kernel, rows, scratch } = this.#batch;
    const texts = this.#batch.field(this.field).text();
    let unsure = this.#readInKernel(texts);
    if (unsure === undefined) {
      for (const { column } of this.#slots) kernel.call.clearColumn(column.byteOffset, rows);
      unsure = kernel.call.pickRows(texts.byteOffset, rows, 0, 0, this.#unsureRows.byteOffset);
    }
    if (unsure === 0) return;
    const left = Array.from(this.#unsureRows.subarray(0, unsure));
    const match = (row: number) => this.#regex.exec(kernel.textAt(texts, row))?.groups;
    const limit = { pattern: this.pattern, lineOf: (row: number) => this.#lineIndexes[row] + 1 };
    const matches = left.some((row) => lengthOf(texts, row) > this.#safeLength)
      ? mapInTime(left, match, limit)
      : left.map(match);
    for (const [index, row] of left.entries())
      for (const { keys, column } of this.#slots) scratch.put(column, row, matches[index]?.[keys[0]] ?? null);
  }
}
