// Takes the records out of JSON documents of any size, and puts each on a line of its own. The text is written anew, so
// offsets are not those of the input. A line end inside a record becomes a tab, by which it is still counted.
import { LINE_FEED } from '../base/bytes.ts';
import { compiledModule } from '../kernel/modules.ts';
import type { Chunks } from './chunks.ts';
import { cutShort } from './fold-json.ts';

/** What ends a line in which a document went wrong. */
export const BROKEN_MARK = ' <broken JSON>';
/** What ends a line with a member that came too late for the records of its document. */
export const LATE_MARK = ' <after the list>';

export const isOpenTelemetryKey = (key: string) => key === 'resourceLogs' || key === 'resource_logs';

/** What assembly/fold-json/index.ts exports for this. */
interface UnwrapExports {
  memory: { buffer: ArrayBuffer };
  inputAddress(): number;
  inputCapacity(): number;
  outputAddress(): number;
  setListKey(length: number, isOpenTelemetry: boolean): void;
  unwrap(start: number, end: number): number;
  takeOutput(): number;
  endInput(lacksLineFeed: boolean): number;
}

/** Each buffer that it gives is overwritten by the next. */
class Unwrapper {
  readonly #call = new WebAssembly.Instance(compiledModule('fold-json')).exports as UnwrapExports;
  readonly #input = Buffer.from(this.#call.memory.buffer, this.#call.inputAddress(), this.#call.inputCapacity());
  #lacksLineFeed = false;

  constructor(listKey: string | undefined) {
    if (listKey !== undefined) this.#call.setListKey(this.#input.write(`"${listKey}"`), isOpenTelemetryKey(listKey));
  }

  *unwrap(bytes: Buffer): Generator<Buffer> {
    const { byteOffset } = this.#input;
    for (let taken = 0; taken < bytes.length; ) {
      const length = bytes.copy(this.#input, 0, taken);
      taken += length;
      this.#lacksLineFeed = bytes[taken - 1] !== LINE_FEED;
      for (let at = byteOffset; at < byteOffset + length; ) {
        at = this.#call.unwrap(at, byteOffset + length);
        const output = this.#output();
        if (output.length > 0) yield output;
      }
    }
  }

  end(): { rest: Buffer; isWhole: boolean } {
    const isWhole = this.#call.endInput(this.#lacksLineFeed) !== 0;
    return { rest: this.#output(), isWhole };
  }

  #output(): Buffer {
    return Buffer.from(this.#call.memory.buffer, this.#call.outputAddress(), this.#call.takeOutput());
  }
}

/** The records are in each document's list of that key. A document without the list is a record. */
export async function* unwrapJson(chunks: Chunks, listKey: string | undefined): AsyncGenerator<Buffer> {
  const unwrapper = new Unwrapper(listKey);
  try {
    for await (const chunk of chunks) yield* unwrapper.unwrap(chunk);
  } catch (error) {
    // It ends the line of the last whole record, which is thus kept.
    yield unwrapper.end().rest;
    throw error;
  }
  const { rest, isWhole } = unwrapper.end();
  if (rest.length > 0) yield rest;
  if (!isWhole) throw cutShort();
}

export function unwrapSample(head: Buffer, listKey: string | undefined): Buffer {
  const outputs = Array.from(new Unwrapper(listKey).unwrap(head), (output) => Buffer.from(output));
  return Buffer.concat([...outputs, Buffer.of(LINE_FEED)]);
}
