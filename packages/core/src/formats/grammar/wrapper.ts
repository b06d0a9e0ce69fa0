// Formats whose lines each hold a line of another format, as a container runtime wraps what a program writes.
import { entryOf } from '../../base/collections.ts';
import { lacksYear, readWholeStamp } from '../../base/time/stamp.ts';
import type { Row } from '../../base/value.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import { HOLDS_LINE_END, RANK_SHIFT, USES_STOPS } from '../../kernel/layout.ts';
import { stampsInValues } from '../../kernel/stamps.ts';
import { withoutColor } from '../clean.ts';
import { readSources, sourcesOf } from '../fields/sources.ts';
import { LEVEL } from '../fields/types.ts';
import type { CompileOptions, Format, FormatKind, Fragment, KernelFormat, Reading, Wrapping } from '../format.ts';
import { continuedBy } from '../framing.ts';
import { isRecord, type Parsed, Rejection } from '../parsed.ts';
import { keysOf } from './analysis.ts';
import type { Slot } from './captures.ts';
import { toKernelFormat } from './declare.ts';
import { choice, type Element, type Part, REST, rare, sequence, textField } from './elements.ts';
import { toParser } from './reference.ts';
import { UNDATED } from './undated.ts';

const MAX_KEPT_LINES = 64;
/** More than a runtime puts in one line. */
const MAX_KEPT_CHARACTERS = 128 * 1024;

/** No query can name this key. */
const INNER = '\0inner';

/** The text that another format reads. A wrapper's grammar has one. */
export function inner(part: Part): Element {
  const body = sequence(part);
  return body.kind === 'token' ? { ...body, key: INNER } : textField(INNER, body, null);
}

interface Wrapper
  extends Pick<FormatKind, 'name' | 'description' | 'samples'>,
    Pick<Wrapping, 'sign'>,
    Partial<Pick<Wrapping, 'isVague' | 'evidence' | 'mayHaveStrayLines'>> {
  /**
   * One line. Its fields are added to the inner record, whose own values win, except a
   * time without a year. The field `partial` marks text that goes on in the next line.
   */
  grammar: Part;
  /** Lines join only if they agree in this key. Without one, each line is a record. */
  streamKey?: string;
  /** Sources that count after those of the format inside. */
  fields?: Reading['fields'];
  /** Whether the inner text has its own line end, and goes on in the next line without one. */
  holdsLineEnd?: boolean;
}

export function joinFragments(fragments: Fragment[]): string {
  const ends = (index: number) => (fragments[index].goesOn || index === fragments.length - 1 ? '' : '\n');
  return withoutColor(fragments.map(({ text }, index) => text + ends(index)).join(''));
}

function toUnwrap({ grammar, holdsLineEnd }: Wrapper): (line: string) => Fragment | undefined {
  const parse = toParser(sequence(grammar));
  return (line) => {
    const parsed = parse(line);
    if (!isRecord(parsed)) return undefined;
    const { [INNER]: held, partial, ...fields } = parsed;
    const text = String(held ?? '');
    if (holdsLineEnd) return { text: text.replace(/\r?\n$/, ''), goesOn: !text.endsWith('\n'), fields };
    return { text, goesOn: Boolean(partial), fields };
  };
}

function compile(
  wrapper: Wrapper,
  format: Format,
  kernel: Kernel,
  slots: Slot[],
  options: CompileOptions,
): KernelFormat {
  const { skipsRare, keepsLinesApart = wrapper.streamKey === undefined } = options;
  const grammar = sequence(wrapper.grammar);
  const { named } = keysOf(grammar);
  const isWanted = (key: string) => key !== 'partial' && named.has(key) && slots.some(({ keys }) => keys.includes(key));
  const slotFor = (keys: string[], takesTime = false) => ({ keys, takesTime, column: kernel.spans() });

  const timeKeys = isWanted('time') ? sourcesOf(format, 'time').map(({ key }) => key) : [];
  const innerTime = slots.find(({ keys }) => String(keys) === String(timeKeys)) ?? slotFor(timeKeys, true);
  const held = format.compile(kernel, [...new Set([...slots, ...(timeKeys.length > 0 ? [innerTime] : [])])], {
    skipsRare,
    keepsLinesApart: keepsLinesApart || undefined,
    fallback: UNDATED,
  });

  const isUsed = (key: string) => key === INNER || key === 'partial' || (key === wrapper.streamKey && held.joinsLines);
  const own = new Map(
    [...named.keys()].filter((key) => isUsed(key) || isWanted(key)).map((key) => [key, slotFor([key])]),
  );
  const columnOf = (key = '') => own.get(key)?.column.byteOffset ?? 0;
  const flags = (wrapper.holdsLineEnd ? HOLDS_LINE_END : 0) | (held.usesStops ? USES_STOPS : 0);
  const outer = toKernelFormat(kernel, [...own.values()], grammar, { skipsRare, flags });
  kernel.call.setInner(outer.address, held.address, columnOf(INNER), columnOf(wrapper.streamKey), columnOf('partial'));

  const stamps = stampsInValues(kernel);
  const added = [...own.keys()].filter(isWanted);
  return {
    ...outer,
    isPartial: outer.isPartial || held.isPartial,
    joinsLines: held.joinsLines,
    columns: [...outer.columns, ...held.columns],
    fillSlots(rows) {
      held.fillSlots(rows);
      outer.fillSlots(rows);
      if (timeKeys.length > 0) kernel.call.dropWhereDated(stamps, columnOf('time'), innerTime.column.byteOffset, rows);
      for (const key of added) {
        for (const { keys, column } of slots.filter((slot) => slot.keys.includes(key)))
          kernel.call.fillColumn(
            column.byteOffset,
            columnOf(key),
            rows,
            keys.indexOf(key) << RANK_SHIFT,
            key === 'time',
          );
      }
    },
  };
}

