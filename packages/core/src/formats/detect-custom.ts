// Weighs the user's own formats against the one that detection found.
import { mapInTime } from '../base/regex-limit.ts';
import { cleanRecord, withoutColor } from './clean.ts';
import { type CustomFormat, innermostOf, specOf, withInnermost } from './custom-formats.ts';
import type { FormatKind, FormatSpec } from './format.ts';
import { isRecord } from './parsed.ts';
import { buildFormat, kindNamed, WRAPPERS } from './registry.ts';

export interface CustomClues {
  named?: FormatSpec;
  /** The user's formats that apply to this input. */
  custom?: readonly CustomFormat[];
}

interface Choice {
  spec?: FormatSpec;
  rowsStart?: number;
}

interface Line {
  text: string;
  /** In the input, counted from 1. */
  number: number;
}

/** What stands inside some wrappers, the outermost first. */
interface Layer {
  wrappers: string[];
  lines: Line[];
}

const WEIGHED_LINES = 100;
const MAX_WRAPPERS = 4;
/**
 * How much of what the built-in format reads a custom one must read to win. Text and syslog take nearly any line, so
 * their share says less. Where a glob matches, the user has said what to expect.
 */
const ENOUGH = { usually: 0.9, againstVague: 2 / 3, byGlob: 0.5 };
/** Where nothing fits, each line would be a message. That loses none, so it counts as reading most. */
const PLAIN_LINES_SHARE = 0.75;
/** A custom format must always read more than a stray line. */
const LEAST_RIVAL = 0.25;

function linesOf(head: Buffer, mayBeLegacy: boolean): Line[] {
  const all = cleanRecord(head, mayBeLegacy)
    .text.split('\n')
    .map((text, index) => ({ text: text.replace(/^\0+/, '').trimEnd(), number: index + 1 }))
    .filter(({ text }) => text !== '');
  // An odd stride does not lock on to alternating lines.
  const stride = Math.floor(all.length / WEIGHED_LINES) | 1;
  return all.filter((_, index) => index % stride === 0);
}

/** Undefined unless most lines are the wrapper's. */
function linesInside({ wraps }: FormatKind, lines: Line[]): Line[] | undefined {
  const held = lines.flatMap(({ text, number }) => {
    const fragment = wraps?.unwrap(text);
    return fragment ? { text: withoutColor(fragment.text).trimEnd(), number, stream: fragment.fields.stream } : [];
  });
  if (held.length * 2 <= lines.length) return undefined;
  // Standard error often has another format than the requests on standard output.
  const output = held.filter(({ stream }) => stream === 'stdout');
  return (output.length * 10 > held.length ? output : held).filter(({ text }) => text !== '');
}

/** The likelier come first: a pattern without `^` matches a line both with and without its wrapper. */
function layersOf(layer: Layer): Layer[] {
  if (layer.wrappers.length === MAX_WRAPPERS) return [layer];
  const within = (isVague: boolean) =>
    WRAPPERS.filter(({ wraps }) => wraps?.isVague === isVague).flatMap((kind) => {
      const lines = linesInside(kind, layer.lines);
      return lines ? layersOf({ wrappers: [...layer.wrappers, kind.name], lines }) : [];
    });
  return [...within(false), layer, ...within(true)];
}

function shareRead(spec: FormatSpec, lines: Line[]): number {
  const { parse, backtrackingRegex: pattern } = buildFormat(spec);
  const reads = ({ text }: Line) => isRecord(parse(text));
  const verdicts =
    pattern === undefined
      ? lines.map(reads)
      : mapInTime(lines, reads, { pattern, lineOf: ({ number }) => number, mayStopEarly: true });
  return verdicts.filter(Boolean).length / Math.max(1, verdicts.length);
}

/** The share of lines that the built-in format reads. A wrapper takes any line, so what it holds is judged. */
function rivalShare(spec: FormatSpec | undefined, lines: Line[]): number {
  if (!spec) return PLAIN_LINES_SHARE;
  const kind = kindNamed(spec.name);
  if (spec.inner || (kind.wraps && !kind.wraps.standsAlone))
    return rivalShare(spec.inner, linesInside(kind, lines) ?? []);
  // Their records need not be lines.
  if (spec.columns || buildFormat(spec).foldsLines) return 1;
  return shareRead(spec, lines);
}

/** Wrappers that detection has found too keep their settings. */
function wrapped(spec: FormatSpec, [name, ...inside]: string[], found: FormatSpec | undefined): FormatSpec {
  if (name === undefined) return spec;
  const same = found?.name === name ? found : undefined;
  return { name, inner: wrapped(spec, inside, same?.inner), takesStrayLines: same?.takesStrayLines };
}

/** The custom format that reads the head about as well as the one that was `chosen`, or else that one. */
export function preferCustom(chosen: Choice, head: Buffer, mayBeLegacy: boolean, clues: CustomClues): Choice {
  const { named, custom = [] } = clues;
  if (named && innermostOf(named).label) return { spec: withInnermost(chosen.spec ?? named, innermostOf(named)) };
  if (custom.length === 0) return chosen;

  const lines = linesOf(head, mayBeLegacy);
  const namedWrappers = named && buildFormat(named).name;
  const layers = layersOf({ wrappers: [], lines }).filter(
    ({ wrappers }) => !namedWrappers || `${wrappers.join('+')}+`.startsWith(`${namedWrappers}+`),
  );
  const rival = chosen.spec && innermostOf(chosen.spec);
  const isVague = !rival || rival.name === 'text' || rival.name === 'syslog' || kindNamed(rival.name).wraps;
  const candidates = custom
    .flatMap((entry) =>
      layers.map(({ wrappers, lines }) => ({ entry, wrappers, share: shareRead(specOf(entry), lines) })),
    )
    .sort((left, right) => right.share - left.share || Number(!left.entry.files) - Number(!right.entry.files));
  const toBeat = candidates[0]?.share > 0 ? Math.max(rivalShare(chosen.spec, lines), LEAST_RIVAL) : 1;
  const winner = candidates.find(
    ({ entry, share }) => share >= toBeat * ENOUGH[entry.files ? 'byGlob' : isVague ? 'againstVague' : 'usually'],
  );
  if (winner) return { spec: wrapped(specOf(winner.entry), winner.wrappers, chosen.spec) };

  const expected = candidates.find(({ entry, share }) => entry.files && (share > 0 || isVague))?.entry;
  if (!expected || !chosen.spec) return chosen;
  const { name } = expected;
  const doubt = `the format ${name} is meant for it, but reads too few of its lines. To see why, add --format ${name}.`;
  return { ...chosen, spec: { ...chosen.spec, doubt } };
}
