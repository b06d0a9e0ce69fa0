/** Reuses the buffers that carry blocks to workers. */
export class BlockStore {
  readonly #spare: ArrayBufferLike[] = [];
  #gathering: Buffer | undefined;

  constructor(readonly blockBytes: number) {}

  /** Where one input after another gathers its blocks, so that each of many small ones need not allocate that. */
  get gathering(): Buffer {
    this.#gathering ??= Buffer.allocUnsafeSlow(this.blockBytes + 1);
    return this.#gathering;
  }

  copyOf(bytes: Uint8Array): Uint8Array {
    const buffer = bytes.length > this.blockBytes ? new ArrayBuffer(bytes.length) : this.#spare.pop();
    const copy = new Uint8Array(buffer ?? new ArrayBuffer(this.blockBytes), 0, bytes.length);
    copy.set(bytes);
    return copy;
  }

  giveBack({ buffer }: Uint8Array): void {
    if (buffer.byteLength === this.blockBytes) this.#spare.push(buffer);
  }
}
