import type { ByteReader, ByteWriter } from '../binary.ts';

export interface Sketch {
  readonly bytes: number;
  add(value: number): void;
  write(writer: ByteWriter): void;
  merge(reader: ByteReader): void;
}

/** Heap objects leave garbage behind as they grow. */
const GARBAGE_FACTOR = 2;

/** The base of accumulators that keep a sketch for each group that has a value. */
export abstract class SketchStates<State extends Sketch> {
  protected sketches: (State | undefined)[] = [];
  #sketchBytes = 0;

  constructor(readonly create: () => State) {}

  get bytes(): number {
    return (this.#sketchBytes + this.sketches.length * 8) * GARBAGE_FACTOR;
  }

  reserve(groups: number): void {
    while (this.sketches.length < groups) this.sketches.push(undefined);
  }

  protected addTo(group: number, value: number): void {
    const sketch = this.#sketchOf(group);
    const before = sketch.bytes;
    sketch.add(value);
    this.#sketchBytes += sketch.bytes - before;
  }

  write(group: number, writer: ByteWriter): void {
    writer.word(Number(this.sketches[group] !== undefined));
    this.sketches[group]?.write(writer);
  }

  merge(group: number, reader: ByteReader): void {
    if (reader.word() === 0) return;
    const sketch = this.#sketchOf(group);
    const before = sketch.bytes;
    sketch.merge(reader);
    this.#sketchBytes += sketch.bytes - before;
  }

  clear(): void {
    this.sketches = [];
    this.#sketchBytes = 0;
  }

  #sketchOf(group: number): State {
    let sketch = this.sketches[group];
    if (!sketch) {
      sketch = this.create();
      this.sketches[group] = sketch;
      this.#sketchBytes += sketch.bytes;
    }
    return sketch;
  }
}
