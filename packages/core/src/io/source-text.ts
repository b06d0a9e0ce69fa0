// Reading again what a walk through an input has found.
import { RipsawError } from '../base/errors.ts';
import { type Fault, type Member, membersAt } from './archives/members.ts';
import { unzip } from './archives/zip-member.ts';
import { type ByteSource, type Location, partOf, type SourceReference, streamOf } from './byte-source.ts';
import type { Chunks } from './chunks.ts';
import { toPlainText } from './decode.ts';
import { decompress } from './decompress.ts';
import { openWholeFile } from './local-file.ts';

/** Hears of the stored bytes that were read, and is waited for. */
type OnRead = (bytes: number) => unknown;

function bytesAt(file: ByteSource, location: Location, onRead?: OnRead): Chunks {
  const stored = streamOf(partOf(file, location), { onRead });
  return location.part?.zip ? unzip(stored, location.part.zip) : stored;
}

/** One pass through an archive that cannot be entered in the middle. */
class Pass {
  readonly #members: AsyncGenerator<Member | Fault>;
  #wanted: number[] = [];

  constructor(bytes: Chunks) {
    this.#members = membersAt(bytes, (place) => place.every((number, depth) => number === this.#wanted[depth]));
  }

  /** Places must be asked for in their order. */
  async *contentAt(place: number[]): Chunks {
    this.#wanted = place;
    let error: unknown = new RipsawError('input', 'left its archive while that was being read');
    for (let next = await this.#members.next(); !next.done; next = await this.#members.next()) {
      if ('content' in next.value) return yield* next.value.content;
      error = next.value.error;
    }
    throw error;
  }

  async close(): Promise<void> {
    await this.#members.return(undefined);
  }
}

/** The text at a location in an open file. Each chunk may be overwritten by the next. */
export async function* textAt(file: ByteSource, location: Location, encoding?: string, onRead?: OnRead): Chunks {
  const bytes = bytesAt(file, location, onRead);
  if (!location.place) return yield* toPlainText((await decompress(bytes)).all, encoding);
  const pass = new Pass(bytes);
  try {
    yield* toPlainText(pass.contentAt(location.place), encoding);
  } finally {
    await pass.close();
  }
}

/** A source's text. Each chunk may be overwritten by the next. */
export async function* textOf(reference: SourceReference, encoding?: string, onRead?: OnRead): Chunks {
  const file = openWholeFile(reference);
  try {
    yield* textAt(file, reference, encoding, onRead);
  } finally {
    file.close();
  }
}

/** Whether a pass through an archive that has come to `first` can go on to `second`. */
export function sharesArchive(first: SourceReference | undefined, second: SourceReference): boolean {
  const [from, to] = [first?.place, second.place];
  if (!from || !to || first?.identity !== second.identity || first?.part?.offset !== second.part?.offset) return false;
  const depth = from.findIndex((number, at) => number !== to[at]);
  return depth !== -1 && from[depth] < to[depth];
}

/** Gives the text of one source after another, so that neighbours in a compressed archive take one pass through it. */
export class TextReader {
  #open: { file: ByteSource; pass: Pass; last: SourceReference } | undefined;

  constructor(readonly onRead?: OnRead) {}

  async *textOf(reference: SourceReference, encoding?: string): Chunks {
    if (!sharesArchive(this.#open?.last, reference)) await this.close();
    if (!reference.place) return yield* textOf(reference, encoding, this.onRead);
    if (!this.#open) {
      const file = openWholeFile(reference);
      this.#open = { file, pass: new Pass(bytesAt(file, reference, this.onRead)), last: reference };
    }
    this.#open.last = reference;
    yield* toPlainText(this.#open.pass.contentAt(reference.place), encoding);
  }

  async close(): Promise<void> {
    const open = this.#open;
    this.#open = undefined;
    await open?.pass.close();
    open?.file.close();
  }
}
