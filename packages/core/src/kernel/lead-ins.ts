/**
 * A flag of a format in the kernel, beside those of layout.ts. A line that starts a record, but is none by itself, takes
 * the next line with it.
 */
export const HAS_LEAD_INS = 1 << 15;
