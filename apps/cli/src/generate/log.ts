import { Random } from './random.ts';
import { type Hit, METHODS, STATUSES, traffic } from './traffic.ts';

const CHUNK_BYTES = 128 * 1024;
/** About 63,000 years, in milliseconds. */
const MINIMAL_SPAN = 2e15;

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

const RECIPES = {
  combined: {
    lineBytes: 210,
    lines: fromTraffic(
      (hit) =>
        `${hit.ip} - - [${clfTime(hit.time)}] "${hit.method} ${hit.path}${hit.query} HTTP/1.1" ${hit.status} ${hit.bytes} "${hit.referrer ?? '-'}" "${hit.userAgent}"\n`,
    ),
  },
  ndjson: {
    lineBytes: 270,
    lines: fromTraffic(
      (hit) =>
        `{"time":"${isoTime(hit.time)}","level":"${hit.status >= 500 ? 'error' : hit.status >= 400 ? 'warn' : 'info'}","ip":"${hit.ip}","method":"${hit.method}","url":"${hit.path}${hit.query}","status":${hit.status},"bytes":${hit.bytes},"duration_ms":${hit.milliseconds},"user_agent":"${hit.userAgent}"}\n`,
    ),
  },
  csv: {
    header: 'time,ip,method,url,status,bytes,duration_ms,user_agent\n',
    lineBytes: 170,
    lines: fromTraffic(
      (hit) =>
        `${isoTime(hit.time)},${hit.ip},${hit.method},${hit.path}${hit.query},${hit.status},${hit.bytes},${hit.milliseconds},"${hit.userAgent}"\n`,
    ),
  },
  minimal: {
    lineBytes: 80,
    lines: (random) => () => {
      const client = `${random.hex(4)}.${random.hex(4)}.${random.hex(4)}.${random.hex(4)}`;
      const time = new Date(random.below(MINIMAL_SPAN)).toISOString().replace('T', ' ').slice(0, 19);
      return `${client} - - ${time} "${random.pick(METHODS)} file${random.below(100)}.txt HTTP/1.1" ${random.pick(STATUSES)}\n`;
    },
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
