import { type Extent, readFrames, TemporaryFile, temporaryStorage } from '@ripsaw/core/exec';
import type { Chunks } from '@ripsaw/core/io';
import type { ResultChunks } from '../result-chunks.ts';

interface JobFile {
  storage: ReturnType<typeof temporaryStorage>;
  file: TemporaryFile;
  /** By delivery and number. */
  extents: Map<string, Extent>;
}

/** Keeps chunks on disk until their job has completed, because only then is it known which delivery counts. */
export class Spool {
  readonly #files = new Map<string, JobFile>();
  #lastFetch: Promise<void> = Promise.resolve();

  constructor(readonly chunks: ResultChunks) {}

  expect(job: string): void {
    const storage = temporaryStorage(0);
    this.#files.set(job, { storage, file: new TemporaryFile(storage), extents: new Map() });
  }

  /** Takes all that is in Redis now, one chunk at a time. Those of a job that was counted are dropped. */
  fetch(): Promise<void> {
    this.#lastFetch = this.#lastFetch.then(async () => {
      for await (const [{ job, delivery, number }, bytes] of this.chunks.takeAll()) {
        const kept = this.#files.get(job);
        kept?.extents.set(`${delivery} ${number}`, kept.file.append([bytes]));
      }
    });
    return this.#lastFetch;
  }

  /** Undefined if Redis lost a chunk. */
  bytesOf(job: string, delivery: string, chunks: number): Chunks | undefined {
    const extents: Extent[] = [];
    for (let number = 0; number < chunks; number++) {
      const extent = this.#files.get(job)?.extents.get(`${delivery} ${number}`);
      if (!extent) return undefined;
      extents.push(extent);
    }
    return (async function* () {
      for (const extent of extents) yield* readFrames(extent);
    })();
  }

  forget(job: string): void {
    this.#files.get(job)?.storage.remove();
    this.#files.delete(job);
  }

  close(): void {
    for (const job of this.#files.keys()) this.forget(job);
  }
}
