// Puts each item of a JSON array on a line of its own, so that the array can be cut and scanned like JSON lines.
// Every byte keeps its offset. A line end inside an item becomes a tab, by which it is still counted.
import { RipsawError } from '../base/errors.ts';
import { compiledModule } from '../kernel/modules.ts';
import type { Chunks } from './chunks.ts';

/** What assembly/fold-json/index.ts exports. */
interface FoldExports {
  memory: { buffer: ArrayBuffer };
  firstFreeAddress(): number;
  fold(start: number, end: number, stopsAtFault: boolean): number;
  isOpen(): number;
}

class Folder {
  readonly #call = new WebAssembly.Instance(compiledModule('fold-json')).exports as FoldExports;
  readonly #space = Buffer.from(this.#call.memory.buffer, this.#call.firstFreeAddress());

  /** Whether the text so far has brackets that are not closed. */
  get isOpen(): boolean {
    return this.#call.isOpen() !== 0;
  }

  /** Folds as much as there is room for, or with `stopsAtFault` up to irregular punctuation. The next call overwrites it. */
  fold(bytes: Buffer, stopsAtFault = false): { folded: Buffer; isFaulty: boolean } {
    const { byteOffset } = this.#space;
    const length = bytes.copy(this.#space);
    const done = this.#call.fold(byteOffset, byteOffset + length, stopsAtFault) - byteOffset;
    return { folded: this.#space.subarray(0, done), isFaulty: done < length };
  }
}

export const cutShort = () =>
  new RipsawError('input', 'the JSON ends before its brackets are closed; the file was cut short');

/**
 * A log may hold several arrays or documents. With `isOneArray`, any such leniency is an error. With `isReused`, each
 * chunk may be overwritten by the next.
 */
export async function* foldJson(chunks: Chunks, { isOneArray = false, isReused = false } = {}): AsyncGenerator<Buffer> {
  const folder = new Folder();
  let offset = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; ) {
      const { folded, isFaulty } = folder.fold(chunk.subarray(at), isOneArray);
      at += folded.length;
      offset += folded.length;
      yield isReused ? folded : Buffer.from(folded);
      if (!isFaulty) continue;
      const found = JSON.stringify(String.fromCharCode(chunk[at]));
      throw new RipsawError('input', `invalid JSON: ${found} cannot stand at byte ${offset} of the array`);
    }
  }
  if (folder.isOpen) throw cutShort();
}

export function foldSample(head: Buffer): Buffer {
  const folder = new Folder();
  const sample = Buffer.alloc(head.length + 1, '\n');
  for (let at = 0; at < head.length; ) at += folder.fold(head.subarray(at)).folded.copy(sample, at);
  return sample;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Whether an input that starts with this text is JSON that does not keep to one document a line. */
export function needsFolding(head: string): boolean {
  const text = head.trim();
  if (!/^[[{]/.test(text)) return false;
  const [firstLine] = text.split('\n', 1);
  if (isJson(firstLine)) return text[0] === '[' && firstLine.length === text.length;
  if (/^(?:\[\s*\{\s*|\{[ \r]*\n\s*)"/.test(text.slice(0, 1024))) return true;
  const [firstItem] = foldSample(Buffer.from(text)).toString().trimStart().split('\n', 1);
  // A log line may start with a number in brackets.
  return (firstItem === '' || isJson(firstItem)) && !/^\[[\d\s.]*\][^,]/.test(text.slice(0, 256));
}
