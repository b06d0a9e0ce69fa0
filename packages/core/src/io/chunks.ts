export type Chunks = AsyncIterable<Buffer>;

/** Reads until `isEnough` or the end. Returns what it read, and all the chunks again. */
export async function peek(
  chunks: Chunks,
  isEnough: (head: Buffer) => boolean,
): Promise<{ head: Buffer; all: Chunks }> {
  const source = chunks[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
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
  return { head, all: all() };
}
