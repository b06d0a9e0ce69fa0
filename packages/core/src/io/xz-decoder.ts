// XZ Embedded as WebAssembly, from the package xz-decompress. The package's own stream class lets only one stream be
// open at a time, which an xz file in a tar.xz would wait for forever. So its module is driven from here, and its
// version is pinned.
import { RipsawError } from '../base/errors.ts';
import { lazily } from '../base/lazily.ts';
import { damaged } from './archive-errors.ts';

interface XzExports {
  memory: { buffer: ArrayBuffer };
  create_context(): number;
  destroy_context(context: number): void;
  supply_input(context: number, length: number): void;
  get_next_output(context: number): number;
}

const library = lazily<{
  XzReadableStream: { _getModuleInstance(): Promise<void>; _moduleInstance: { exports: XzExports } };
}>('xz-decompress');

/** The 32-bit words that a context starts with. */
const WORDS = { bufferBytes: 0, input: 1, inputUsed: 2, output: 4, outputLength: 5 };
const RESULTS = { ok: 0, memoryLimit: 4, options: 6 };
/** Each keeps the memory of its largest dictionary. */
const MAX_IDLE = 1;

const idle: XzExports[] = [];
let lastInstance: Promise<unknown> = Promise.resolve();

/** One at a time, because the package leaves each in the same place. */
function newInstance(): Promise<XzExports> {
  const { XzReadableStream } = library();
  const instance = lastInstance.then(async () => {
    await XzReadableStream._getModuleInstance();
    return XzReadableStream._moduleInstance.exports;
  });
  lastInstance = instance.catch(() => {});
  return instance;
}

function failureOf(result: number): RipsawError {
  if (result === RESULTS.memoryLimit)
    return new RipsawError('input', 'the xz data needs a dictionary over the limit of 64 MiB; pipe it through xzcat');
  if (result === RESULTS.options)
    return new RipsawError('input', 'the xz data needs a filter other than LZMA2; pipe it through xzcat');
  return damaged('xz', 'a code or a checksum is wrong');
}

/** Decodes one stream's header and blocks, in a memory of its own. */
export class XzDecoder {
  readonly #call: XzExports;
  readonly #context: number;

  static async open(): Promise<XzDecoder> {
    return new XzDecoder(idle.pop() ?? (await newInstance()));
  }

  private constructor(call: XzExports) {
    this.#call = call;
    this.#context = call.create_context();
  }

  /** Each chunk that it gives is overwritten by the next. */
  *decode(input: Buffer): Generator<Buffer> {
    const call = this.#call;
    for (let [used, isFull] = [0, false]; used < input.length || isFull; ) {
      const before = this.#words();
      const space = Buffer.from(before.buffer, before[WORDS.input], before[WORDS.bufferBytes]);
      call.supply_input(this.#context, input.copy(space, 0, used));
      before[WORDS.outputLength] = 0;
      const result = call.get_next_output(this.#context);
      const after = this.#words();
      used += after[WORDS.inputUsed];
      isFull = after[WORDS.outputLength] === after[WORDS.bufferBytes];
      if (after[WORDS.outputLength] > 0)
        yield Buffer.from(after.buffer, after[WORDS.output], after[WORDS.outputLength]);
      if (result !== RESULTS.ok) throw failureOf(result);
    }
  }

  close(): void {
    this.#call.destroy_context(this.#context);
    if (idle.length < MAX_IDLE) idle.push(this.#call);
  }

  /** Made anew each time, because the memory grows for a dictionary. */
  #words(): Uint32Array<ArrayBuffer> {
    return new Uint32Array(this.#call.memory.buffer, this.#context, WORDS.outputLength + 1);
  }
}
