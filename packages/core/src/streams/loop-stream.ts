import { Duplex } from 'node:stream';
import { usageError } from '../base/errors.ts';
import { Inbox } from './inbox.ts';

/** What travels on one side of a stream: bytes, items, arrays of items, or parts, which are items of any size. */
export type Cargo = 'bytes' | 'items' | 'batches' | 'parts';

/** A stream's work. It takes and gives arrays, whatever its cargo, and hears of its destruction by `signal`. */
export type Loop<In, Out> = (input: AsyncIterable<In[]>, signal: AbortSignal) => AsyncIterable<Out[]>;

const ITEMS_GATHERED = 64;

/**
 * A stream that runs a loop, which starts with the first read or write and goes on only while its output is read.
 * `Duplex.from` would do but for its cost on each item, and for waiting on a quiet input when it is destroyed.
 */
export class LoopStream<In, Out> extends Duplex {
  readonly #loop: Loop<In, Out>;
  readonly #takes: Cargo | undefined;
  readonly #gives: Cargo | undefined;
  readonly #stop = new AbortController();
  readonly #inbox: Inbox<unknown>;
  #running: Promise<void> | undefined;
  #isWanted = false;
  #wake: (() => void) | undefined;

  constructor({ takes, gives }: { takes?: Cargo; gives?: Cargo }, loop: Loop<In, Out>) {
    const sides = { writable: takes !== undefined, readable: gives !== undefined };
    super({
      ...sides,
      writableObjectMode: takes !== 'bytes',
      readableObjectMode: gives !== 'bytes',
      writableHighWaterMark: takes === 'bytes' ? undefined : takes === 'items' ? ITEMS_GATHERED : 1,
      readableHighWaterMark: gives === 'batches' || gives === 'parts' ? 1 : undefined,
    });
    this.#loop = loop;
    this.#takes = takes;
    this.#gives = gives;
    this.#inbox = new Inbox(this.#stop.signal);
  }

  override _writev(writes: { chunk: unknown }[], done: (error?: Error) => void): void {
    const items = writes.map(({ chunk }) => chunk);
    if (this.#takes === 'batches' && !items.every(Array.isArray)) {
      done(usageError('A stage with `batches: true` takes arrays, but got a single item.'));
      return;
    }
    this.#start();
    // Bytes are copied, because a loop may hold on to some while their writer fills its buffer again.
    const own = this.#takes === 'bytes' ? items.map((chunk) => Buffer.from(chunk as Buffer)) : items;
    this.#inbox.put(own, done, this.#takes === 'items');
  }

  override _final(done: () => void): void {
    this.#inbox.end();
    this.#start().then(() => this.destroyed || done());
  }

  override _read(): void {
    this.#isWanted = true;
    this.#wake?.();
    // A stage that nobody writes to has nothing to do.
    if (!this.#takes) this.#start();
  }

  override read(size?: number): unknown {
    const read = super.read(size);
    if (this.readableLength === 0) this.#wake?.();
    return read;
  }

  /** Waits for the loop, so that its files are closed by the time that a pipeline settles. */
  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#stop.abort(error ?? undefined);
    this.#wake?.();
    Promise.resolve(this.#running).then(() => {
      this.#inbox.settle(this.#stop.signal.reason);
      done(error);
    });
  }

  #start(): Promise<void> {
    this.#running ??= Promise.resolve().then(() => this.#run());
    return this.#running;
  }

  async #run(): Promise<void> {
    try {
      if (this.destroyed) return;
      for await (const items of this.#loop(this.#input(), this.#stop.signal)) {
        if (!this.#pushAll(items)) await this.#until(() => this.#isWanted);
        if (this.destroyed) return;
      }
      if (this.#gives) this.push(null);
    } catch (error) {
      // Destroying drops what is buffered, so how much came out before the error would depend on timing.
      if (this.readableFlowing !== null) await this.#until(() => this.readableLength === 0);
      this.destroy(error as Error);
    }
  }

  async *#input(): AsyncGenerator<In[]> {
    for await (const items of this.#inbox) {
      if (this.#takes === 'batches') yield* items as In[][];
      else yield items as In[];
    }
  }

  /** Whether there is room for more. */
  #pushAll(items: Out[]): boolean {
    let hasRoom = true;
    this.#isWanted = false;
    if (this.#gives === 'batches') return items.length === 0 || this.push(items);
    for (const item of items) hasRoom = this.push(item);
    return hasRoom;
  }

  async #until(holds: () => boolean): Promise<void> {
    while (!holds() && !this.destroyed) await new Promise<void>((resolve) => (this.#wake = resolve));
    this.#wake = undefined;
  }
}
