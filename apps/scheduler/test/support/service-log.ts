// The log of a made-up service, with fields that go together, a smooth daily rhythm and, if asked for, bursts.
import { seeded } from '../../../../packages/core/test/support/random.ts';

export const MINUTE = 60_000;
export const START = Date.UTC(2025, 5, 2);
export const at = (minute) => new Date(START + minute * MINUTE).toISOString();

const ROUTES = [
  ['/search', 120],
  ['/cart', 40],
  ['/checkout', 200],
  ['/login', 30],
  ['/items/:id', 25],
  ['/items/:id', 25],
  ['/users/:id/orders', 70],
  ['/health', 2],
];
const REGIONS = ['eu', 'eu', 'us', 'us', 'asia', 'asia'];

export const inMinutes = (from, to, change) => (record, minute, random) =>
  minute >= from && minute < to ? change(record, random) : record;

export const failing =
  (test, chance = 0.5) =>
  (record, random) =>
    test(record) && random.chance(chance) ? { ...record, status: 503 } : record;

export const slowed =
  (test, factor = 8) =>
  (record) =>
    test(record) ? { ...record, duration_ms: record.duration_ms * factor } : record;

/**
 * `change` gives what is logged in place of each record: another, several, or nothing. With `noise`, the volume and the
 * share of errors each wander by about that much from one five minutes to the next. `/login` always fails more often.
 */
export function serviceRecords({
  seed = 1,
  minutes = 1440,
  perMinute = 25,
  noise = 0,
  rhythm = 0.6,
  change = (record) => record,
}) {
  const random = seeded(seed);
  const { fraction } = random;
  const normal = () => Math.sqrt(-2 * Math.log(fraction())) * Math.cos(2 * Math.PI * fraction());
  const wander = () => Array.from({ length: Math.ceil(minutes / 5) }, () => Math.exp(noise * normal()));
  const [volumes, failures, records] = [wander(), wander(), []];
  const loadAt = (minute) => 1 - rhythm * Math.cos((2 * Math.PI * (minute - 180)) / 1440);
  for (let minute = 0; ; ) {
    minute -= Math.log(fraction()) / (perMinute * loadAt(minute) * volumes[Math.floor(minute / 5)]);
    if (minute >= minutes) break;
    const [[route, milliseconds], host] = [random.pick(ROUTES), random.below(REGIONS.length)];
    const chance = (route === '/login' ? 0.04 : 0.005) * failures[Math.floor(minute / 5)];
    const record = {
      time: at(minute),
      host: `web-${host + 1}`,
      cloud: { region: REGIONS[host], instance: `i-0a${host}f` },
      version: random.pick(['2.3.0', '2.3.0', '2.3.0', '2.4.0']),
      shard: random.below(5),
      tenant: `t${Math.floor(fraction() ** 2 * 300)}`,
      ip: `10.0.${random.below(40)}.${random.below(250)}`,
      method: random.pick(['GET', 'GET', 'GET', 'POST']),
      url: route.replace(':id', String(random.below(5000))),
      status: random.chance(chance) ? 500 : random.chance(0.03) ? 404 : 200,
      duration_ms: Math.round(milliseconds * (0.7 + 0.3 * loadAt(minute)) * Math.exp(0.5 * normal())),
      request_id: `r${random.below(1e9)}`,
      msg: 'request completed',
    };
    for (const changed of [change(record, minute, random) ?? []].flat()) {
      const hasFailed = changed.status >= 500;
      records.push({ level: hasFailed ? 'error' : 'info', served: !hasFailed, ...changed });
    }
  }
  return records;
}

export const asLog = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');
