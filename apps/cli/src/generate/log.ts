import { usageError } from '@ripsaw/core/base';
import type { GeneratedFormat, IncidentKind } from './formats.ts';
import { type Incident, planIncident, withIncident } from './incident.ts';
import { Random } from './random.ts';
import { RECIPES } from './recipes.ts';
import { type Hit, traffic } from './traffic.ts';

const CHUNK_BYTES = 32 * 1024;
const USUAL_START = Date.UTC(2025, 2, 1);

/** Whole records, up to the first end of one from `totalBytes` on. They are ASCII, so characters are bytes. */
function* chunksOf(header: string, nextLine: () => string, totalBytes: number): Generator<Uint8Array> {
  let chunk = header;
  for (let left = totalBytes; left > 0; chunk = '') {
    while (chunk.length < Math.min(left, CHUNK_BYTES)) chunk += nextLine();
    left -= chunk.length;
    yield Buffer.from(chunk, 'latin1');
  }
}

export function generateLog(
  format: GeneratedFormat,
  totalBytes: number,
  seed: number,
  wanted?: { kind: IncidentKind; isSmall: boolean },
): { chunks: Iterable<Uint8Array>; incident?: Incident } {
  const { header = '', lineBytes, start = USUAL_START, shows, lines } = RECIPES[format];
  if (wanted && !shows.kinds.includes(wanted.kind)) {
    const suitable = Object.entries(RECIPES).filter(([, recipe]) => recipe.shows.kinds.includes(wanted.kind));
    throw usageError(
      `The format ${format} cannot show the incident ${wanted.kind}. These can: ${suitable.map(([name]) => name).join(', ')}.`,
    );
  }
  // An incident has numbers of its own, so that the traffic around it stays as it is.
  const [random, ofIncident, expectedHits] = [new Random(seed), new Random(-1 - seed), totalBytes / lineBytes];
  const incident = wanted && planIncident(wanted, { traits: shows.traits, start, expectedHits }, ofIncident);
  let nextHit: (() => Hit) | undefined;
  const hits = () => {
    const usual = traffic(random, expectedHits, start);
    return incident ? withIncident(usual, incident, ofIncident) : usual;
  };
  // The shop is made on first use, because one format needs none.
  const nextLine = lines(random, () => {
    nextHit ??= hits();
    return nextHit();
  });
  return { chunks: chunksOf(header, nextLine, totalBytes), incident };
}
