export type Chunks = AsyncIterable<Buffer>;

export const NO_CHUNK: Buffer = Buffer.alloc(0);

/** For whoever keeps chunks that their source would overwrite. */
export async function* copied(chunks: Chunks): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}

/** Reads until `isEnough` or the end. Returns what it read, and all the chunks again. `close` is for when those are never read. */
export async function peek(
  chunks: Chunks,
  isEnough: (head: Buffer) => boolean,
): Promise<{ head: Buffer; all: Chunks; close(): Promise<unknown> }> {
  const source = chunks[Symbol.asyncIterator]();
  let head = NO_CHUNK;
  let failure: { error: unknown } | undefined;
  try {
    while (!isEnough(head)) {
      // A copy, in case the source overwrites its last chunk.
      head = Buffer.from(head);
      const next = await source.next();
      if (next.done) break;
      head = head.length === 0 ? next.value : Buffer.concat([head, next.value]);
    }
  } catch (error) {
    // What came before a failure is still to be read.
    failure = { error };
  }

  async function* all(): AsyncGenerator<Buffer> {
    try {
      if (head.length > 0) yield head;
      if (failure) throw failure.error;
      yield* { [Symbol.asyncIterator]: () => source };
    } finally {
      await source.return?.();
    }
  }
  return { head, all: all(), close: async () => source.return?.() };
}
