import { copyOf } from '../../../base/bytes.ts';
import type { RowChunk } from '../../../base/tally.ts';
import { type Row, toText } from '../../../base/value.ts';
import type { Predicate } from '../../../expr/predicate.ts';
import type { Batch } from '../../../formats/columns/batch.ts';
import { keysBehind, LOGGED_FIELDS, sourcesOf } from '../../../formats/fields/sources.ts';
import type { Format } from '../../../formats/format.ts';
import { otherKeysOf } from '../../../formats/usual-rows.ts';
import { endOf, startOf } from '../../../kernel/spans.ts';
import type { RowsSpec } from '../../../plan/plan.ts';
import { rowMaker } from '../row-maker.ts';
import { labelOf } from './labels.ts';
import { fieldsInHead, HEAD_FIELDS, Layout } from './layout.ts';
import { Painter, type Style } from './paint.ts';

const LABEL_STYLES: Style[] = ['cyan', 'magenta', 'blue', 'yellow', 'green'];
const MAX_BYTES_PER_CHARACTER = 3;
/** V8 maps fresh memory for each long string, which takes longer than filling it. */
const ROWS_AT_ONCE = 128;
const MAX_PART_BYTES = 96 * 1024;

/** What a batch must have. A record that may have any key is parsed for the others. */
export function prettyShape(
  { fields, names, added = [] }: RowsSpec,
  format: Format,
): { fields: string[]; names: string[] } {
  if (fields) return { fields, names: names ?? fields };
  const has = (field: string) => sourcesOf(format, field).length > 0;
  const isShown = (field: string) => has(field) && !(has('url') && (field === 'path' || field === 'query'));
  const standard = format.keys === 'any' ? HEAD_FIELDS : LOGGED_FIELDS.filter(isShown);
  const own = format.keys === 'any' ? [] : otherKeysOf(format, format.keys);
  const all = [...new Set([...standard, ...own, ...added])];
  return { fields: all.map((name) => (own.includes(name) && !added.includes(name) ? `.${name}` : name)), names: all };
}

type AddPairs = (row: number, head: Row, inHead: string[]) => void;

function pairsOf(batch: Batch, { fields, added = [] }: RowsSpec, layout: Layout): AddPairs {
  const { format } = batch;
  if (fields) return (_, head, inHead) => layout.addPairs(head, inHead);
  if (format.keys !== 'any') {
    // These are mostly cut from the message, which shows them already.
    const sparse = format.sparseFields?.filter((field) => !HEAD_FIELDS.includes(field)) ?? [];
    return (_, head, inHead) => {
      const { message } = head;
      // A format's own keys are there even where a record has nothing for them.
      for (const key in head) if (head[key] === '' || head[key] === '-') head[key] = null;
      for (const field of sparse)
        if (head[field] && typeof message === 'string' && message.includes(toText(head[field]))) head[field] = null;
      layout.addPairs(head, inHead);
    };
  }
  const sources = Object.fromEntries(HEAD_FIELDS.map((field) => [field, sourcesOf(format, field)]));
  const logged = HEAD_FIELDS.filter((field) => !added.includes(field));
  return (row, head, inHead) => {
    const record = batch.recordAt(row) ?? {};
    const taken = keysBehind(
      inHead.map((field) => sources[field] ?? [{ key: field }]),
      record,
    );
    layout.addPairs(record, added.length > 0 ? [...taken, ...added] : taken);
    if (added.length > 0) layout.addPairs(head, [...logged, ...inHead]);
  };
}

/** Writes a batch's records as lines for people. */
export class PrettyEncoder {
  readonly #makeRows: ReturnType<typeof rowMaker>;
  readonly #layout: Layout;
  readonly #labels: Map<string, string> | undefined;
  readonly #addPairs: AddPairs;
  #buffer = Buffer.alloc(0);

  constructor(
    readonly batch: Batch,
    spec: RowsSpec,
    filter: Predicate | undefined,
  ) {
    const { color = false, labels } = spec.style ?? {};
    const { fields, names } = prettyShape(spec, batch.format);
    const painter = new Painter(color, filter);
    // With several inputs, the columns line up even where one lacks them.
    const keepsRoom = (field: string) =>
      spec.fields
        ? names.includes(field)
        : labels !== undefined || (batch.format.keys !== 'any' && names.includes(field));
    const painted = labels?.map(
      ([path, label], index) => [path, painter.styled(label, LABEL_STYLES[index % LABEL_STYLES.length])] as const,
    );
    this.#makeRows = rowMaker(batch, { encoding: 'objects', fields, names });
    this.#layout = new Layout(painter, { hasTime: keepsRoom('time'), hasLevel: keepsRoom('level') });
    this.#labels = painted && new Map(painted);
    this.#addPairs = pairsOf(batch, spec, this.#layout);
  }

  encode(block: Buffer, matches?: Uint8Array): RowChunk {
    const { path, rows, lines } = this.batch;
    const label = this.#labels ? `${this.#labels.get(path) ?? labelOf(path)} ` : '';
    const ends = new Uint32Array(rows);
    const within = (address: number) => Math.max(0, address - block.byteOffset);
    for (let from = 0; from < rows; from += ROWS_AT_ONCE) {
      const to = Math.min(rows, from + ROWS_AT_ONCE);
      const start = within(startOf(lines, from));
      const part = block.subarray(start, Math.min(within(endOf(lines, to - 1)), start + MAX_PART_BYTES));
      let text = '';
      const heads = this.#makeRows(part, from, to);
      for (let row = from; row < to; row++) {
        const head = heads[row - from];
        const inHead = fieldsInHead(head);
        this.#addPairs(row, head, inHead);
        text += this.#layout.finish(head, inHead, label, matches?.[row] !== 0);
        ends[row] = text.length;
      }
      this.#write(text, ends.subarray(from, to), from > 0 ? ends[from - 1] : 0);
    }
    return { bytes: copyOf(this.#buffer.subarray(0, ends[rows - 1])), ends };
  }

  /** `ends` are places in the text, and become places in the buffer. */
  #write(text: string, ends: Uint32Array, at: number): void {
    const room = at + text.length * MAX_BYTES_PER_CHARACTER;
    if (this.#buffer.length < room) this.#buffer = Buffer.concat([this.#buffer], room * 2);
    const isAscii = this.#buffer.write(text, at) === text.length;
    for (let row = 0, start = 0; row < ends.length; row++) {
      at += isAscii ? ends[row] - start : Buffer.byteLength(text.slice(start, ends[row]));
      start = ends[row];
      ends[row] = at;
    }
  }
}
