import { ByteReader, ByteWriter } from '../../base/binary.ts';

interface Sketch {
  readonly bytes: number;
  add(value: number, count?: number): void;
  write(writer: ByteWriter): void;
  merge(reader: ByteReader): void;
}

/** Heap objects leave garbage behind as they grow. */
const GARBAGE_FACTOR = 2;

/** A sketch for each group that has a value. */
export class SketchStates<State extends Sketch> {
  #sketches: (State | undefined)[] = [];
  #sketchBytes = 0;

  constructor(readonly create: () => State) {}

  get bytes(): number {
    return (this.#sketchBytes + this.#sketches.length * 8) * GARBAGE_FACTOR;
  }

  of(group: number): State | undefined {
    return this.#sketches[group];
  }

  addTo(group: number, value: number, count?: number): void {
    const sketch = this.#sketchOf(group);
    const before = sketch.bytes;
    sketch.add(value, count);
    this.#sketchBytes += sketch.bytes - before;
  }

  bytesOf(groups: Uint32Array): number {
    return this.#sketchBytes === 0 ? 0 : groups.reduce((sum, group) => sum + (this.#sketches[group]?.bytes ?? 0), 0);
  }

  encode(groups: Uint32Array): Uint8Array {
    const writer = new ByteWriter();
    for (let row = 0; row < groups.length && this.#sketchBytes > 0; row++) {
      const sketch = this.#sketches[groups[row]];
      if (!sketch) continue;
      writer.word(row);
      sketch.write(writer);
    }
    return writer.take();
  }

  merge(groups: Uint32Array, states: Uint8Array): void {
    const reader = new ByteReader(states);
    while (!reader.isAtEnd) {
      const sketch = this.#sketchOf(groups[reader.word()]);
      const before = sketch.bytes;
      sketch.merge(reader);
      this.#sketchBytes += sketch.bytes - before;
    }
  }

  clear(): void {
    this.#sketches = [];
    this.#sketchBytes = 0;
  }

  #sketchOf(group: number): State {
    let sketch = this.#sketches[group];
    if (!sketch) {
      sketch = this.create();
      // A gap would turn the array into a dictionary.
      while (this.#sketches.length < group) this.#sketches.push(undefined);
      this.#sketches[group] = sketch;
      this.#sketchBytes += sketch.bytes;
    }
    return sketch;
  }
}
