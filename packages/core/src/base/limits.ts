export const MAX_RECORD_BYTES = 16 * 1024 * 1024;
export const MAX_JSON_DEPTH = 256;

/** A top list is exact up to this many distinct values, or this much text in them. */
export const TOP_LIST_EXACT_VALUES = 250_000;
export const TOP_LIST_EXACT_BYTES = 256 * 1024 * 1024;

export const DISTINCT_EXACT_VALUES = 10_000;

/** How many rejected lines a result shows, and how much of each. */
export const MAX_REJECT_SAMPLES = 10;
export const MAX_SAMPLE_CHARACTERS = 300;
/** A character has at most four. */
export const MAX_SAMPLE_BYTES = MAX_SAMPLE_CHARACTERS * 4;

export const RECORD_TOO_LONG = `longer than the limit of ${MAX_RECORD_BYTES / 1024 / 1024} MiB for a record`;

/** A record of more lines than this gets a warning. */
export const SPRAWLING_LINES = 1000;

/** How many archives may lie one inside another. */
export const MAX_ARCHIVE_DEPTH = 4;

/** Of brackets, calls and `not` inside one another. */
export const MAX_EXPRESSION_DEPTH = 100;

/** In milliseconds: how much earlier than one above it a record may be, in an input that counts as sorted. */
export const SORTED_SLACK = 60_000;
