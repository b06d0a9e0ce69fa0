import { ByteReader, ByteWriter } from '../binary.ts';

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

  bytesOf(group: number): number {
    return this.sketches[group]?.bytes ?? 0;
  }

  encode(groups: Uint32Array): Uint8Array {
    const writer = new ByteWriter();
    for (let row = 0; row < groups.length; row++) {
      const sketch = this.sketches[groups[row]];
      writer.word(Number(sketch !== undefined));
      sketch?.write(writer);
    }
    return writer.take();
  }

  merge(groups: Uint32Array, states: Uint8Array): void {
    const reader = new ByteReader(states);
    for (let row = 0; row < groups.length; row++) {
      if (reader.word() === 0) continue;
      const sketch = this.#sketchOf(groups[row]);
      const before = sketch.bytes;
      sketch.merge(reader);
      this.#sketchBytes += sketch.bytes - before;
    }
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
