import { IdTable } from './id-table.ts';
import { IntList } from './int-list.ts';

/** Numbers the distinct parts of some strings from 1 up, without making a string of each. */
export class Texts {
  readonly #table = new IdTable();
  /** These three are by id, less 1. */
  readonly #sources: string[] = [];
  readonly #starts = new IntList();
  readonly #ends = new IntList();

  get size(): number {
    return this.#sources.length;
  }

  intern(source: string, start: number, end: number): number {
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash ^ source.charCodeAt(at), 0x01000193) + 1) | 0;
    for (let id = this.#table.first(hash); id !== 0; id = this.#table.next(hash))
      if (this.#equals(id, source, start, end)) return id;
    this.#starts.push(start);
    this.#ends.push(end);
    this.#table.add(hash, this.#sources.push(source));
    return this.size;
  }

  textOf(id: number): string {
    return this.#sources[id - 1].slice(this.#starts.items[id - 1], this.#ends.items[id - 1]);
  }

  /** 0 for the empty text. */
  firstCodeOf(id: number): number {
    const start = this.#starts.items[id - 1];
    return start < this.#ends.items[id - 1] ? this.#sources[id - 1].charCodeAt(start) : 0;
  }

  #equals(id: number, source: string, start: number, end: number): boolean {
    const own = this.#sources[id - 1];
    const shift = this.#starts.items[id - 1] - start;
    if (this.#ends.items[id - 1] !== end + shift) return false;
    for (let at = start; at < end; at++) if (source.charCodeAt(at) !== own.charCodeAt(at + shift)) return false;
    return true;
  }
}
