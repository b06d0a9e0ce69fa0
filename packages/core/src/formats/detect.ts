import type { DecimalMark } from '../fields/local-numbers.ts';
import { foldSample, needsFolding } from '../input/fold-json.ts';
import { cleanRecord, showsUtf8 } from '../parsing/clean.ts';
import type { TimeClues } from '../time/hints.ts';
import { joinPieces, WRAPPERS } from './containers.ts';
import { type Format, type FormatKind, type FormatSpec, isRecord, type Sample } from './format.ts';
import { buildFormat, kindNamed, LINE_FORMATS } from './registry.ts';
import { SAMPLE_RECORDS, withTimeHints } from './sample.ts';
import { findTableShape, isTable } from './table-shape.ts';

/** What is known of an input beside its bytes. */
export interface Clues extends TimeClues {
  path: string;
  /** The format that the user asked for, if any: a name, and for a custom format its source. */
  named?: FormatSpec;
  decimalMark?: DecimalMark;
  /** Whether the text is known to be UTF-8. */
  isUtf8: boolean;
}

export interface Detected {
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
  return { text, lines: lines.filter((_, index) => index % stride === 0), isNamed };
}

function propose(kind: FormatKind, sample: Sample): FormatSpec | undefined {
  const settings = kind.propose ? kind.propose(sample) : {};
  return settings && { name: kind.name, ...settings };
}

/** The format that reads the most lines, and the share that it reads. */
function bestOnLines(sample: Sample): { spec: FormatSpec; share: number } | undefined {
  let best: { spec: FormatSpec; share: number } | undefined;
  for (const kind of LINE_FORMATS) {
    const spec = propose(kind, sample);
    if (!spec) continue;
    const { parse } = buildFormat(spec);
    const share =
      sample.lines.map(parse).filter((parsed) => parsed === 'header' || isRecord(parsed)).length / sample.lines.length;
    const isGeneral = kind.name === 'text' || kind.name === 'syslog';
    if (share > (best?.share ?? 0) * (isGeneral ? SPECIFIC_ADVANTAGE : 1)) best = { spec, share };
    if (share === 1 || spec.columns) return spec.columns ? { spec, share: 1 } : best;
  }
  return best;
}

function detectLines(text: string): ReturnType<typeof bestOnLines> {
  return bestOnLines(toSample(text, false)) ?? bestOnLines(toSample(text, false, SAMPLE_RECORDS));
}

/** A container's format, with the format of what its program wrote. */
function detectWrapped(sample: Sample, { named }: Clues): FormatSpec | undefined {
  const isWrapper = ({ name, unwrap }: (typeof WRAPPERS)[number]) =>
    named && !named.source ? name === named.name : sample.lines.filter(unwrap).length * 2 > sample.lines.length;
  const wrapper = WRAPPERS.find(isWrapper);
  if (!wrapper) return undefined;
  const written = joinPieces(sample.text.split('\n').flatMap((line) => wrapper.unwrap(line) ?? []));
  const inner = named?.source ? named : detectLines(written)?.spec;
  // Many logs put bars between their fields; only a known format after the first shows that it is compose's.
  if (wrapper.name === 'compose' && (named?.source || (!named && (!inner || inner.variant === 'undated'))))
    return undefined;
  return { name: wrapper.name, inner: inner?.columns ? undefined : inner };
}

function likeliest(text: string): FormatSpec {
  const [first] = text.trimStart().slice(0, 1024).split('\n', 1);
  if (/^(?:\{|\[[^\w]*$|\[[{["]|(?:"|-?[\d.eE+-]+|true|false|null)$|".*"$)/.test(first)) return { name: 'ndjson' };
  return { name: text.slice(0, 1024).includes('] "') ? 'combined' : 'text' };
}

const ARRAY_BELOW_BANNER = /^(?:.*\r?\n){1,5}?(?=\[\s*\{\s*")/;

function jsonArrayFrom(head: Buffer, rowsStart: number): { spec?: FormatSpec; rowsStart: number } {
  return {
    spec: propose(kindNamed('json-array'), toSample(foldSample(head.subarray(rowsStart)).toString(), true)),
    rowsStart,
  };
}

function chooseSpec(head: Buffer, clues: Clues, mayBeLegacy: boolean): { spec?: FormatSpec; rowsStart?: number } {
  const { named, path } = clues;
  const text = cleanRecord(head, mayBeLegacy).text.replace(/^\0+/gm, '');
  const sample = toSample(text, named !== undefined);
  const wrapped = detectWrapped(sample, clues);
  if (wrapped || named?.source) return { spec: wrapped ?? named };

  const kind = named && kindNamed(named.name);
  const mayBeArray = !named || named.name === 'json' || kind?.name === 'json-array';
  if (kind?.name === 'json-array' || (mayBeArray && needsFolding(text))) return jsonArrayFrom(head, 0);
  const wantsTable = kind?.name === 'csv' || kind?.name === 'tsv';
  if (kind && !wantsTable) return { spec: propose(kind, sample) };

  const best = wantsTable ? undefined : detectLines(text);
  if (best && best.share >= 0.5 && best.spec.name !== 'text') return best;
  const arrayStart =
    wantsTable || (best?.share ?? 0) >= 0.5
      ? undefined
      : ARRAY_BELOW_BANNER.exec(head.toString('latin1', 0, 4096))?.[0].length;
  if (arrayStart) return jsonArrayFrom(head, arrayStart);
  const table = findTableShape(head, mayBeLegacy, kind?.name === 'tsv' ? '\t' : undefined);
  if (wantsTable) return table ?? { spec: { name: kind.name, columns: ['column1'] } };
  return table && isTable(table, sample, path, best && buildFormat(best.spec)) ? table : { spec: best?.spec };
}

/** `head` ends with a line feed. */
export function detectFormat(head: Buffer, clues: Clues): Detected {
  const mayBeLegacy = !clues.isUtf8 && !showsUtf8(head);
  const { spec: found, rowsStart = 0 } = chooseSpec(head, clues, mayBeLegacy);
  const spec = { ...(found ?? { ...likeliest(head.toString()), isGuess: true }), mayBeLegacy };
  if (clues.decimalMark) spec.decimalMarks = spec.decimalMarks?.fill(clues.decimalMark);
  return {
    format: buildFormat(withTimeHints(spec, head.subarray(rowsStart), clues)),

    rowsStart,
  };
}
