// The user's own formats: checking their list, and naming one of them.
import { describeError, usageError } from '../base/errors.ts';
import { suggest } from '../base/suggest.ts';
import type { FormatSpec } from './format.ts';
import { buildFormat, FORMATS, isFormatName, namedFormat } from './registry.ts';

/** A format that detection tries beside the built-in ones. It has either `logFormat` or `regex`. */
export interface CustomFormat {
  /** As results show it, and as `format` names it. */
  name: string;
  /** An nginx `log_format` or Apache `LogFormat` string. */
  logFormat?: string;
  /** A regular expression whose named groups are fields. */
  regex?: string;
  /** A glob for the names of the files that it is tried on, or for the end of their paths. By default, all inputs. */
  files?: string;
}

const KEYS = ['name', 'logFormat', 'regex', 'files'];
const EXAMPLE = '{ "name": "edge", "logFormat": "$remote_addr $status" }';
/** `+` joins a wrapper's name to it. */
const NAME = /^[\p{L}\d_][\p{L}\d_.-]*$/u;

export function specOf({ name, logFormat, regex }: CustomFormat): FormatSpec {
  return { name: regex === undefined ? 'log-format' : 'regex', source: logFormat ?? regex, label: name };
}

export function innermostOf(spec: FormatSpec): FormatSpec {
  return spec.inner ? innermostOf(spec.inner) : spec;
}

export function withInnermost(spec: FormatSpec, innermost: FormatSpec): FormatSpec {
  return spec.inner ? { ...spec, inner: withInnermost(spec.inner, innermost) } : innermost;
}

/** Whether it has a regular expression of the user's that may run for long. */
export function backtracks(spec: FormatSpec): boolean {
  return innermostOf(spec).name === 'regex' && buildFormat(innermostOf(spec)).backtrackingRegex !== undefined;
}

function suggestKey(key: string): string {
  const lowerCase = KEYS.map((known) => known.toLowerCase());
  return suggest(key.replace(/[_-]/g, ''), lowerCase).replace('logformat', 'logFormat');
}

/** `above` are the names of the entries before it. */
function faultOf(entry: unknown, above: string[]): string | undefined {
  if (typeof entry !== 'object' || entry === null || Array.isArray(entry))
    return `it must be an object, such as ${EXAMPLE}.`;
  for (const [key, value] of Object.entries(entry)) {
    if (!KEYS.includes(key)) return `unknown key "${key}". ${suggestKey(key)}`;
    if (value !== undefined && (typeof value !== 'string' || value === ''))
      return `${key} must be a string that is not empty, not ${JSON.stringify(value)}.`;
  }
  const { name, logFormat, regex }: Partial<CustomFormat> = entry;
  if (name === undefined) return 'it has no name.';
  if (!NAME.test(name))
    return 'a name has only letters, digits, _, - and dots, and starts with neither of the last two.';
  if (isFormatName(name)) return `${name} is the name of a built-in format. Choose another.`;
  if (above.includes(name)) return `entry ${above.indexOf(name) + 1} has that name already.`;
  if (logFormat === undefined && regex === undefined) return 'it has neither logFormat nor regex. Give one.';
  if (logFormat !== undefined && regex !== undefined) return 'it has both logFormat and regex. Give only one.';
  // It would compile, and then never match.
  if (regex?.includes('\b')) return 'its regex has a backspace character. In JSON, write \\b as \\\\b.';
  try {
    buildFormat(specOf({ name, logFormat, regex }));
    return undefined;
  } catch (error) {
    return `its ${regex === undefined ? 'logFormat' : 'regex'} does not compile. ${describeError(error)}`;
  }
}

/** `origin` is how messages name the list: its file, or the option. */
export function checkCustomFormats(list: unknown, origin = 'formats'): asserts list is CustomFormat[] {
  if (!Array.isArray(list)) throw usageError(`${origin}: expected a list of formats, such as [${EXAMPLE}].`);
  const names: string[] = [];
  for (const entry of list) {
    const fault = faultOf(entry, names);
    const named = typeof entry?.name === 'string' ? ` (${JSON.stringify(entry.name)})` : '';
    if (fault) throw usageError(`${origin}: entry ${names.length + 1}${named}: ${fault}`);
    names.push(entry.name);
  }
}

/** As `namedFormat`, where `format` may also name a custom format, alone or inside wrappers. */
export function namedAmong(formats: readonly CustomFormat[], flags: Parameters<typeof namedFormat>[0]) {
  const names = flags.format?.split('+') ?? [];
  const last = names.pop();
  if (last === undefined || formats.length === 0 || isFormatName(last)) return namedFormat(flags);
  const entry = formats.find(({ name }) => name === last);
  const known = [...formats, ...FORMATS].map(({ name }) => name);
  if (!entry) throw usageError(`Unknown format "${last}". ${suggest(last, known)}`);
  const outer = namedFormat({ ...flags, format: [...names, 'text'].join('+') });
  return outer && withInnermost(outer, specOf(entry));
}
