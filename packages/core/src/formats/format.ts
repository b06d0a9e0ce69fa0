import type { DateOrder, TimeHints } from '../base/time/stamp.ts';
import type { Row } from '../base/value.ts';
import type { Kernel } from '../kernel/kernel.ts';
import type { LevelScale } from './fields/level.ts';
import type { DecimalMark } from './fields/local-numbers.ts';
import type { FieldType } from './fields/types.ts';
import type { Framing } from './framing.ts';
import type { Slot } from './grammar/captures.ts';
import type { Element } from './grammar/elements.ts';
import type { Parsed } from './parsed.ts';

/** One way to get a field: a record's key, read as a type. */
export interface FieldSource extends FieldType {
  key: string;
  /** Further keys, each after one character of glue. Only for a field's first source. */
  append?: [glue: string, key: string][];
  /** Set if the key is that of a pair or of JSON inside another field's text. Such sources stand last. */
  within?: { field: string; sources: FieldSource[] };
}

export interface CompileOptions {
  /** Whether to leave out the parts that few logs need. */
  skipsRare: boolean;
  /** Reads the records that surely do not fit. */
  fallback?: Element;
  /** Whether each line is a record, even if the format's records may have several. */
  keepsLinesApart?: boolean;
}

/** A format as it is set up in one kernel, for some slots. */
export interface KernelFormat {
  address: number;
  usesStops: boolean;
  /** Whether it lacks a rare part, and so may be unsure of more lines than need be. */
  isPartial: boolean;
  /** Whether the kernel joins lines into records. */
  joinsLines: boolean;
  /** The columns that must be null before a scan. */
  columns: number[];
  /** Completes the slots after a scan. */
  fillSlots(rows: number): void;
}

/** Where an application's log has its stamps and levels, if not in the usual places. */
export interface TextLayout {
  /** Whether its stamps are numbers since 1970, or TAI64N. */
  isEpoch?: boolean;
  /** Whether any text may stand before the stamp. The next two say that the level does, or all of the message. */
  hasPrefix?: boolean;
  isLevelFirst?: boolean;
  isTimeLast?: boolean;
  /** Which word after the stamp is the level, from 0. */
  levelWord?: number;
  /** Whether its writer is known to write 25/03/04 for 4 March. */
  isYearFirst?: boolean;
  /** Whether few records have a level, so that one after a word of prose is part of the message. */
  isProse?: boolean;
  /** Whether its messages have Cisco's `%LINK-3-UPDOWN:`. Syslog uses this too. */
  hasMnemonics?: boolean;
}

/** All that detection learnt of an input. It is plain data, from which any thread builds the same format. */
export interface FormatSpec {
  name: string;
  /** Set if no line fits any format, and this is only the one whose complaints will make the most sense. */
  isGuess?: boolean;
  /** A sentence on why the format may be the wrong one. Results give it as a warning, after the input's path. */
  doubt?: string;
  /** One of a format's few layouts. */
  variant?: string;
  /** The user's log format string or regular expression. */
  source?: string;
  /** The name that the user gave that source. */
  label?: string;
  layout?: TextLayout;
  /** For a wrapper: whether a line without its prefix is a record too. */
  takesStrayLines?: boolean;
  /** For CSV and W3C. */
  columns?: string[];
  delimiter?: string;
  headerLine?: string;
  /** Whether cells stay exactly as written, and any row but an empty line is a record. */
  isLiteral?: boolean;
  decimalMarks?: DecimalMark[];
  /** A table's first columns of dates, and of clock readings. For JSON and pairs, the keys of a time that is in parts. */
  dateColumn?: string;
  clockColumn?: string;
  zoneColumn?: string;
  /** The key of the list that holds the records, in JSON that is only their envelope. */
  listKey?: string;
  /** Whether a JSON record may go on in lines that start with a quote. */
  spansLines?: boolean;
  /** Whose level numbers the log has. If this is absent, they are pino's. */
  levelScales?: LevelScale[];
  /** The key that has the level's name, where a more usual key has its number. */
  levelKey?: string;
  /** For a W3C log whose lines have no date. */
  date?: string;
  /** What a container wrote. */
  inner?: FormatSpec;
  timeHints?: TimeHints;
  /** Whether a line that is not UTF-8 may be read as Windows-1252. */
  mayBeLegacy?: boolean;
}

