import { copyOf } from '../../base/bytes.ts';
import type { RowChunk } from '../../base/tally.ts';
import type { Row } from '../../base/value.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import type { Spans } from '../../kernel/kernel.ts';
import { LITERAL } from '../../kernel/layout.ts';
import { endOf, setSpan, startOf } from '../../kernel/spans.ts';
import type { RowsSpec } from '../../plan/plan.ts';
import { recordMaker, rowShape } from './row-shape.ts';

const [TAB, LINE_FEED, SPACE, OPEN_BRACE] = Buffer.from('\t\n {');
/** A control character becomes `\u00NN`. */
const MAX_JSON_GROWTH = 6;

/** Writes a batch's records as lines: of JSON, or the original ones. */
export class RowEncoder {
  readonly #batch: Batch;
  readonly #isRaw: boolean;
  readonly #fields: string[] | undefined;
  readonly #glue: Spans;
  readonly #glueBytes: number;
  readonly #addresses: Uint32Array;
  readonly #isChanged: boolean;
  readonly #recordAt: (row: number) => Row;
  readonly #ends: Uint32Array;

  constructor(batch: Batch, spec: RowsSpec) {
    const { kernel } = batch;
    this.#batch = batch;
    this.#isChanged = (spec.added ?? spec.columns) !== undefined;
    this.#recordAt = recordMaker(batch, spec);
    this.#isRaw = spec.encoding === 'raw';
    const shape = rowShape(spec, batch.format);
    this.#fields = shape?.fields;
    const keys = shape?.names.map((name, index) => `${index === 0 ? '{' : ','}${JSON.stringify(name)}:`);
    const glue = [
      ...(keys ? [...keys, keys.length > 0 ? '}\n' : '{}\n'] : ['', '\n']),
      JSON.stringify(shape?.absent ?? null),
    ].map((text) => kernel.constant(text));
    this.#glue = kernel.spans(glue.length);
    for (const [index, bytes] of glue.entries()) setSpan(this.#glue, index, bytes.byteOffset, bytes.length, LITERAL);
    this.#glueBytes = glue.reduce((sum, bytes) => sum + bytes.length + 'null'.length, 0);
    this.#addresses = kernel.words(glue.length);
    this.#ends = kernel.words();
  }

  encode(): RowChunk {
    const batch = this.#batch;
    const { kernel, rows } = batch;
    const columns = this.#fields?.map((field) => batch.field(field).text()) ?? [
      this.#isRaw ? batch.lines : this.#ownRecords(),
    ];
    const textBytes = columns.reduce((sum, column) => sum + kernel.call.totalLength(column.byteOffset, rows), 0);
    const start = batch.scratch.reserve(textBytes * (this.#fields ? MAX_JSON_GROWTH : 1) + rows * this.#glueBytes);
    this.#addresses.set(columns.map((column) => column.byteOffset));
    const ends = this.#ends;
    kernel.call.writeRows(
      this.#addresses.byteOffset,
      columns.length,
      this.#glue.byteOffset,
      !this.#isRaw,
      rows,
      start,
      ends.byteOffset,
    );
    return { bytes: copyOf(kernel.view(start, ends[rows - 1])), ends: ends.slice(0, rows) };
  }

  /** A line that is a clean JSON object already is passed on as it stands; any other record is parsed and written. */
  #ownRecords(): Spans {
    const { kernel, format, lines, rows, scratch } = this.#batch;
    const mayBeClean = !this.#isChanged && format.ownRows === 'json' && (!format.foldsLines || format.unwrapsRecords);
    // What stands between the lines of a record that has several.
    const joint = format.foldsLines ? TAB : format.framing && LINE_FEED;
    for (let row = 0; row < rows; row++) {
      let start = startOf(lines, row);
      let end = endOf(lines, row);
      const memory = kernel.memoryTo(end);
      while (memory[start] === SPACE) start++;
      while (end > start && memory[end - 1] <= SPACE) end--;
      if (mayBeClean && memory[start] === OPEN_BRACE && !(joint && kernel.call.countByte(start, end, joint))) {
        setSpan(lines, row, start, end - start, LITERAL);
      } else {
        scratch.put(lines, row, this.#recordAt(row));
      }
    }
    return lines;
  }
}
