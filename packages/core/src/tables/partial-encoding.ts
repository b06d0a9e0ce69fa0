// A partial as one run of bytes, to store or send. docs/stream-formats.md describes the layout.
import { ByteReader, ByteWriter } from '../binary.ts';
import { RipsawError } from '../errors.ts';
import { asBuffer } from '../input/chunks.ts';
import { zlib } from '../lazily.ts';
import type { Partial } from './aggregation.ts';

const MAGIC = Buffer.from('RSWP').readUInt32LE();
const VERSION = 1;
const WORD_BYTES = 4;

/** `query` is any text that tells which partials may be merged. */
export function encodePartial(query: string, partial: Partial): Buffer {
  const writer = new ByteWriter();
  writer.word(MAGIC);
  writer.word(VERSION);
  writer.bytes(Buffer.from(query));
  writer.word(partial.length);
  for (const { header, frames } of partial) {
    writer.bytes(header);
    writer.word(frames.length);
    for (const frame of frames) writer.bytes(frame);
  }
  const body = writer.take();
  const bytes = Buffer.concat([body], body.length + WORD_BYTES);
  bytes.writeUInt32LE(zlib().crc32(body), body.length);
  return bytes;
}

/** `name` starts each message. */
export function decodePartial(encoded: Uint8Array, name: string): { query: string; partial: Partial } {
  const refusal = (reason: string) => new RipsawError('input', `${name} ${reason}.`);
  const bytes = asBuffer(encoded);
  const reader = new ByteReader(bytes);
  if (bytes.length < 3 * WORD_BYTES || reader.word() !== MAGIC) throw refusal('is not a Ripsaw partial');
  const version = reader.word();
  if (version !== VERSION) throw refusal(`has format version ${version}, but this Ripsaw reads only ${VERSION}`);
  if (zlib().crc32(bytes.subarray(0, -WORD_BYTES)) !== bytes.readUInt32LE(bytes.length - WORD_BYTES))
    throw refusal('is damaged or cut short: its checksum is wrong');

  const listOf = <Item>(read: () => Item) => Array.from({ length: reader.word() }, read);
  const query = asBuffer(reader.bytes()).toString();
  return { query, partial: listOf(() => ({ header: reader.bytes(), frames: listOf(() => reader.bytes()) })) };
}