const parseUndated = toParser(UNDATED);

function toReading(wrapper: Wrapper, unwrap: (line: string) => Fragment | undefined, format: Format): Reading {
  const { name, streamKey = '' } = wrapper;
  // Framing and parsing each look at the lines of a record, so the last few are worth keeping.
  const recent = new Map<string, Fragment | undefined>();
  const fragmentOf = (line: string) => {
    if (line.length > MAX_KEPT_CHARACTERS) return unwrap(line);
    if (recent.size === MAX_KEPT_LINES) recent.clear();
    return entryOf(recent, line, () => unwrap(line));
  };
  const fragmentsOf = (text: string) => text.split('\n').flatMap((line) => fragmentOf(line) ?? []);

  const continues = (aboveLine: string, line: string) => {
    const [above, fragment] = [fragmentOf(aboveLine), fragmentOf(line)];
    if (!above || !fragment || (above.fields[streamKey] ?? null) !== (fragment.fields[streamKey] ?? null)) return false;
    return above.goesOn || format.framing?.continues?.(withoutColor(above.text), withoutColor(fragment.text)) === true;
  };

  const timeSources = sourcesOf(format, 'time');
  const hasOwnDate = (record: Row) => {
    const time = readSources(timeSources, record);
    return time !== null && !(typeof time === 'string' && !/^\d{4}-/.test(time) && lacksYear(readWholeStamp(time)));
  };

  const parse = (text: string): Parsed => {
    const fragments = fragmentsOf(text);
    if (fragments.length === 0) return new Rejection(`not a line of a ${name} log`);
    const written = joinFragments(fragments);
    const parsed = written.trim() === '' ? 'blank' : format.parse(written);
    // Programs write banners and crashes among their records. The wrapper makes those records too.
    const record = parsed === 'blank' || isRecord(parsed) ? parsed : parseUndated(written);
    if (!isRecord(record)) return record;
    const { time, ...others } = fragments[0].fields;
    if (time && !hasOwnDate(record)) record.time = time;
    if (fragments[fragments.length - 1].goesOn) record.partial = true;
    for (const [key, value] of Object.entries(others)) if (value !== null) record[key] ??= value;
    return record;
  };

  const added = ['time', 'level', 'message', 'partial', ...keysOf(sequence(wrapper.grammar)).named.keys()];
  const fields: Reading['fields'] = { level: [{ key: 'level', ...LEVEL }], ...format.fields };
  for (const [field, sources] of Object.entries(wrapper.fields ?? {})) {
    const held = Object.hasOwn(fields, field) ? fields[field] : [];
    fields[field] = [...held, ...sources.filter(({ key }) => !held.some((source) => source.key === key))];
  }
  return {
    keys: format.keys === 'any' ? 'any' : [...new Set([...format.keys, ...added])].filter((key) => key !== INNER),
    fields,
    sparseFields: format.sparseFields,
    freeTexts: format.freeTexts,
    usualDateOrder: format.usualDateOrder,
    // Without a stream, its own stamps are syslog's, which may lack a year.
    mixesStamps: format.mixesStamps || !streamKey,
    parse,
    compile: (kernel, slots, options) => compile(wrapper, format, kernel, slots, options),
    framing: streamKey ? continuedBy(continues) : undefined,
    writtenText(text) {
      const written = joinFragments(fragmentsOf(text));
      return format.writtenText?.(written) || written;
    },
    escapesInner: wrapper.holdsLineEnd || format.escapesInner,
    backtrackingRegex: format.backtrackingRegex,
    isFragment: (record) => record.partial === true,
    shownFields: format.shownFields,
    ownRows: format.ownRows && 'keys',
  };
}

export function declareWrapper(wrapper: Wrapper): FormatKind & { wraps: Wrapping } {
  const { name, description, samples, isVague = false, evidence, mayHaveStrayLines } = wrapper;
  const unwrap = toUnwrap(wrapper);
  return {
    name,
    description,
    samples,
    wraps: { unwrap, sign: wrapper.sign, streamKey: wrapper.streamKey, isVague, evidence, mayHaveStrayLines },
    // Without a known format inside, each line is a message.
    build({ inner: held = { name: 'text', variant: 'plain' }, takesStrayLines }, buildInner) {
      const lenient = takesStrayLines && { ...wrapper, grammar: choice(wrapper.grammar, rare(inner(REST))) };
      return toReading(lenient || wrapper, lenient ? toUnwrap(lenient) : unwrap, buildInner(held));
    },
  };
}
