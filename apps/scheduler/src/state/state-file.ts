// A saved state as bytes. docs/live.md describes the layout.
import { readFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { deflateSync, inflateSync } from 'node:zlib';
import { atomicFile, RipsawError } from '@ripsaw/core';
import { describeError, fromPlainTally, toPlainTally } from '@ripsaw/core/base';
import { decodePartials, encodePartial, type PartialResult } from '@ripsaw/core/exec';
import { statsOf } from '@ripsaw/core/io';
import type { State, StateIndex } from './state.ts';
import { fromVersion1 } from './version-1.ts';

const MAGIC = 'RSWS';
const VERSION = 2;
const WORD_BYTES = 4;
const HEAD_BYTES = MAGIC.length + WORD_BYTES;
/** It holds text from the logs. */
const PRIVATE = 0o600;

export async function writeState(path: string, { query, reading, passed, logs, partial }: State): Promise<void> {
  const stored = logs.map(({ checkpoint, tally }) => ({
    checkpoint: { ...checkpoint, openRecord: checkpoint.openRecord.toString('base64') },
    tally: toPlainTally(tally),
  }));
  const index = deflateSync(JSON.stringify({ query, reading, ...passed, logs: stored } satisfies StateIndex), {
    level: 1,
  });
  const head = Buffer.alloc(HEAD_BYTES + WORD_BYTES);
  head.writeUInt32LE(index.length, head.writeUInt32LE(VERSION, head.write(MAGIC)));
  await pipeline([head, index, encodePartial('', partial)], atomicFile(path, statsOf(path) ? {} : { mode: PRIVATE }));
}

/** It throws if the bytes are damaged. */
async function decode(version: number, body: Buffer): Promise<{ index: StateIndex; partial: PartialResult }> {
  const indexEnd = version === 1 ? 0 : WORD_BYTES + body.readUInt32LE();
  const parts = [];
  for await (const part of decodePartials(Readable.from([body.subarray(indexEnd)]))) parts.push(part);
  if (parts.length !== 1) throw new Error('A state has one partial');
  const [{ query, partial }] = parts;
  if (version === 1) return fromVersion1(query, partial);
  return { index: JSON.parse(inflateSync(body.subarray(WORD_BYTES, indexEnd)).toString()), partial };
}

export async function readState(path: string): Promise<State> {
  const refusal = (reason: string) => new RipsawError('input', `${path}: ${reason}`);
  if (statsOf(path)?.isDirectory()) throw refusal('is a folder, not a saved state.');
  const bytes = await readFile(path).catch((error) => Promise.reject(refusal(describeError(error))));
  if (bytes.length < HEAD_BYTES || bytes.toString('latin1', 0, MAGIC.length) !== MAGIC)
    throw refusal(
      bytes.length === 0
        ? 'is empty, so it is no saved state. Delete it to start afresh.'
        : 'is not a saved state of Ripsaw.',
    );
  const version = bytes.readUInt32LE(MAGIC.length);
  if (version < 1 || version > VERSION)
    throw refusal(`has state format ${version}, but this Ripsaw reads only 1 to ${VERSION}. A newer one may read it.`);

  const { index, partial } = await decode(version, bytes.subarray(HEAD_BYTES)).catch(() => {
    throw refusal('is damaged: its length or its checksum is wrong. Restore it, or delete it to start afresh.');
  });
  const { query, reading, logs, ...passed } = index;
  const saved = logs.map(({ checkpoint, tally }) => ({
    checkpoint: { ...checkpoint, openRecord: Buffer.from(checkpoint.openRecord, 'base64') },
    tally: fromPlainTally(tally),
  }));
  return { query, reading, passed, logs: saved, partial };
}
