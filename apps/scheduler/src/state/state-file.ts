// A saved state as bytes. docs/live.md describes the layout.
import { readFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { atomicFile, type ReadOptions, RipsawError } from '@ripsaw/core';
import { describeError, fromPlainTally, type Tally, toPlainTally } from '@ripsaw/core/base';
import { decodePartials, encodePartial, type PartialResult } from '@ripsaw/core/exec';
import type { History, Mark, Place } from '@ripsaw/core/follow';
import { statsOf } from '@ripsaw/core/io';
import type { SavedQuery } from './saved-query.ts';

export interface SavedLog {
  place: Place;
  tally: Tally;
}

export interface State {
  query: SavedQuery;
  reading: ReadOptions;
  passed: Omit<History, 'places'>;
  logs: SavedLog[];
  partial: PartialResult;
}

const MAGIC = 'RSWS';
const VERSION = 1;
const HEAD_BYTES = 8;
/** It holds text from the logs. */
const PRIVATE = 0o600;

const toStoredMark = ({ at, bytes }: Mark) => ({ at, bytes: bytes.toString('base64') });
type StoredMark = ReturnType<typeof toStoredMark>;
const toMark = ({ at, bytes }: StoredMark) => ({ at, bytes: Buffer.from(bytes, 'base64') });

function toStored({ place, tally }: SavedLog) {
  return {
    place: {
      ...place,
      head: toStoredMark(place.head),
      seam: toStoredMark(place.seam),
      openRecord: place.openRecord.toString('base64'),
    },
    tally: toPlainTally(tally),
  };
}

type StoredLog = ReturnType<typeof toStored>;

interface Stored extends Pick<State, 'query' | 'reading'> {
  names: string[];
  older: StoredMark[];
  skipped: StoredMark[];
  logs: StoredLog[];
}

function fromStored({ place, tally }: StoredLog): SavedLog {
  return {
    place: {
      ...place,
      head: toMark(place.head),
      seam: toMark(place.seam),
      openRecord: Buffer.from(place.openRecord, 'base64'),
    },
    tally: fromPlainTally(tally),
  };
}

export async function writeState(path: string, { query, reading, passed, logs, partial }: State): Promise<void> {
  const head = Buffer.alloc(HEAD_BYTES);
  head.writeUInt32LE(VERSION, head.write(MAGIC));
  const [older, skipped] = [passed.older, passed.skipped].map((marks) => marks.map(toStoredMark));
  const stored: Stored = { query, reading, names: passed.names, older, skipped, logs: logs.map(toStored) };
  const body = encodePartial(JSON.stringify(stored), partial);
  await pipeline([head, body], atomicFile(path, statsOf(path) ? {} : { mode: PRIVATE }));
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
  if (version !== VERSION)
    throw refusal(`has state format ${version}, but this Ripsaw reads only ${VERSION}. A newer one may read it.`);

  const parts: { query: string; partial: PartialResult }[] = [];
  try {
    for await (const part of decodePartials(Readable.from([bytes.subarray(HEAD_BYTES)]))) parts.push(part);
  } catch {
    parts.length = 0;
  }
  if (parts.length !== 1)
    throw refusal('is damaged: its length or its checksum is wrong. Restore it, or delete it to start afresh.');
  const { query, reading, names, older, skipped, logs }: Stored = JSON.parse(parts[0].query);
  const passed = { names, older: older.map(toMark), skipped: skipped.map(toMark) };
  return { query, reading, passed, logs: logs.map(fromStored), partial: parts[0].partial };
}
