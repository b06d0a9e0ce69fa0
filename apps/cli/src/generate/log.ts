import { Random } from './random.ts';
import { type Hit, METHODS, STATUSES, traffic } from './traffic.ts';

const CHUNK_BYTES = 32 * 1024;
const MINIMAL_YEARS = 60_000;

/** Remembers the last result, because neighbouring lines share a second. */
function perSecond(print: (date: Date) => string): (time: number) => string {
  let last = { second: Number.NaN, text: '' };
  return (time) => {
    const second = Math.floor(time / 1000);
    if (second !== last.second) last = { second, text: print(new Date(time)) };
    return last.text;
  };
}

const clfTime = perSecond((date) => {
  const [, day, month, year, clock] = date.toUTCString().split(' ');
  return `${day}/${month}/${year}:${clock} +0000`;
});
const isoSecond = perSecond((date) => date.toISOString().slice(0, -'000Z'.length));
const isoTime = (time: number) => `${isoSecond(time)}${String(time % 1000).padStart(3, '0')}Z`;

interface Recipe {
  header?: string;
  /** About; it sets the pace of the clock. */
  lineBytes: number;
  lines(random: Random, expectedLines: number): () => string;
}

function fromTraffic(print: (hit: Hit) => string): Recipe['lines'] {
  return (random, expectedLines) => {
    const nextHit = traffic(random, expectedLines);
    return () => print(nextHit());
  };
}

/** A new client on nearly every line, and dates as `toISOString().slice(0, 19)` leaves them. */
function minimalLines(random: Random): () => string {
  const digits = (count: number) => Array.from({ length: count }, (_, number) => String(number).padStart(2, '0'));
  const [hours, sixtieths] = [digits(24), digits(60)];
  const days = Array.from({ length: 365 }, (_, day) => new Date(Date.UTC(2025, 0, day + 1)).toISOString().slice(4, 10));
  return () => {
    const client = `${random.hex(2)}.${random.hex(2)}.${random.hex(2)}.${random.hex(2)}`;
    const year = 1970 + random.below(MINIMAL_YEARS);
    const rest = `${random.pick(days)} ${random.pick(hours)}:${random.pick(sixtieths)}`;
    const time = year > 9999 ? `+0${year}${rest}` : `${year}${rest}:${random.pick(sixtieths)}`;
    return `${client} - - ${time} "${random.pick(METHODS)} file${random.below(100)}.txt HTTP/1.1" ${random.pick(STATUSES)}\n`;
  };
}

const RECIPES = {
  combined: {
    lineBytes: 200,
    lines: fromTraffic(
      (hit) =>
        `${hit.ip} - - [${clfTime(hit.time)}] "${hit.method} ${hit.path}${hit.query} HTTP/1.1" ${hit.status} ${hit.bytes} "${hit.referrer ?? '-'}" "${hit.userAgent}"\n`,
    ),
  },
  ndjson: {
    lineBytes: 250,
    lines: fromTraffic(
      (hit) =>
        `{"time":"${isoTime(hit.time)}","level":"${hit.status >= 500 ? 'error' : hit.status >= 400 ? 'warn' : 'info'}","ip":"${hit.ip}","method":"${hit.method}","url":"${hit.path}${hit.query}","status":${hit.status},"bytes":${hit.bytes},"duration_ms":${hit.milliseconds},"user_agent":"${hit.userAgent}"}\n`,
    ),
  },
  csv: {
    header: 'time,ip,method,url,status,bytes,duration_ms,user_agent\n',
    lineBytes: 155,
    lines: fromTraffic(
      (hit) =>
        `${isoTime(hit.time)},${hit.ip},${hit.method},${hit.path}${hit.query},${hit.status},${hit.bytes},${hit.milliseconds},"${hit.userAgent}"\n`,
    ),
  },
  minimal: {
    lineBytes: 75,
    lines: minimalLines,
  },
} satisfies Record<string, Recipe>;

export type GeneratedFormat = keyof typeof RECIPES;

/** Whole lines, up to the first line end from `totalBytes` on. They are ASCII, so characters are bytes. */
export function* generateLog(format: GeneratedFormat, totalBytes: number, seed: number): Generator<Uint8Array> {
  const { header = '', lineBytes, lines }: Recipe = RECIPES[format];
  const nextLine = lines(new Random(seed), totalBytes / lineBytes);
  let chunk = header;
  for (let left = totalBytes; left > 0; chunk = '') {
    while (chunk.length < Math.min(left, CHUNK_BYTES)) chunk += nextLine();
    left -= chunk.length;
    yield Buffer.from(chunk, 'latin1');
  }
}
