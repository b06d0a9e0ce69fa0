/**
 * Runs up to `window` items at once, and yields their results in the items' order. Nothing new starts while
 * the consumer is busy and the window is full. An abort ends it at once, whatever it is waiting for.
 */
export async function* inOrder<Item, Result>(
  items: AsyncIterable<Item> | Iterable<Item>,
  run: (item: Item) => Promise<Result>,
  window: number,
  signal: AbortSignal,
): AsyncGenerator<Result> {
  const running: { outcome?: { result: Result } }[] = [];
  let failure: { error: unknown } | undefined;
  let isExhausted = false;
  let isStopped = false;
  let wakeConsumer = () => {};
  let wakeProducer = () => {};

  const fail = (error: unknown) => {
    failure ??= { error };
    wakeConsumer();
  };
  const onAbort = () => fail(signal.reason);

  const produce = async () => {
    for await (const item of items) {
      if (isStopped) return;
      const slot: (typeof running)[number] = {};
      running.push(slot);
      run(item).then((result) => {
        slot.outcome = { result };
        wakeConsumer();
      }, fail);
      while (running.length >= window && !isStopped) await new Promise<void>((resolve) => (wakeProducer = resolve));
      if (isStopped) return;
    }
    isExhausted = true;
    wakeConsumer();
  };

  signal.throwIfAborted();
  signal.addEventListener('abort', onAbort);
  produce().catch(fail);
  try {
    while (!isExhausted || running.length > 0) {
      if (failure) throw failure.error;
      const outcome = running[0]?.outcome;
      if (outcome) {
        running.shift();
        wakeProducer();
        yield outcome.result;
      } else {
        await new Promise<void>((resolve) => (wakeConsumer = resolve));
      }
    }
    signal.throwIfAborted();
  } finally {
    isStopped = true;
    wakeProducer();
    signal.removeEventListener('abort', onAbort);
  }
}
