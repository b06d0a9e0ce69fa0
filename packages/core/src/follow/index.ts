// For Ripsaw's own packages: files through their rotations.
export { type Checkpoint, type History, newCheckpoint, overlap } from './checkpoint.ts';
export { checkCanGrow } from './early-detection.ts';
export { ENTRY_BYTES, type Entry, EntryCutter } from './entries.ts';
export { fingerprintOf, keyOf } from './fingerprint.ts';
export { isRotatedAmong } from './rotated-names.ts';
export { warnOfSavedFormat } from './saved-formats.ts';
export { POLL_INTERVAL, Tracker } from './tracker.ts';
