import { isUtf8 } from 'node:buffer';
import { LOGGED_FIELDS, sourcesOf } from '../fields/sources.ts';
import { type Format, Rejection } from '../formats/format.ts';
import type { Spans } from '../kernel/kernel.ts';
import { LITERAL } from '../kernel/layout.ts';
import { endOf, setSpan, startOf } from '../kernel/spans.ts';
import type { RowsSpec } from '../query/plan.ts';
import type { Batch } from './batch.ts';
import type { RowChunk } from './tally.ts';

const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const CARRIAGE_RETURN = 0x0d;
/** A control character becomes `\u00NN`. */
const MAX_JSON_GROWTH = 6;

/** The fields that rows of this format have; undefined if they are the records as logged. */
export function rowFields(spec: RowsSpec, format: Format): string[] | undefined {
  if (spec.encoding === 'raw') return undefined;
  if (spec.fields || format.keys === 'any') return spec.fields;
  return LOGGED_FIELDS.filter((field) => sourcesOf(format, field).length > 0);
}

/** Writes a batch's records as lines: of JSON, or the original ones. */
export class RowEncoder {
  readonly #batch: Batch;
  readonly #isRaw: boolean;
  readonly #fields: string[] | undefined;
  readonly #glue: Spans;
  readonly #glueBytes: number;
  readonly #addresses: Uint32Array;
  readonly #ends: Uint32Array;

  constructor(batch: Batch, spec: RowsSpec) {
    const { kernel } = batch;
    this.#batch = batch;
    this.#isRaw = spec.encoding === 'raw';
    this.#fields = rowFields(spec, batch.format);
    const keys = this.#fields?.map((field, index) => `${index === 0 ? '{' : ','}${JSON.stringify(field)}:`);
    const glue = (keys ? [...keys, '}\n'] : ['', '\n']).map((text) => kernel.constant(text));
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
    return { bytes: new Uint8Array(kernel.view(start, ends[rows - 1])), ends: ends.slice(0, rows) };
  }

  /** A line that is a JSON object already is passed on as it stands; any other record is parsed and written. */
  #ownRecords(): Spans {
    const { kernel, format, lines, rows, scratch } = this.#batch;
    const memory = kernel.memoryTo(endOf(lines, rows - 1));
    const isValid = isUtf8(memory.subarray(startOf(lines, 0), endOf(lines, rows - 1)));
    for (let row = 0; row < rows; row++) {
      const start = startOf(lines, row);
      const end = endOf(lines, row) - Number(memory[endOf(lines, row) - 1] === CARRIAGE_RETURN);
      const isObject = memory[start] === OPEN_BRACE && memory[end - 1] === CLOSE_BRACE;
      if (isObject && (isValid || isUtf8(memory.subarray(start, end)))) {
        setSpan(lines, row, start, end - start, LITERAL);
      } else {
        const record = format.parse(kernel.decode(start, end));
        scratch.put(lines, row, record instanceof Rejection ? null : record);
      }
    }
    return lines;
  }
}
