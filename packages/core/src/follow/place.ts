// A log is known by its text, because rotation changes its name, its inode and even its compression.
import type { FormatSpec } from '../formats/format.ts';
import type { Inspection } from '../formats/inspect.ts';

/** Some of a log's text, and the offset where that stands. */
export interface Mark {
  at: number;
  bytes: Buffer;
}

/** How far one log has been read. Offsets are in its text, after any decompression and decoding. */
export interface Place {
  /** Where it was last seen. */
  path: string;
  /** Its first bytes after any hole of NULs. */
  head: Mark;
  /** The last bytes that were read, which tell apart logs that start alike. */
  seam: Mark;
  /** What is above this was passed over. */
  from: number;
  /** Always a record boundary. */
  offset: number;
  /** In force at the offset. */
  format: FormatSpec;
  /** Whole lines from the offset on: a record to which more lines may yet be added. */
  openRecord: Buffer;
  /** The file that it was last read from. Only if that very file is shorter than the offset was it truncated. */
  file: string;
  /** The signatures of the archives that hold nothing more, which need not be unpacked again. */
  archives: string[];
}

/** All that is known of some logs, and that a later run goes on from. */
export interface History {
  places: Place[];
  /** The names that have been looked at. What turns up beside one of these later was rotated from it. */
  names: string[];
  /** The heads of the rotated logs that were there already when their name was first looked at. */
  older: Mark[];
  /** The heads of the archives that were passed over in order to start from the end. */
  skipped: Mark[];
}

export const LOG_HEAD_BYTES = 2048;
const SEAM_BYTES = 256;
export const NO_BYTES: Buffer = Buffer.alloc(0);

/** Where a log's records start. */
export function newPlace(path: string, { format, start }: Inspection): Place {
  const none = { at: 0, bytes: NO_BYTES };
  return {
    path,
    head: none,
    seam: none,
    from: 0,
    offset: start,
    format: format.spec,
    openRecord: NO_BYTES,
    file: '',
    archives: [],
  };
}

/** Whether one is the start of the other. */
export function startAlike(left: Mark, right: Mark): boolean {
  const length = Math.min(left.bytes.length, right.bytes.length);
  return left.at === right.at && left.bytes.compare(right.bytes, 0, length, 0, length) === 0;
}

/** The seam after `bytes`, which stand at `start`, were read. */
export function seamAfter(seam: Mark, start: number, bytes: Uint8Array): Mark {
  const adjoining = seam.at + seam.bytes.length === start ? seam.bytes : NO_BYTES;
  const last = Buffer.concat([adjoining, bytes.subarray(-SEAM_BYTES)]).subarray(-SEAM_BYTES);
  return { at: start + bytes.length - last.length, bytes: last };
}

/** Whether both have read some of the same bytes, as far as their marks show. */
export function overlap(left: Place, right: Place): boolean {
  const endOf = ({ offset, openRecord }: Place) => offset + openRecord.length;
  const differ = left.seam.at === right.seam.at && !startAlike(left.seam, right.seam);
  return startAlike(left.head, right.head) && !differ && left.from < endOf(right) && right.from < endOf(left);
}
