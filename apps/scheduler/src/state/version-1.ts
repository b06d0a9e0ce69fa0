// Reads states of format 1, which held excerpts of the logs in place of fingerprints, and tables without names.
import { resolve } from 'node:path';
import type { PlainTally } from '@ripsaw/core/base';
import type { PartialResult } from '@ripsaw/core/exec';
import { fingerprintOf, isRotatedAmong } from '@ripsaw/core/follow';
import type { StateIndex } from './state.ts';

interface Excerpt {
  at: number;
  bytes: string;
}

type StoredCheckpoint = StateIndex['logs'][number]['checkpoint'];

interface IndexV1 extends Pick<StateIndex, 'query' | 'reading' | 'names'> {
  older: Excerpt[];
  skipped: Excerpt[];
  logs: {
    place: Omit<StoredCheckpoint, 'head' | 'tail' | 'status'> & { head: Excerpt; seam: Excerpt };
    tally: PlainTally;
  }[];
}

/** The summary's tables in their order, each with its keys and its columns. This list must never change. */
const SUMMARY = [
  [
    'totals',
    '',
    'count() min(time) max(time) sum(bytes) count(ip) distinct(ip) quantiles(duration_ms) max(duration_ms)',
  ],
  ['time'],
  ['level'],
  ['status'],
  ['method'],
  ['pattern', 'pattern level', 'count(pattern) max(time)'],
  ['path'],
  ['route'],
  ['ip'],
  ['referrer'],
  ['user_agent'],
  ['slowest_routes', 'route', 'count(duration_ms) quantiles(duration_ms)'],
  ['time_by_status', 'time status'],
  ['time_by_level', 'time level'],
  ['latency', 'time', 'count(duration_ms) quantiles(duration_ms)'],
  ['browser'],
  ['os'],
];

const toFingerprint = ({ at, bytes }: Excerpt) => fingerprintOf({ at, bytes: Buffer.from(bytes, 'base64') });

export function fromVersion1(text: string, tables: PartialResult): { index: StateIndex; partial: PartialResult } {
  const { older, skipped, logs, ...rest }: IndexV1 = JSON.parse(text);
  const names = new Set(rest.names);
  const lastAt = new Map(logs.map(({ place }) => [place.path, place]));
  const index: StateIndex = {
    ...rest,
    older: older.map(toFingerprint),
    skipped: skipped.map(toFingerprint),
    logs: logs.map(({ place, tally }) => {
      const { head, seam, ...kept } = place;
      const isClosed =
        lastAt.get(place.path) !== place || isRotatedAmong(resolve(place.path), names) || place.archives.length > 0;
      return {
        checkpoint: {
          ...kept,
          head: toFingerprint(head),
          tail: toFingerprint(seam),
          status: isClosed ? 'closed' : 'idle',
        },
        tally,
      };
    }),
  };
  if (tables.length !== SUMMARY.length) return { index, partial: tables };
  const partial = SUMMARY.map(([name, keys = name, columns = 'count()'], at) => ({
    ...tables[at],
    layout: { name, keys: keys.split(' ').filter(Boolean), columns: columns.split(' ') },
  }));
  return { index, partial };
}
