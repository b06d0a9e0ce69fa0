import { entryOf } from '../base/collections.ts';
import type { TimeClues } from '../base/time/hints.ts';
import { cleanRecord, showsUtf8 } from './clean.ts';
import { type CustomClues, preferCustom } from './detect-custom.ts';
import { findFoldedJson, findJsonBelowBanner } from './detect-json.ts';
import type { Format, FormatKind, FormatSpec, Reading, Sample } from './format.ts';
import { joinFragments } from './grammar/wrapper.ts';
import { isRecord, type Parsed } from './parsed.ts';
import { buildFormat, kindNamed, LINE_FORMATS, WRAPPERS } from './registry.ts';
import { SAMPLE_RECORDS, withTimeHints } from './sample.ts';
import { namedTable, tableCandidate } from './table/detect-table.ts';
import type { TableClues } from './table/shape.ts';

/** What is known of an input beside its bytes. */
export interface Clues extends TimeClues, TableClues, CustomClues {
  path: string;
  /** The format that the user asked for, if any: a name, and for a custom format its source. */
  named?: FormatSpec;
  /** Whether the text is known to be UTF-8. */
  isUtf8: boolean;
  /** Whether the run fails at a rejected line, which detection must then not avoid by settling for less. */
  isStrict?: boolean;
}

interface Detected {
  format: Format;
  /** Where a table's titles and header end, or the banner above a JSON array. */
  rowsStart: number;
}

const SAMPLE_LINES = 40;
/** A format for one program beats a general one that reads up to this much more, such as banners with a time. */
const SPECIFIC_ADVANTAGE = 1.5;

function toSample(text: string, isNamed: boolean, most = SAMPLE_LINES): Sample {
  const lines = text.split('\n').filter((line) => line.trim());
  // Taken evenly, so that a banner at the top does not decide. An odd stride does not lock on to alternating lines.
  const stride = lines.length > most ? Math.floor(lines.length / most) | 1 : 1;
  const taken = lines.filter((_, index) => index % stride === 0);
  const parsed = new Map<Reading['parse'], Parsed[]>();
  return {
    text,
    lines: taken,
    isNamed,
    parsedBy: (parse) => entryOf(parsed, parse, () => taken.map((line) => parse(line))),
  };
}

function propose(kind: FormatKind, sample: Sample): FormatSpec | undefined {
  const settings = kind.propose ? kind.propose(sample) : {};
  return settings && { name: kind.name, ...settings };
}

/** How many times the lines of the best format so far a later one must read to take its place. */
function hurdleFor(spec: FormatSpec, best: FormatSpec, { lines }: Sample): number {
  if (spec.name !== 'text' && spec.name !== 'syslog') return 1;
  // A log that starts as text may have JSON or pairs on its later lines, but not the other way round.
  const mayHoldBest = !spec.variant && (best.name === 'ndjson' || best.name === 'logfmt');
  return mayHoldBest && isRecord(buildFormat(spec).parse(lines[0])) ? 1 / SPECIFIC_ADVANTAGE : SPECIFIC_ADVANTAGE;
}

/** The format that reads the most lines, and the share that it reads. */
function bestOnLines(sample: Sample): { spec: FormatSpec; share: number } | undefined {
  let best: { spec: FormatSpec; share: number } | undefined;
  for (const kind of LINE_FORMATS) {
    const spec = propose(kind, sample);
    if (!spec) continue;
    // A log that declares its columns leaves no doubt.
    if (spec.columns) return { spec, share: 1 };
    const read = sample.parsedBy(buildFormat(spec).parse).filter((parsed) => parsed === 'header' || isRecord(parsed));
    const share = read.length / sample.lines.length;
    if (share > (best ? best.share * hurdleFor(spec, best.spec, sample) : 0)) best = { spec, share };
    if (share === 1) break;
  }
  return best;
}

const bestOnAllLines = (text: string) => bestOnLines(toSample(text, false, SAMPLE_RECORDS));
const detectLines = (text: string) => bestOnLines(toSample(text, false)) ?? bestOnAllLines(text);

