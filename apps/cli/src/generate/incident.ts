// Something that goes wrong in the shop for a while, for `explain` to find.
import { HOUR, MINUTE } from '@ripsaw/core/base';
import type { IncidentKind } from './formats.ts';
import type { Random } from './random.ts';
import { DAYS, type Hit, loadAt, SERVERS } from './traffic.ts';

/** What a log shows of a request, beside its client. */
export type Trait = 'route' | 'method' | 'browser' | 'server';

interface Cause {
  where: string;
  /** About how many of all requests it has. */
  share: number;
  has(hit: Hit): boolean;
}

export interface Incident {
  kind: IncidentKind;
  since: number;
  /** Infinity if it lasts to the end. */
  until: number;
  /** A filter for the records that it affects. */
  where: string;
  /** The requests that are logged in place of one during the incident. */
  affect(hit: Hit): Hit[];
}

const ROUTES = ['/api/v2/orders/:id', '/api/v2/users/:id/orders', '/products/:id', '/products/:id/reviews'];
const NOTICES = [
  'Connection pool is exhausted',
  'Certificate of the payment provider has expired',
  'No space left on device',
];
const FLOODING_CLIENT = '203.0.113.77';

function causeOf(trait: Trait, random: Random): Cause {
  if (trait === 'route') {
    const route = random.pick(ROUTES);
    const paths = new RegExp(`^${route.replace(':id', '\\d+')}$`);
    return { where: `route = '${route}'`, share: 0.14, has: ({ path }) => paths.test(path) };
  }
  if (trait === 'method') return { where: "method = 'POST'", share: 0.14, has: ({ method }) => method === 'POST' };
  if (trait === 'browser')
    return { where: "browser = 'Firefox'", share: 0.15, has: ({ userAgent }) => userAgent.includes('Firefox') };
  const number = random.below(SERVERS);
  return { where: `${trait} = 'web${number}'`, share: 1 / SERVERS, has: ({ server }) => server === number };
}

function bothOf(first: Cause, second: Cause): Cause {
  return {
    where: `${first.where} and ${second.where}`,
    share: first.share * second.share,
    has: (hit) => first.has(hit) && second.has(hit),
  };
}

interface Effect extends Pick<Incident, 'where' | 'affect'> {
  /** About how many requests of the log must go by for the incident to have enough records. */
  requests: number;
}

function effectOf(kind: IncidentKind, traits: Trait[], isSmall: boolean, random: Random): Effect {
  const records = isSmall ? 60 : 400;
  if (kind === 'pattern') {
    const [notice, share] = [random.pick(NOTICES), isSmall ? 0.02 : 0.15];
    const affect = (hit: Hit) => (random.fraction() < share ? [hit, { ...hit, notice }] : [hit]);
    return { where: `message contains '${notice}'`, requests: records / share, affect };
  }
  if (kind === 'surge') {
    const copies = isSmall ? 1 : 3;
    const affect = (hit: Hit) => [hit, ...Array.from({ length: copies }, () => ({ ...hit, ip: FLOODING_CLIENT }))];
    return { where: `ip = '${FLOODING_CLIENT}'`, requests: 2 * records, affect };
  }
  if (kind === 'drop') {
    const gone = (hit: Hit) => hit.method === 'GET' && (!isSmall || random.fraction() < 0.75);
    return { where: "method = 'GET'", requests: 4 * records, affect: (hit) => (gone(hit) ? [] : [hit]) };
  }
  const first = random.pick(traits);
  const second = random.fraction() < 0.4 ? random.pick(traits.filter((trait) => trait !== first)) : undefined;
  const cause = second ? bothOf(causeOf(first, random), causeOf(second, random)) : causeOf(first, random);
  const hurt = (hit: Hit): Hit =>
    kind === 'errors'
      ? { ...hit, status: 503, bytes: 150 + random.below(400) }
      : {
          ...hit,
          milliseconds: Math.round(10 * hit.milliseconds + (isSmall ? 8000 : 30_000) * (0.5 + random.fraction())) / 10,
        };
  const chance = isSmall ? 0.6 : 0.85;
  return {
    where: cause.where,
    requests: records / chance / cause.share,
    affect: (hit) => [cause.has(hit) && random.fraction() < chance ? hurt(hit) : hit],
  };
}

/** For a log of about `expectedHits` requests from `start` on. The fewer they are, the longer it lasts. */
export function planIncident(
  { kind, isSmall }: { kind: IncidentKind; isSmall: boolean },
  { traits, start, expectedHits }: { traits: Trait[]; start: number; expectedHits: number },
  random: Random,
): Incident {
  const span = DAYS * 24 * HOUR;
  const { requests, ...effect } = effectOf(kind, traits, isSmall, random);
  const minutes = (time: number) => Math.ceil(time / MINUTE) * MINUTE;
  const since = minutes(start + (0.3 + 0.3 * random.fraction()) * span);
  const least = (isSmall ? 5 + random.below(10) : 20 + random.below(60)) * MINUTE;
  const length = minutes(Math.min(span / 8, Math.max(least, (requests / expectedHits / loadAt(since)) * span)));
  return {
    kind,
    since,
    until: !isSmall && random.fraction() < 0.2 ? Number.POSITIVE_INFINITY : since + length,
    ...effect,
  };
}

export function withIncident(nextHit: () => Hit, { since, until, affect }: Incident, random: Random): () => Hit {
  const pending: Hit[] = [];
  return () => {
    while (pending.length === 0) {
      const hit = { ...nextHit(), server: random.below(SERVERS) };
      pending.push(...(hit.time >= since && hit.time < until ? affect(hit) : [hit]));
    }
    return pending.shift() as Hit;
  };
}
