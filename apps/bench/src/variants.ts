// Logs that are harder than the generated ones, made from those line by line. Each is about as large as its source.
import { execFileSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { generated, made } from './workbench.ts';

export const SIZE = '1GB';

export function* batchesOfLines(path: string): Generator<string[]> {
  const descriptor = openSync(path, 'r');
  const buffer = Buffer.allocUnsafe(1 << 20);
  try {
    for (let at = 0, end = 1; end > 0; at += end) {
      end = buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, at)).lastIndexOf('\n') + 1;
      if (end > 0) yield buffer.toString('latin1', 0, end - 1).split('\n');
    }
  } finally {
    closeSync(descriptor);
  }
}

/** `rewrite` gives one record for each line. With `isWhole`, every line is used, whatever size that makes. */
function variant(
  name: string,
  format: string,
  rewrite: (line: string, number: number) => string,
  isWhole = false,
): string {
  const source = generated(format, SIZE);
  return made(`${name}-${SIZE}.log`, (path) => {
    const descriptor = openSync(path, 'w');
    let [number, left] = [0, statSync(source).size];
    for (const lines of batchesOfLines(source)) {
      const bytes = Buffer.from(lines.map((line) => `${rewrite(line, number++)}\n`).join(''));
      writeFileSync(descriptor, bytes);
      left -= bytes.length;
      if (left <= 0 && !isWhole) break;
    }
    closeSync(descriptor);
  });
}

const lastQuoted = (line: string, text: string) => line.replace(/"(\}?)$/, `${text}"$1`);

export const crlf = (format: string) => variant(`crlf-${format}`, format, (line) => `${line}\r`, true);
export const nonAscii = (format: string) =>
  variant(`non-ascii-${format}`, format, (line, number) => (number === 0 ? line : lastQuoted(line, ' é日本🪚')), true);
export const escaped = (format: string, text: string) =>
  variant(`escaped-${format}`, format, (line, number) => (number % 10 === 9 ? lastQuoted(line, text) : line), true);

/** Each record takes as many milliseconds as its number's last four digits say, which `spell` writes. */
export const took = (name: string, spell: (milliseconds: number) => string) =>
  variant(
    `took-${name}`,
    'ndjson',
    (line, number) => line.replace(/\}$/, `,"took":"${spell(number % 10_000)}"}`),
    true,
  );

/** An odd factor gives each line another address. */
export const distinctClients = () =>
  variant('distinct-clients', 'combined', (line, number) => {
    const address = Math.imul(number, 0x9e3779b1);
    return line.replace(/^\S+/, [24, 16, 8, 0].map((shift) => (address >>> shift) & 255).join('.'));
  });

export const timed = () =>
  variant(
    'timed',
    'combined',
    (line, number) => `${line} rt=0.${100 + (number % 900)} up=10.0.0.${number % 9}:80`,
    true,
  );
export const TIMED_FORMAT =
  '$remote_addr - $remote_user [$time_local] "$request" $status $body_bytes_sent "$http_referer" "$http_user_agent" rt=$request_time up=$upstream_addr';

type Hit = Record<'time' | 'level' | 'ip' | 'method' | 'url' | 'user_agent', string> &
  Record<'status' | 'bytes' | 'duration_ms', number>;
const fromHits = (name: string, write: (hit: Hit, number: number) => string) =>
  variant(name, 'ndjson', (line, number) => write(JSON.parse(line), number));

export const pinoHttp = () =>
  fromHits('pino-http', (hit, id) =>
    JSON.stringify({
      level: hit.status >= 500 ? 50 : 30,
      time: Date.parse(hit.time),
      pid: 4242,
      hostname: 'web-1',
      req: {
        id,
        method: hit.method,
        url: hit.url,
        query: {},
        headers: { host: 'shop.example', 'user-agent': hit.user_agent, accept: '*/*' },
        remoteAddress: hit.ip,
        remotePort: 40_000 + (id % 20_000),
      },
      res: { statusCode: hit.status, headers: { 'content-type': 'text/html', 'content-length': String(hit.bytes) } },
      responseTime: hit.duration_ms,
      msg: 'request completed',
    }),
  );

export const logfmt = () =>
  fromHits('logfmt', (hit) =>
    Object.entries(hit)
      .map(([key, value]) => `${key}=${/[ =]/.test(String(value)) ? JSON.stringify(value) : value}`)
      .join(' '),
  );

const FRAMES = Array.from(
  { length: 12 },
  (_, depth) => `\n\tat com.example.shop.Layer${depth}.handle(Layer${depth}.java:${40 + depth * 7})`,
).join('');

export const application = () =>
  fromHits('application', (hit, number) => {
    const message = [
      `Completed ${hit.method} ${hit.url} with status ${hit.status} in ${hit.duration_ms} ms for client ${hit.ip}`,
      `Cache lookup for key session:${(number * 2654435761).toString(16)} took ${hit.duration_ms} ms and returned ${hit.bytes} bytes`,
      `Order ${number} of customer ${hit.bytes} was queued for shipping, at position ${number % 97} of the regional queue`,
    ][number % 3];
    const trace =
      hit.status >= 500 ? `\njava.lang.IllegalStateException: upstream answered ${hit.status}${FRAMES}` : '';
    const start = `${hit.time.slice(0, -1).replace('T', ' ')} ${hit.level.toUpperCase().padEnd(5)} [http-exec-${number % 16}]`;
    return `${start} com.example.shop.web.RequestHandler - ${message}${trace}`;
  });

export function smallGzipFiles(count: number): string {
  const source = generated('combined', SIZE);
  return made(`${count}-gzip-files-${SIZE}`, (folder) => {
    mkdirSync(folder);
    const fileBytes = statSync(source).size / count;
    let [text, number, written] = ['', 0, 0];
    for (const lines of batchesOfLines(source)) {
      for (const line of lines) {
        text += `${line}\n`;
        if (written + text.length < fileBytes * (number + 1) - 1) continue;
        writeFileSync(join(folder, `access.${++number}.log.gz`), gzipSync(text));
        [text, written] = ['', written + text.length];
      }
    }
  });
}

/** As one xz file, at the usual level. Several threads write it, which makes it several blocks. */
export function xzFile(): string {
  const source = generated('combined', SIZE);
  return made(`combined-${SIZE}.log.xz`, (path) => execFileSync('sh', ['-c', 'xz -T0 -c "$0" > "$1"', source, path]));
}

const PACKERS = { zip: 'zip -qr - .', 'tar.gz': 'tar -czf - .' };

/** About `count` logs in one archive, as its own command writes it. */
export function archive(kind: keyof typeof PACKERS, count: number): string {
  const source = generated('combined', SIZE);
  return made(`${count}-logs-${SIZE}.${kind}`, (path) => {
    const folder = `${path}-members`;
    mkdirSync(folder, { recursive: true });
    const script = `split -l $(($(wc -l < "$0") / ${count} + 1)) "$0" "$1/access.log." && (cd "$1" && ${PACKERS[kind]}) > "$2"`;
    execFileSync('sh', ['-c', script, source, folder, path]);
    rmSync(folder, { recursive: true });
  });
}