/** How the records of a format are read. */
export interface Reading {
  /** The keys that its records have. */
  keys: readonly string[] | 'any';
  /** Fields that are not simply the key of the same name. */
  fields: Record<string, FieldSource[]>;
  /** Fields besides `level` that few of its records give, so that a pair in the message may stand in. */
  sparseFields?: string[];
  /** Fields that take a search of each message, which is too slow for the summary. */
  searchedFields?: string[];
  /** The fields whose pairs and JSON keys are fields of the record, if not just its message. */
  freeTexts?: string[];
  /** The order of a date such as 25/03/04, where its first records allow several. */
  usualDateOrder?: DateOrder;
  /** The reference parser. It gets a record's text without the final line end. */
  parse(text: string): Parsed;
  /** For detection, where `parse` does much more: the same lines are records, which need have only their time. */
  skim?(text: string): Parsed;
  /** Sets the kernel up to read what `parse` would. It may be unsure of any line, but never wrong. */
  compile(kernel: Kernel, slots: Slot[], options: CompileOptions): KernelFormat;
  /** For records of several lines. */
  framing?: Framing;
  /** What `rows` gives by default, if not the standard fields: a JSON line as it is, or the record's own keys. */
  ownRows?: 'json' | 'keys';
  /** Fields that `rows` gives after the standard ones, because a record makes little sense without them. */
  shownFields?: string[];
  /** Whether only some of its stamps have a year, so that its first lines do not show what the rest need. */
  mixesStamps?: boolean;
  /** Whether each tab stands for a line end that was taken out of the record. */
  foldsLines?: boolean;
  /** Whether, beyond that, its lines are written anew from documents that hold them. */
  unwrapsRecords?: boolean;
  /** For a wrapper: what the program wrote, of a record's text. */
  writtenText?(text: string): string;
  /** Whether a wrapper's lines have that text with backslash escapes. */
  escapesInner?: boolean;
  /** The user's regular expression, if reading one record may take it very long. */
  backtrackingRegex?: string;
  /** Whether a record is only a piece of what was written. */
  isFragment?(record: Row): boolean;
  /** Where in a block its directives change the format, and to what. */
  changes?(block: Buffer): { start: number; spec: FormatSpec }[];
}

export interface Format extends Reading {
  /** As results show it. */
  name: string;
  spec: FormatSpec;
}

/** The start of an input, and what the user says of it. */
export interface Sample {
  text: string;
  /** Lines that are not blank, taken evenly. */
  lines: string[];
  /** Whether the user named this format. */
  isNamed: boolean;
  /** The lines as a parser reads them. Each parser runs once, because thousands of small files each have a sample. */
  parsedBy(parse: (line: string) => Parsed): Parsed[];
}

export type Proposal = Omit<FormatSpec, 'name'>;

/** A format that was found in a head. */
export interface Found {
  spec: FormatSpec;
  /** Where its records start, if titles, a header or a banner stand above them. */
  rowsStart?: number;
}

/** What one line of a wrapper holds. */
export interface Fragment {
  text: string;
  /** Whether the program's line goes on in the next fragment. */
  goesOn: boolean;
  /** The wrapper's own. */
  fields: Row;
}

export interface Wrapping {
  /** The field that tells apart the logs whose lines are mixed. */
  streamKey?: string;
  unwrap(line: string): Fragment | undefined;
  /** Every line with its prefix matches this, which turns other logs away before its grammar is compiled. */
  sign: RegExp;
  /** Whether other logs look like this too, so that only a known format inside shows that it is a wrapper. */
  isVague: boolean;
  /** What the prefixes of a sample show together: that it is this wrapper, that it may be, or that it is not. */
  evidence?(fragments: Fragment[], text: string): 'enough' | 'some' | 'none';
  /** Whether the command that writes it also writes lines of its own. */
  mayHaveStrayLines?: boolean;
  /** Whether it is also a format with nothing inside. */
  standsAlone?: boolean;
}

/** Well-formed records of a format, one after another. The tests and the benchmark are run on them. */
export interface Samples {
  /** The settings that the format's name does not give. */
  spec?: Proposal;
  /** What a file must start with, for those settings to be found. */
  header?: string;
  records: string[];
}

/** An entry in the list of formats. */
export interface FormatKind {
  name: string;
  description: string;
  samples: [Samples, ...Samples[]];
  /** Set if its lines hold those of another format. */
  wraps?: Wrapping;
  /** The settings under which it might read the sample, or undefined if it is surely not this format. */
  propose?(sample: Sample): Proposal | undefined;
  /** Whether a proposal settles it. Where one record can fill the sample, the share of lines that fit says little. */
  isSureOnceProposed?: boolean;
  build(spec: FormatSpec, buildInner: (spec: FormatSpec) => Format): Reading;
}
