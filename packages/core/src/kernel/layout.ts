// What the kernel and its TypeScript host agree on. Both compilers read this file.

/** Vector loads and stores run past the end of text, so every allocation has this much slack. */
export const PADDING = 160;

/** The most rows that a column holds. */
export const BATCH_ROWS = 4096;

// A span is three 32-bit words: where a value's UTF-8 text starts, its length, and a tag.
export const SPAN_START = 0;
export const SPAN_LENGTH = 1;
export const SPAN_TAG = 2;
export const SPAN_WORDS = 3;

// A tag's low byte is the value's kind. The next is its rank: which of a field's keys it came from.
export const KIND_MASK = 0xff;
export const RANK_SHIFT = 8;
export const RANK_MASK = 0xff00;

/** No value. Its length is 0. */
export const NULL = 0;
export const TEXT = 1;
/** A number, boolean, object or array, spelt as `JSON.stringify` would. */
export const LITERAL = 2;
/** Text that still holds its format's escapes. */
export const ESCAPED = 3;
/** A JSON number, object or array, spelt as the log had it. */
export const RAW_JSON = 4;
/** Start and length together hold a 64-bit float: milliseconds since 1970. */
export const INSTANT = 5;
/** Like INSTANT, but read off a clock in an unstated zone. */
export const WALL_TIME = 6;

/** The tag of a line that the kernel leaves to the reference parser. Lines that it read are TEXT. */
export const UNSURE = 7;

// What a template step reads after its literal.
export const STEP_NOTHING = 0;
export const STEP_WORD = 1;
export const STEP_QUOTED = 2;
export const STEP_REQUEST = 3;
export const STEP_STATUS = 4;
export const STEP_COUNT = 5;
export const STEP_CLF_TIME = 6;
export const STEP_ISO_TIME = 7;
export const STEP_LEVEL = 8;
export const STEP_REST = 9;
/** A word that is one address, not the start of a list. */
export const STEP_ADDRESS = 10;
/** Text up to the step's stop byte, or to the end of the line if that is 0. */
export const STEP_UNTIL = 11;
/** The same, for a value that nginx may write as a list. */
export const STEP_ITEM = 12;
export const STEP_DECIMAL = 13;
/** Leaves every line to the reference parser. */
export const STEP_UNSURE = 14;
export const STEP_LINE_END = 15;
export const STEP_ROW_START = 16;
export const STEP_CELL = 17;
/** A cell that is never empty, but a dash for no value. */
export const STEP_DASHED_CELL = 18;
export const STEP_JSON_VALUE = 19;
export const STEP_UNWANTED_CELLS = 20;

/** A longer literal takes several steps. */
export const MAX_LITERAL_BYTES = 16;

// The part of a value that a field keeps.
export const PART_PATH = 0;
export const PART_QUERY = 1;
/** The first of a list, without its port. */
export const PART_ADDRESS = 2;
/** The first line, with a zero for each word that holds a digit. */
export const PART_SKELETON = 3;
/** An address that is always followed by a port, even if it is IPv6 without brackets. */
export const PART_ENDPOINT = 4;
/** The path, with `:id` for each segment that is an identifier. */
export const PART_ROUTE = 5;

/** The search for a level gives up after this many words. */
export const LEVEL_SEARCH_WORDS = 16;

/** Whole numbers of up to this many digits are exact in a 64-bit float. */
export const EXACT_DIGITS = 15;

/** The length written for a null in an encoded list of keys. */
export const NULL_LENGTH = -1;

// The state of a sum is three floats.
export const SUM_TOTAL = 0;
/** What rounding has dropped from the total. With it a sum has about 106 bits, so the order of input does not show. */
export const SUM_DROPPED = 1;
export const SUM_COUNT = 2;
export const SUM_WIDTH = 3;
