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
/** Text that still holds a server's backslash escapes. */
export const ESCAPED = 3;
/** A JSON number, object or array, spelt as the log had it. */
export const RAW_JSON = 4;
/** Start and length together hold a 64-bit float: milliseconds since 1970. */
export const INSTANT = 5;
/** Like INSTANT, but read off a clock in an unstated zone. */
export const WALL_TIME = 6;

/** The inside of a JSON string that has escapes. */
export const ESCAPED_JSON = 8 | TEXT;
/** The inside of a quoted cell that has doubled quotes. */
export const ESCAPED_CELL = 16 | TEXT;
/** A URL's parameter that has a plus or a percent sign. */
export const ENCODED = 32 | TEXT;

// The tag of a line. The first line of a record that the kernel read is TEXT, and its span covers the whole record.
/** Left to the reference parser. */
export const UNSURE = 7;
/** A later line of a record. */
export const CONTINUED = 8;
export const BLANK = 9;
/** It surely is no record. Only the reference parser can say why. */
export const REJECTED = 10;

// What a reader answers in place of the end of what it read. These addresses are never text.
/** It is not sure. */
export const FAILED = 0;
/** The text surely does not fit. */
export const MISFIT = 1;

// The parts of the kernel's structures that a format's own code reads.
export const CURSOR_START = 4;
export const CURSOR_END = 8;
export const CURSOR_ROW = 12;
export const CURSOR_BYTES = 16;
export const CHAR_CLASS_TABLE = 20;

// The kinds of step. Each is described at its class or function in the kernel.
/** Runs a format's own code. */
export const STEP_CODE = 0;
export const STEP_JSON = 1;
export const STEP_REGEX = 2;
export const STEP_ROW_START = 3;
export const STEP_CELL = 4;
export const STEP_UNWANTED_CELLS = 5;
export const STEP_ROW_END = 6;

// A step's flags.
export const DASH_IS_NULL = 1 << 0;
/** Text or a request may end with the record, without its closer. */
export const MAY_BE_CUT = 1 << 1;
/** Text takes its closer too. */
export const TAKES_CLOSER = 1 << 2;
/** Text goes on as `a, b` or `a : b`. */
export const IS_LIST = 1 << 3;
/** A backslash does not hide the closer of a request. */
export const UNESCAPED = 1 << 4;
/** A stamp is first tried as ISO 8601, or as an access log's. */
export const TRIES_ISO = 1 << 5;
export const TRIES_CLF = 1 << 6;
/** Spaces before a cell are passed over. */
export const PADDED = 1 << 7;
/** A run takes all printable ASCII. */
export const TAKES_PRINTABLE = 1 << 8;

/** As much as one vector holds. */
export const MAX_PREFIX_BYTES = 16;
/** The `max` of a step that has no limit. */
export const UNLIMITED = 0x7fff_ffff;

// Beyond ASCII, a class of characters takes or leaves three groups as wholes.
export const OTHER_CHARACTERS = 1;
/** Those that `\s` matches, but for the next group. */
export const UNICODE_SPACES = 2;
/** U+2028 and U+2029, which `.` does not match. */
export const LINE_SEPARATORS = 4;

// The flags of a format in the kernel.
/** Its steps look for quotes and backslashes. */
export const USES_STOPS = 1 << 0;
/** Blank lines and colour codes are left to the reference parser, as they may be part of a quoted cell. */
export const TAKES_LINES_RAW = 1 << 1;
/** What a wrapper holds has its own line end, unless it goes on in the next line. */
export const HOLDS_LINE_END = 1 << 2;
/** A line that starts a record, but is none by itself, takes the next line with it. */
export const HAS_LEAD_INS = 1 << 3;

// What the host says of a stamp, beside its time.
export const STAMP_IS_WALL_TIME = 1;
export const STAMP_LACKS_YEAR = 2;
/** A reader that checks stamps found it to name no real time. */
export const STAMP_IS_REFUSED = 4;
export const STAMP_ENDS_WITH_SECONDS = 8;
export const STAMP_ENDS_WITH_FRACTION = 16;

// The parts of a clock.
export const CLOCK_HOUR = 0;
export const CLOCK_MINUTE = 1;
export const CLOCK_SECOND = 2;
export const CLOCK_MILLISECONDS = 3;
/** The digits after a decimal point. */
export const CLOCK_FRACTION = 4;

// How the answer to a block of lines shows whether a group of a regular expression took part in a match.
export const GROUP_IS_THERE = 1;
/** It did if one of its two cells has text. */
export const GROUP_IS_SHOWN = 2;
/** It did if it has text. Otherwise only the reference parser can tell. */
export const GROUP_IS_UNCLEAR = 3;

/** How much of a line decides whether it starts a record. */
export const LINE_HEAD_BYTES = 4096;
/** No format's start of a record is longer than this, without its colour codes. */
export const MAX_START_BYTES = 1024;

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
