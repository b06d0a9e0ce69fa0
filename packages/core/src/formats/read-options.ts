import { usageError } from '../base/errors.ts';
import { checkChoice, checkWholeNumber } from '../base/options.ts';
import { DATE_ORDERS, type DateOrder } from '../base/time/stamp.ts';
import { checkEncoding, namesUtf8 } from '../io/decode.ts';
import {
  backtracks,
  type CustomFormat,
  checkCustomFormats,
  innermostOf,
  namedAmong,
  specOf,
} from './custom-formats.ts';
import type { Clues } from './detect.ts';
import { kindNamed } from './registry.ts';

/** What to assume of an input, instead of detecting it. */
export interface ReadOptions {
  format?: string;
  /** An nginx `log_format` or Apache `LogFormat` string. */
  logFormat?: string;
  /** A regular expression whose named groups are fields. */
  regex?: string;
  /** Formats of your own, which detection tries too, and which `format` can name. */
  formats?: readonly CustomFormat[];
  encoding?: string;
  /** Of dates such as 04/03/2025. */
  dateOrder?: DateOrder;
  /** Of CSV: one ASCII character. */
  delimiter?: string;
  /** The line of a CSV header, or 0 for none. */
  header?: number;
  /** The decimal mark of CSV. */
  decimal?: 'point' | 'comma';
  /** The year of the first stamp, in logs that write none. */
  year?: number;
}

/** All of a run's options that detection heeds. */
export interface ReadSettings extends ReadOptions {
  strict?: boolean;
  /** Without it inputs have no paths, so that a custom format with `files` applies to none. */
  matchesGlob?(path: string, glob: string): boolean;
}

export const READ_OPTIONS = [
  'format',
  'logFormat',
  'regex',
  'formats',
  'encoding',
  'dateOrder',
  'delimiter',
  'header',
  'decimal',
  'year',
] as const satisfies (keyof ReadOptions)[];

export function checkDelimiter(delimiter: string | undefined): void {
  if (delimiter === undefined || /^[\t !#-~]$/.test(delimiter)) return;
  throw usageError(`The delimiter must be one ASCII character other than a quote, not "${delimiter}".`);
}

export function checkReadOptions(options: ReadOptions): void {
  if (options.formats !== undefined) checkCustomFormats(options.formats);
  namedAmong(options.formats ?? [], options);
  checkEncoding(options.encoding);
  checkChoice('The date order', options.dateOrder, DATE_ORDERS);
  checkChoice('The decimal mark', options.decimal, ['point', 'comma']);
  checkWholeNumber('The header line', options.header, 0);
  checkDelimiter(options.delimiter);
  checkWholeNumber('The year', options.year, 1000);
}

/** The custom formats that detection may choose: none, if the options say what the records are. */
function candidatesOf(options: ReadOptions): readonly CustomFormat[] {
  const { formats = [], delimiter, header } = options;
  if (formats.length === 0 || delimiter !== undefined || header !== undefined) return [];
  const named = namedAmong(formats, options);
  if (!named) return formats;
  const { wraps } = kindNamed(innermostOf(named).name);
  return wraps && !wraps.standsAlone ? formats : [];
}

/** Whether an input may be read with a regular expression of the user's that can run for long. */
export function mayBacktrack(options: ReadOptions): boolean {
  const { formats = [], regex } = options;
  if (regex === undefined && formats.length === 0) return false;
  checkCustomFormats(formats);
  const named = namedAmong(formats, options);
  const specs = [...(named ? [named] : []), ...candidatesOf(options).map(specOf)];
  return specs.some(backtracks);
}

/** `modified` is when the input was last written, which dates stamps that have no year. */
export function toClues(options: ReadSettings, path: string, modified: number): Clues {
  const { dateOrder, year, delimiter, header, decimal, encoding } = options;
  const named = namedAmong(options.formats ?? [], options);
  return {
    path,
    modified,
    dateOrder,
    year,
    delimiter,
    header,
    decimalMark: decimal,
    named,
    custom: candidatesOf(options).filter(({ files }) => files === undefined || options.matchesGlob?.(path, files)),
    isUtf8: namesUtf8(encoding),
    isStrict: options.strict,
  };
}
