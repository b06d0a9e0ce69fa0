// What assembly/inflate and its TypeScript host agree on. Both compilers read this file.

/** How far back a match can reach. */
export const HISTORY_BYTES = 32 * 1024;

/** What is left of bytes that are folded for their CRC. */
export const FOLDED_BYTES = 300 * 16;

// Why `inflate` returned.
export const FINISHED = 0;
export const NEEDS_INPUT = 1;
export const OUTPUT_IS_FULL = 2;
export const DAMAGED = 3;
