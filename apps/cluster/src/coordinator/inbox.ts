import { type Extent, readFrames, TemporaryFile, temporaryStorage } from '@ripsaw/core/exec';
import type { Chunks } from '@ripsaw/core/io';
import type { Parcels } from '../parcels.ts';

interface Spool {
  storage: ReturnType<typeof temporaryStorage>;
  file: TemporaryFile;
  /** By delivery and number. */
  extents: Map<string, Extent>;
}

/** Keeps parcels on disk until their job has completed, because only then is it known which delivery counts. */
export class Inbox {
  readonly #spools = new Map<string, Spool>();
  #lastFetch: Promise<void> = Promise.resolve();

  constructor(readonly parcels: Parcels) {}

  expect(job: string): void {
    const storage = temporaryStorage(0);
    this.#spools.set(job, { storage, file: new TemporaryFile(storage), extents: new Map() });
  }

  /** Takes all that is in Redis now, one parcel at a time. Those of a job that was counted are dropped. */
  fetch(): Promise<void> {
    this.#lastFetch = this.#lastFetch.then(async () => {
      for await (const [{ job, delivery, number }, bytes] of this.parcels.takeAll()) {
        const spool = this.#spools.get(job);
        spool?.extents.set(`${delivery} ${number}`, spool.file.append([bytes]));
      }
    });
    return this.#lastFetch;
  }

  /** Undefined if Redis lost a parcel. */
  bytesOf(job: string, delivery: string, parcels: number): Chunks | undefined {
    const extents: Extent[] = [];
    for (let number = 0; number < parcels; number++) {
      const extent = this.#spools.get(job)?.extents.get(`${delivery} ${number}`);
      if (!extent) return undefined;
      extents.push(extent);
    }
    return (async function* () {
      for (const extent of extents) yield* readFrames(extent);
    })();
  }

  forget(job: string): void {
    this.#spools.get(job)?.storage.remove();
    this.#spools.delete(job);
  }

  close(): void {
    for (const job of this.#spools.keys()) this.forget(job);
  }
}
