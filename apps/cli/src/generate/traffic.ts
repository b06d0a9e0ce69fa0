import { HOUR } from '@ripsaw/core/base';
import { type Random, weighted } from './random.ts';
import { makeSite } from './site.ts';

export interface Hit {
  time: number;
  ip: string;
  method: string;
  path: string;
  /** With its question mark, or empty. */
  query: string;
  status: number;
  bytes: number;
  milliseconds: number;
  referrer: string | undefined;
  userAgent: string;
  /** Set in a log with an incident: the machine that answers, and a message to be logged in place of the request. */
  server?: number;
  notice?: string;
}

export const METHODS = weighted(['GET', 78], ['POST', 14], ['PUT', 4], ['DELETE', 2], ['HEAD', 2]);
export const STATUSES = weighted(
  [200, 780],
  [304, 80],
  [301, 25],
  [302, 25],
  [201, 15],
  [404, 45],
  [401, 8],
  [403, 5],
  [429, 2],
  [500, 8],
  [502, 4],
  [503, 3],
);

export const SERVERS = 12;
export const DAYS = 3;
/** How busy each hour of the day is; the average is 1. */
const RHYTHM = [
  0.5, 0.4, 0.3, 0.3, 0.3, 0.4, 0.6, 0.9, 1.2, 1.4, 1.5, 1.5, 1.4, 1.4, 1.5, 1.4, 1.3, 1.2, 1.2, 1.3, 1.4, 1.2, 0.9,
  0.6,
];

export const loadAt = (time: number) => RHYTHM[Math.floor(time / HOUR) % 24];

/** A function that gives the next request. About `expectedHits` of them span a few days. */
export function traffic(random: Random, expectedHits: number, start: number): () => Hit {
  const site = makeSite(random);
  const meanGap = (DAYS * 24 * HOUR) / Math.max(1, expectedHits);
  let clock = start;
  let serial = 0;
  return () => {
    clock += (2 * random.fraction() * meanGap) / loadAt(clock);
    const page = random.skewed(site.pages);
    const status = random.pick(STATUSES);
    // Dividing by a uniform draw gives the long tail that latencies have.
    const slowness = (0.3 + random.fraction()) / Math.sqrt(random.fraction() + 0.0001);
    return {
      time: Math.floor(clock),
      ip: random.skewed(site.clients),
      method: random.pick(METHODS),
      path: page.path,
      query: random.fraction() < 0.2 ? `?ref=${random.hex(3)}&n=${++serial}` : '',
      status,
      bytes: status === 200 ? page.bytes : status === 304 ? 0 : 150 + random.below(400),
      milliseconds: Math.round(page.milliseconds * slowness * (status >= 500 ? 30 : 6)) / 10,
      referrer: random.fraction() < 0.25 ? undefined : random.skewed(site.referrers),
      userAgent: random.skewed(site.userAgents),
    };
  };
}
