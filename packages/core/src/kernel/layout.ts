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

// The tag of a line. The first line of a record that the kernel read is TEXT, and its span covers the whole record.
/** Left to the reference parser. */
export const UNSURE = 7;
/** A later line of a record. */
export const CONTINUED = 8;
export const BLANK = 9;
/** It surely is no record. Only the reference parser can say why. */
export const REJECTED = 10;

// What a step does after its prefix. Each is described at its class or function in the kernel.
export const STEP_NOTHING = 0;
export const STEP_END = 1;
export const STEP_GAP = 2;
export const STEP_PEEK = 3;
export const STEP_OPEN = 4;
export const STEP_CLOSE = 5;
export const STEP_RANGE_RUN = 6;
export const STEP_STOP_RUN = 7;
export const STEP_RUN = 8;
export const STEP_LONG_RUN = 9;
export const STEP_TEXT = 10;
export const STEP_REQUEST = 11;
export const STEP_STATUS = 12;
export const STEP_COUNT = 13;
export const STEP_DECIMAL = 14;
export const STEP_STAMP = 15;
export const STEP_LEVEL = 16;
export const STEP_LEVEL_WORD = 17;
export const STEP_TO_MESSAGE = 18;
export const STEP_JSON_STRING = 19;
export const STEP_JSON_VALUE = 20;
export const STEP_PAIRS = 21;
export const STEP_ROW_START = 22;
export const STEP_CELL = 23;
export const STEP_UNWANTED_CELLS = 24;
export const STEP_ROW_END = 25;
// These have no prefix, and most of them run the steps of their body.
export const STEP_CHOICE = 26;
export const STEP_AHEAD = 27;
export const STEP_REPEAT = 28;
export const STEP_SEARCH = 29;
export const STEP_JSON = 30;
export const STEP_REGEX = 31;

// A step's flags.
/** A line that does not fit the step goes on without it. */
export const OPTIONAL = 1 << 0;
/** So does one that lacks the step's prefix. */
export const IF_PREFIX = 1 << 1;
export const DASH_IS_NULL = 1 << 2;
export const EMPTY_IS_NULL = 1 << 3;
/** For a look ahead or behind. */
export const NEGATED = 1 << 4;
/** A peek looks at the byte before, and a search starts from the far end. */
export const BACKWARDS = 1 << 5;
/** Text or a request may end with the record, without its closer. */
export const MAY_BE_CUT = 1 << 6;
/** Text takes its closer too. */
export const TAKES_CLOSER = 1 << 7;
/** Text goes on as `a, b` or `a : b`. */
export const IS_LIST = 1 << 8;
/** A backslash does not hide the closer of a request. */
export const UNESCAPED = 1 << 9;
/** A stamp is first tried as ISO 8601, or as an access log's. */
export const TRIES_ISO = 1 << 10;
export const TRIES_CLF = 1 << 11;
/** JSON must be all that is left of the record. */
export const TO_END = 1 << 12;
/** Spaces before a cell are passed over. */
export const PADDED = 1 << 13;
/** A run has no upper limit, and takes any character, or at least all printable ASCII. */
export const TAKES_ANYTHING = 1 << 14;
export const TAKES_PRINTABLE = 1 << 15;
/** The reference parser may read what does not fit the step. */
export const IS_STRICTER = 1 << 16;

/** A longer literal takes several steps. */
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

// What the host says of a stamp, beside its time.
export const STAMP_IS_WALL_TIME = 1;
export const STAMP_LACKS_YEAR = 2;
/** A reader that checks stamps found it to name no real time. */
export const STAMP_IS_REFUSED = 4;
/** Or with their fraction. */
export const STAMP_ENDS_WITH_SECONDS = 8;

/** How much of a line decides whether it starts a record. */
export const LINE_HEAD_BYTES = 4096;
/** No format's start of a record is longer than this, without its colour codes. */
export const MAX_START_BYTES = 1024;
/** A record of more lines than this gets a warning. */
export const SPRAWLING_LINES = 1000;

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
