// The three kinds of stream in the toolkit, and how each is made from a loop.
import type { Duplex, Readable, Writable } from 'node:stream';
import type { Chunks } from '../io/chunks.ts';
import { type Cargo, type Loop, LoopStream } from './loop-stream.ts';

interface Giving<Out> {
  [Symbol.asyncIterator](): AsyncIterableIterator<Out>;
  compose<Next>(stage: Stage<Next>, options?: { signal: AbortSignal }): Source<Next>;
}

/** A `Readable` that `for await` sees as giving `Out`. */
export type Source<Out> = Giving<Out> & Readable;

/** A `Duplex` that `for await` sees as giving `Out`. */
export type Stage<Out> = Giving<Out> & Duplex;

export interface Warns {
  /** What the stage has met so far that was no error, but may not be what was meant. */
  readonly warnings: string[];
}

export interface BatchOption<InBatches extends boolean = boolean> {
  /** Items travel in arrays of any length, in and out. That is quicker, because a stream has a cost for each. */
  batches?: InBatches;
}

/** An item, or with `batches` an array of them. */
export type Carried<Item, InBatches extends boolean> = InBatches extends true ? Item[] : Item;

export const cargoOf = ({ batches }: BatchOption) => (batches ? 'batches' : 'items');

export function stage<In, Out, Shown = Out>(takes: Cargo, gives: Cargo, loop: Loop<In, Out>): Stage<Shown> {
  return new LoopStream({ takes, gives }, loop) as Duplex as Stage<Shown>;
}

export function source<Out>(gives: Cargo, loop: (signal: AbortSignal) => AsyncIterable<Out>): Source<Out> {
  return new LoopStream({ gives }, (_, signal) => singly(loop(signal))) as Readable as Source<Out>;
}

export function sink<In>(
  takes: Cargo,
  loop: (input: AsyncIterable<In[]>, signal: AbortSignal) => Promise<void>,
): Writable {
  return new LoopStream<In, never>({ takes }, async function* (input, signal) {
    await loop(input, signal);
    yield [];
  });
}

export function byteStage(loop: (chunks: Chunks, signal: AbortSignal) => Chunks): Stage<Buffer> {
  return stage<Buffer, Buffer>('bytes', 'bytes', (input, signal) => singly(loop(chunksOf(input), signal)));
}

export async function* chunksOf(input: AsyncIterable<Buffer[]>): AsyncGenerator<Buffer> {
  for await (const chunks of input) for (const chunk of chunks) if (chunk.length > 0) yield chunk;
}

async function* singly<Item>(items: AsyncIterable<Item>): AsyncGenerator<Item[]> {
  for await (const item of items) yield [item];
}

/** Gives a stream the properties of `facts`, getters as getters. */
export function withFacts<Stream extends object, Facts extends object>(stream: Stream, facts: Facts): Stream & Facts {
  return Object.defineProperties(stream, Object.getOwnPropertyDescriptors(facts)) as Stream & Facts;
}
