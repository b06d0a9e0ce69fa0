// For Ripsaw's own packages: files through their rotations.
export { ENTRY_BYTES, type Entry, EntryCutter } from './entries.ts';
export { type History, type Mark, newPlace, overlap, type Place } from './place.ts';
export { BETWEEN_LOOKS, Tracker } from './tracker.ts';
export { checkCanGrow } from './young-log.ts';
