// Finds the wrappers around a log, and the format inside them.
import { entryOf } from '../base/collections.ts';
import { withoutColor } from './clean.ts';
import { bestOnAllLines, bestOnLines, type Candidate, isGeneral, propose, toSample } from './detect-lines.ts';
import type { FormatKind, FormatSpec, Fragment, Sample } from './format.ts';
import { joinFragments } from './grammar/wrapper.ts';
import { isRecord } from './parsed.ts';
import { buildFormat, kindNamed, WRAPPERS } from './registry.ts';

/** Such as grep's prefix, compose's, its stamp and a syslog header. */
const MAX_WRAPPERS = 4;

interface Search {
  /** The format that the user asked for. */
  named?: FormatSpec;
  isStrict?: boolean;
  /** How many wrappers are around the sample. */
  depth?: number;
}

function fragmentsOf({ wraps }: FormatKind, lines: string[]): Fragment[] {
  return lines.flatMap((line) => wraps?.unwrap(line) ?? []);
}

function detectInside(text: string, { isStrict, depth = 0 }: Search): Candidate | undefined {
  const sample = toSample(text, false);
  const search = { isStrict, depth: depth + 1 };
  const best =
    detectWrapped(sample, search) ?? behindHeader(bestOnLines(sample), sample, search) ?? bestOnAllLines(text);
  // A table's header would have to be read through the wrapper.
  return best?.spec.columns ? undefined : best;
}

/** Servers write requests to standard output and errors to standard error, in different formats. */
function detectHeld(pieces: Fragment[], search: Search): Candidate | undefined {
  const output = pieces.filter((piece) => piece.fields.stream === 'stdout');
  const ofOutput = output.length * 10 > pieces.length ? detectInside(joinFragments(output), search) : undefined;
  return ofOutput ?? detectInside(joinFragments(pieces), search);
}

/** Whether it shows that what stands before it is a prefix. A level, or a stamp further on, could follow anything. */
function isKnown(held: Candidate | undefined): held is Candidate {
  if (!held || held.share < 0.5) return false;
  return !isGeneral(held.spec) || !(held.spec.variant || held.spec.layout?.hasPrefix || held.spec.layout?.isEpoch);
}

function wrap({ name, wraps }: FormatKind, inner: FormatSpec | undefined, { named, isStrict }: Search): FormatSpec {
  return { name, inner, takesStrayLines: (wraps?.mayHaveStrayLines && !named && !isStrict) || undefined };
}

function namedWrapper(kind: FormatKind, sample: Sample, search: Search, named: FormatSpec): Candidate {
  const pieces = fragmentsOf(kind, sample.text.split('\n'));
  if (!named.inner) return { spec: wrap(kind, detectHeld(pieces, search)?.spec, search), share: 1 };
  const held = toSample(joinFragments(pieces), true);
  const inner = detectWrapped(held, { named: named.inner })?.spec ?? propose(kindNamed(named.inner.name), held);
  return { spec: wrap(kind, inner, search), share: 1 };
}

/** Fewer lines may be the end of a record that starts above them. */
const LINES_OF_A_LOG = 3;

/** One format is read for all services or files. Where it joins lines, one that writes another becomes one record. */
function doubtOfStreams(key: string | undefined, fragments: Fragment[], inner: FormatSpec): string | undefined {
  if (key === undefined || key === 'stream') return undefined;
  const streams = new Map<unknown, string[]>();
  for (const { fields, text } of fragments) entryOf(streams, fields[key], () => []).push(withoutColor(text));
  if (streams.size < 2) return undefined;
  const { name, framing } = buildFormat(inner);
  const [joined] =
    [...streams].find(
      ([, lines]) =>
        lines.length >= LINES_OF_A_LOG &&
        lines.every((line, index) => framing?.continues?.(lines[index - 1] ?? '', line)),
    ) ?? [];
  if (joined === undefined) return undefined;
  return `no line of ${joined} among the first starts a record of ${name}, so its neighbouring lines are joined. To keep them apart, read its log on its own.`;
}

/** The wrapper that most lines have, with the format of what it holds. */
export function detectWrapped(sample: Sample, search: Search): Candidate | undefined {
  const { named, depth = 0 } = search;
  if (named && named.source === undefined) {
    const kind = kindNamed(named.name);
    return named.inner || (kind.wraps && !kind.wraps.standsAlone)
      ? namedWrapper(kind, sample, search, named)
      : undefined;
  }
  for (const kind of depth < MAX_WRAPPERS ? WRAPPERS : []) {
    const { wraps } = kind;
    if (!wraps || wraps.standsAlone || (named && wraps.isVague)) continue;
    const signed = sample.lines.filter((line) => wraps.sign.test(line));
    const fragments = signed.length * 2 > sample.lines.length ? fragmentsOf(kind, signed) : [];
    if (fragments.length * 2 <= sample.lines.length) continue;
    const evidence = wraps.evidence?.(fragments, sample.text) ?? (wraps.isVague ? 'some' : 'enough');
    if (evidence === 'none') continue;
    if (named) return { spec: wrap(kind, named, search), share: 1 };
    const held = detectHeld(fragmentsOf(kind, sample.text.split('\n')), search);
    // HAProxy's own stamp looks like kubectl's, and has the zone that its requests lack.
    if (kind.name === 'timestamped' && held && propose(kindNamed(held.spec.name), sample)?.variant === 'zoned')
      continue;
    if (evidence !== 'enough' && !isKnown(held)) continue;
    const doubt = held && doubtOfStreams(wraps.streamKey, fragments, held.spec);
    return {
      spec: { ...wrap(kind, held?.spec, search), ...(doubt && { doubt }) },
      share: fragments.length / sample.lines.length,
    };
  }
  return undefined;
}

/** Pairs are fields in any message, so they are a format of their own only if they have a message themselves. */
const PAIRED_MESSAGE = /(?:^| )(?:msg|message)=/;

/** Every format but pairs has JSON, a clock or a number since 1970 in its lines. */
const HOLDS_RECORD = /\{|\d:\d\d?:\d|\d{6}[ T]\d{6}|\b1\d{9}|(?:^| )(?:msg|message)=/;

/** The best format, or if that is syslog and most of its messages are in a known format, both. */
export function behindHeader(best: Candidate | undefined, sample: Sample, search: Search): Candidate | undefined {
  if (best?.spec.name !== 'syslog' || best.spec.layout?.hasMnemonics) return best;
  const kind = kindNamed('syslog');
  const skim = buildFormat(best.spec).skim;
  const signed = skim
    ? sample.parsedBy(skim).filter((one) => isRecord(one) && HOLDS_RECORD.test(String(one.message)))
    : [];
  if (signed.length * 2 < sample.lines.length * best.share) return best;
  const texts = fragmentsOf(kind, sample.lines).map(({ text }) => text);
  const messages = toSample(texts.join('\n'), false);
  const held = bestOnLines(messages);
  if (!isKnown(held) || held.spec.columns || held.spec.name === 'syslog') return best;
  if (held.spec.name === 'logfmt' && texts.filter((text) => PAIRED_MESSAGE.test(text)).length * 2 <= texts.length)
    return best;
  return { ...best, spec: wrap(kind, { ...held.spec, doubt: undefined }, search) };
}
