// Weighs the formats of lines against a sample.
import { entryOf } from '../base/collections.ts';
import type { FormatKind, FormatSpec, Reading, Sample } from './format.ts';
import { isRecord, type Parsed } from './parsed.ts';
import { buildFormat, LINE_FORMATS } from './registry.ts';
import { SAMPLE_RECORDS } from './sample.ts';

const SAMPLE_LINES = 40;

/** What a line that a format reads says for it. */
const WEIGHTS = {
  /** Enough to beat a general format that also reads a few banners with a time. */
  specific: 1.5,
  general: 1,
  /** Nearly any log has a stamp somewhere in its lines. */
  vague: 0.5,
};
/** A rival with this much of the winner's score makes it a close call. */
const CLOSE = 0.75;

export interface Candidate {
  spec: FormatSpec;
  /** Of the sample's lines, those that it reads. */
  share: number;
}

interface Weighed extends Candidate {
  reads: boolean[];
  score: number;
}

export function toSample(text: string, isNamed: boolean, most = SAMPLE_LINES): Sample {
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

export function propose(kind: FormatKind, sample: Sample): FormatSpec | undefined {
  const settings = kind.propose ? kind.propose(sample) : {};
  return settings && { name: kind.name, ...settings };
}

export const isGeneral = ({ name, inner }: FormatSpec) => name === 'text' || (name === 'syslog' && !inner);
const isStructured = ({ name }: FormatSpec) => name === 'ndjson' || name === 'logfmt';

function weigh(spec: FormatSpec, sample: Sample, others: Weighed[]): Weighed {
  const { skim, parse } = buildFormat(spec);
  const reads = sample.parsedBy(skim ?? parse).map((parsed) => parsed === 'header' || isRecord(parsed));
  const share = reads.filter(Boolean).length / reads.length;
  if (!isGeneral(spec)) return { spec, share, reads, score: share * WEIGHTS.specific };
  if (spec.layout?.hasPrefix) return { spec, share, reads, score: share * WEIGHTS.vague };
  // A log that starts as text may have JSON or pairs on its later lines, but not the other way round.
  const holdsOthers =
    !spec.variant && reads[0] && others.length > 0 && others.every((other) => isStructured(other.spec));
  return { spec, share, reads, score: share * (holdsOthers ? WEIGHTS.specific ** 2 : WEIGHTS.general) };
}

/** A rival that reads only the same lines is a more general way to read them, and no reason for doubt. */
function doubtOf(best: Weighed, rivals: Weighed[]): string | undefined {
  const ownShare = ({ reads }: Weighed) =>
    reads.filter((read, line) => read && !best.reads[line]).length / reads.length;
  const rival = rivals.find((one) => one.score >= best.score * CLOSE && ownShare(one) >= 0.25);
  if (!rival) return undefined;
  const [name, other] = [best, rival].map(({ spec }) => buildFormat(spec).name);
  return `read as ${name}, but it was a close call: many of its first lines are ${other}. To read those, add --format ${rival.spec.name}.`;
}

/** The format with the best score. Of equals, the first listed. */
export function bestOnLines(sample: Sample): Candidate | undefined {
  const all: Weighed[] = [];
  for (const kind of LINE_FORMATS) {
    const spec = sample.lines.length > 0 ? propose(kind, sample) : undefined;
    // Any line is plain text, so that is no evidence.
    if (!spec || (spec.name === 'text' && spec.variant === 'plain')) continue;
    // A log that declares its columns leaves no doubt.
    if (spec.columns || kind.isSureOnceProposed) return { spec, share: 1 };
    const weighed = weigh(spec, sample, all);
    if (weighed.share > 0) all.push(weighed);
    if (weighed.share === 1) break;
  }
  // Text reads whatever syslog does, so it takes clearly more to win.
  const syslog = all.find(({ spec }) => spec.name === 'syslog');
  const isOutdone = ({ spec, score }: Weighed) =>
    spec.name === 'text' && syslog && score <= syslog.score * WEIGHTS.specific;
  const [best, ...rivals] = all.filter((one) => !isOutdone(one)).sort((left, right) => right.score - left.score);
  const doubt = best && doubtOf(best, rivals);
  return doubt ? { ...best, spec: { ...best.spec, doubt } } : best;
}

export const bestOnAllLines = (text: string) => bestOnLines(toSample(text, false, SAMPLE_RECORDS));
