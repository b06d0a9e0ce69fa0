import type { FormatSpec } from '../formats/format.ts';
import type { Inspection } from '../formats/inspect.ts';
import { type Excerpt, type Fingerprint, fingerprintOf, keyOf, startAlike } from './fingerprint.ts';

/**
 * - `active`: its file was written within the hour before it was last seen
 * - `idle`: its file may be written again
 * - `closed`: it was rotated, so nothing more is expected
 * - `lost`: it was gone at the start of a run, so lines may have been added that were never read
 */
export type LogStatus = 'active' | 'idle' | 'closed' | 'lost';

/** How far one log has been read. Offsets are in its text, after any decompression and decoding. */
export interface Checkpoint {
  /** Where it was last seen. */
  path: string;
  /** Of its first bytes after any hole of NULs. */
  head: Fingerprint;
  /** Of the last bytes that were read, which tell apart logs that start alike. */
  tail: Fingerprint;
  /** What is above this was passed over. */
  from: number;
  /** Always a record boundary. */
  offset: number;
  /** In force at the offset. */
  format: FormatSpec;
  /** Stands for the version and the custom formats with which detection last looked at this log. */
  detector?: string;
  /** What detection then found, if that reads the log in another way than `format`. The log goes on as it was saved. */
  detectedAs?: string;
  /** Whole lines from the offset on: a record to which more lines may yet be added. */
  openRecord: Buffer;
  /** The file that it was written to. Only if that very file is shorter than the offset was it truncated. */
  file: string;
  /** The last file that was read to its end, with its size and times. While it stays so, it need not be opened. */
  readWhole?: string;
  /** The signatures of the archives that hold nothing more, which need not be unpacked again. */
  archives: string[];
  status: LogStatus;
}

/** All that is known of some logs, and that a later run goes on from. */
export interface History {
  checkpoints: Checkpoint[];
  /** The names that have been polled. What turns up beside one of these later was rotated from it. */
  names: string[];
  /** The heads of the rotated logs that were there already when their name was first polled. */
  older: Fingerprint[];
  /** The heads of the archives that were passed over in order to start from the end. */
  skipped: Fingerprint[];
}

export const HEAD_BYTES = 2048;
const TAIL_BYTES = 256;
export const NO_BYTES: Buffer = Buffer.alloc(0);
export const NO_TEXT: Excerpt = { at: 0, bytes: NO_BYTES };

/** Where a log's records start. */
export function newCheckpoint(path: string, { format, start }: Inspection): Checkpoint {
  const none = fingerprintOf(NO_TEXT);
  return {
    path,
    head: none,
    tail: none,
    from: 0,
    offset: start,
    format: format.spec,
    openRecord: NO_BYTES,
    file: '',
    archives: [],
    status: 'active',
  };
}

/** The tail after `bytes`, which stand at `start`, were read. */
export function tailAfter(tail: Excerpt, start: number, bytes: Uint8Array): Excerpt {
  const adjoining = tail.at + tail.bytes.length === start ? tail.bytes : NO_BYTES;
  const last = Buffer.concat([adjoining, bytes.subarray(-TAIL_BYTES)]).subarray(-TAIL_BYTES);
  return { at: start + bytes.length - last.length, bytes: last };
}

/** Whether both have read some of the same bytes, as far as their fingerprints show. */
export function overlap(left: Checkpoint, right: Checkpoint): boolean {
  const endOf = ({ offset, openRecord }: Checkpoint) => offset + openRecord.length;
  const differ = left.tail.at === right.tail.at && !startAlike(left.tail, right.tail);
  const sharesHead = keyOf(left.head) === keyOf(right.head) && startAlike(left.head, right.head);
  return sharesHead && !differ && left.from < endOf(right) && right.from < endOf(left);
}
