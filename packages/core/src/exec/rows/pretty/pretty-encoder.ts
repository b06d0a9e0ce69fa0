import type { RowChunk } from '../../../base/tally.ts';
import { type Row, toText } from '../../../base/value.ts';
import type { Predicate } from '../../../expr/predicate.ts';
import type { Batch } from '../../../formats/columns/batch.ts';
import { keysBehind, LOGGED_FIELDS, sourcesOf } from '../../../formats/fields/sources.ts';
import type { Format } from '../../../formats/format.ts';
import { otherKeysOf } from '../../../formats/usual-rows.ts';
import type { RowsSpec } from '../../../plan/plan.ts';
import { rowMaker } from '../row-maker.ts';
import { labelOf } from './labels.ts';
import { fieldsInHead, HEAD_FIELDS, Layout } from './layout.ts';
import { Painter, type Style } from './paint.ts';

const LABEL_STYLES: Style[] = ['cyan', 'magenta', 'blue', 'yellow', 'green'];
const MAX_BYTES_PER_CHARACTER = 3;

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
  readonly #makeRows: (block: Buffer) => Row[];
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
    const { path } = this.batch;
    const label = this.#labels ? `${this.#labels.get(path) ?? labelOf(path)} ` : '';
    const texts = this.#makeRows(block).map((head, row) => {
      const inHead = fieldsInHead(head);
      this.#addPairs(row, head, inHead);
      return this.#layout.finish(head, inHead, label, matches?.[row] !== 0);
    });
    const all = texts.join('');
    if (this.#buffer.length < all.length * MAX_BYTES_PER_CHARACTER)
      this.#buffer = Buffer.allocUnsafe(all.length * MAX_BYTES_PER_CHARACTER);
    const size = this.#buffer.write(all);
    const ends = new Uint32Array(texts.length);
    for (let row = 0, end = 0; row < texts.length; row++) {
      end += size === all.length ? texts[row].length : Buffer.byteLength(texts[row]);
      ends[row] = end;
    }
    return { bytes: new Uint8Array(this.#buffer.subarray(0, size)), ends };
  }
}