/** The wrapper's format, with the format of what its program wrote. */
function detectWrapped(sample: Sample, named: FormatSpec | undefined): FormatSpec | undefined {
  for (const { name, wraps } of WRAPPERS) {
    if (!wraps) continue;
    const { unwrap, isVague } = wraps;
    const isNamed = name === named?.name;
    const mayApply = !named || (named.source !== undefined && !isVague);
    if (!isNamed && !(mayApply && sample.lines.filter(unwrap).length * 2 > sample.lines.length)) continue;
    const pieces = sample.text.split('\n').flatMap((line) => unwrap(line) ?? []);
    if (named?.inner) {
      const held = toSample(joinFragments(pieces), true);
      return { name, inner: detectWrapped(held, named.inner) ?? propose(kindNamed(named.inner.name), held) };
    }
    // Servers write requests to standard output and errors to standard error, in different formats.
    const output = pieces.filter((piece) => piece.fields.stream === 'stdout');
    const best =
      (output.length * 10 > pieces.length && detectLines(joinFragments(output))) || detectLines(joinFragments(pieces));
    const inner = named?.source ? named : best?.spec.columns ? undefined : best?.spec;
    if (isNamed || !isVague || (inner && inner.variant !== 'undated' && (best?.share ?? 0) >= 0.5))
      return { name, inner };
  }
  return undefined;
}

function likeliest(text: string): FormatSpec {
  const [first] = text.trimStart().slice(0, 1024).split('\n', 1);
  if (/^(?:\{|\[[^\w]*$|\[[{["]|(?:"|-?[\d.eE+-]+|true|false|null)$|".*"$)/.test(first)) return { name: 'ndjson' };
  return { name: text.slice(0, 1024).includes('] "') ? 'combined' : 'text' };
}

function chooseSpec(head: Buffer, clues: Clues, mayBeLegacy: boolean): { spec?: FormatSpec; rowsStart?: number } {
  const { named } = clues;
  const cleaned = cleanRecord(head, mayBeLegacy).text;
  const text = cleaned.includes('\0') ? cleaned.replace(/^\0+/gm, '') : cleaned;
  const sample = toSample(text, named !== undefined);
  const wrapped = detectWrapped(sample, named);
  if (wrapped || named?.source) return { spec: wrapped ?? named };

  const describesTable = clues.delimiter !== undefined || clues.header !== undefined;
  const kind = named || describesTable ? kindNamed(named?.name ?? 'csv') : undefined;
  const folded = findFoldedJson(head, text, named?.name ?? kind?.name);
  if (folded) return folded;
  if (kind?.name === 'csv' || kind?.name === 'tsv') return namedTable(kind.name, head, mayBeLegacy, clues);
  if (kind) return { spec: propose(kind, sample) };

  const table = tableCandidate(head, text, mayBeLegacy, clues);
  if (table.certain) return table.certain;

  let best = bestOnLines(sample);
  if (best && best.share >= 0.5 && best.spec.name !== 'text') return best;
  const belowBanner = (best?.share ?? 0) >= 0.5 ? undefined : findJsonBelowBanner(head);
  if (belowBanner) return belowBanner;

  const found = table.against((isClearTable) => {
    if (!isClearTable) best ??= bestOnAllLines(text);
    return best && buildFormat(best.spec);
  });
  return found ?? { spec: best?.spec };
}

/** `head` ends with a line feed. */
export function detectFormat(head: Buffer, clues: Clues): Detected {
  const mayBeLegacy = !clues.isUtf8 && !showsUtf8(head);
  const { spec: found, rowsStart = 0 } = preferCustom(chooseSpec(head, clues, mayBeLegacy), head, mayBeLegacy, clues);
  const spec = { ...(found ?? { ...likeliest(head.toString()), isGuess: true }), mayBeLegacy };
  return {
    format: buildFormat(withTimeHints(spec, head.subarray(rowsStart), clues)),
    rowsStart,
  };
}
