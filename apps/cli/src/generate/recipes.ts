// The kinds of log that can be generated.
import type { GeneratedFormat, IncidentKind } from './formats.ts';
import type { Trait } from './incident.ts';
import { APPLICATION, type Statement, SYSTEM, WEB_SERVER } from './messages.ts';
import type { Random } from './random.ts';
import { apacheTime, clfTime, compactTime, isoTime, millisecondsOf, nanoTime, syslogTime } from './stamps.ts';
import { type Hit, METHODS, SERVERS, STATUSES } from './traffic.ts';

const MINIMAL_YEARS = 60_000;
/** Syslog pads earlier days with a space, which would throw off a tool that counts words. */
const TWO_DIGIT_DAY = Date.UTC(2025, 2, 10);

interface Recipe {
  header?: string;
  /** About; it sets the pace of the clock. */
  lineBytes: number;
  /** When the log begins, if not on the usual day. */
  start?: number;
  /** The incidents that can be seen in it, and what they may depend on. */
  shows: { kinds: IncidentKind[]; traits: Trait[] };
  lines(random: Random, nextHit: () => Hit): () => string;
}

const ofRequests = (hasDurations: boolean, ...traits: Trait[]): Recipe['shows'] => ({
  kinds: ['errors', ...(hasDurations ? (['latency'] as const) : []), 'surge', 'drop'],
  traits: ['route', 'method', ...traits],
});
const OF_MESSAGES: Recipe['shows'] = { kinds: ['pattern'], traits: [] };

function fromTraffic(print: (hit: Hit, random: Random) => string): Recipe['lines'] {
  return (random, nextHit) => () => print(nextHit(), random);
}

const serverOf = ({ server }: Hit, random: Random) => `web${server ?? random.below(SERVERS)}`;

/** An incident's notice, from this source and at this level, or else one of the usual statements. */
function statementOf({ notice }: Hit, random: Random, usual: Statement[], source: string, level: string): Statement {
  return notice === undefined ? random.pick(usual) : [source, level, () => notice];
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

const levelOf = ({ status }: Hit) => (status >= 500 ? 'error' : status >= 400 ? 'warn' : 'info');
const requestOf = (hit: Hit) => `"${hit.method} ${hit.path}${hit.query} HTTP/1.1"`;
const endpointOf = (hit: Hit, random: Random) => `${hit.ip}:${1024 + random.below(64_000)}`;
const runtimeTime = (hit: Hit, random: Random) => nanoTime(hit.time, random.below(1e6));

const combinedLine = (hit: Hit) =>
  `${hit.ip} - - [${clfTime(hit.time)} +0000] ${requestOf(hit)} ${hit.status} ${hit.bytes} "${hit.referrer ?? '-'}" "${hit.userAgent}"\n`;

function syslogLine(hit: Hit, random: Random): string {
  const [app, , print] = statementOf(hit, random, SYSTEM, 'shop', '');
  const pid = app === 'kernel' || app === 'sudo' ? '' : `[${300 + random.below(40_000)}]`;
  return `${syslogTime(hit.time)} ${serverOf(hit, random)} ${app}${pid}: ${print(hit, random)}\n`;
}

function textLine(hit: Hit, random: Random): string {
  const [logger, level, print] = statementOf(hit, random, APPLICATION, 'db.Pool', 'WARN');
  return `${compactTime(hit.time)} ${1 + random.below(3000)} ${level} ${logger}: ${print(hit, random)}\n`;
}

function apacheErrorLine(hit: Hit, random: Random): string {
  const [module, level, print] = statementOf(hit, random, WEB_SERVER, 'core', 'debug');
  const process = `[pid ${2000 + random.below(64)}:tid ${140_000_000_000 + random.below(400) * 8192}]`;
  const referrer = hit.referrer && level !== 'debug' ? `, referer: ${hit.referrer}` : '';
  return `[${apacheTime(hit.time, random.below(1000))}] [${module}:${level}] ${process} [client ${endpointOf(hit, random)}] ${print(hit, random)}${referrer}\n`;
}

function haproxyLine(hit: Hit, random: Random): string {
  const [connect, response] = [random.below(3), Math.round(hit.milliseconds)];
  const timers = `${random.below(12)}/0/${connect}/${response}/${connect + response + random.below(20)}`;
  const open = 1 + random.below(300);
  const connections = `${open}/${open}/${random.below(40)}/${random.below(12)}/0`;
  const route = `www~ ${hit.path.startsWith('/api') ? 'api' : 'static'}/${serverOf(hit, random)}`;
  const state = hit.status >= 502 ? 'SH--' : '----';
  return `${syslogTime(hit.time)} lb1 haproxy[812]: ${endpointOf(hit, random)} [${clfTime(hit.time)}.${millisecondsOf(hit.time)}] ${route} ${timers} ${hit.status} ${hit.bytes} - - ${state} ${connections} 0/0 ${requestOf(hit)}\n`;
}

const criLine = (hit: Hit, random: Random) =>
  `${runtimeTime(hit, random)} stdout F {"level":"${levelOf(hit)}","ip":"${hit.ip}","method":"${hit.method}","url":"${hit.path}${hit.query}","status":${hit.status},"duration_ms":${hit.milliseconds},"msg":"request completed"}\n`;

/** Go's JSON escapes an ampersand too. */
const dockerLine = (hit: Hit, random: Random) =>
  `{"log":${JSON.stringify(combinedLine(hit)).replaceAll('&', '\\u0026')},"stream":"stdout","time":"${runtimeTime(hit, random)}"}\n`;

export const RECIPES: Record<GeneratedFormat, Recipe> = {
  combined: { lineBytes: 200, shows: ofRequests(false, 'browser'), lines: fromTraffic(combinedLine) },
  ndjson: {
    lineBytes: 250,
    shows: ofRequests(true, 'browser'),
    lines: fromTraffic(
      (hit) =>
        `{"time":"${isoTime(hit.time)}","level":"${levelOf(hit)}","ip":"${hit.ip}","method":"${hit.method}","url":"${hit.path}${hit.query}","status":${hit.status},"bytes":${hit.bytes},"duration_ms":${hit.milliseconds},"user_agent":"${hit.userAgent}"}\n`,
    ),
  },
  csv: {
    header: 'time,ip,method,url,status,bytes,duration_ms,user_agent\n',
    lineBytes: 155,
    shows: ofRequests(true, 'browser'),
    lines: fromTraffic(
      (hit) =>
        `${isoTime(hit.time)},${hit.ip},${hit.method},${hit.path}${hit.query},${hit.status},${hit.bytes},${hit.milliseconds},"${hit.userAgent}"\n`,
    ),
  },
  minimal: {
    lineBytes: 75,
    shows: { kinds: [], traits: [] },
    lines: minimalLines,
  },
  syslog: { lineBytes: 110, start: TWO_DIGIT_DAY, shows: OF_MESSAGES, lines: fromTraffic(syslogLine) },
  text: { lineBytes: 105, shows: OF_MESSAGES, lines: fromTraffic(textLine) },
  'apache-error': { lineBytes: 220, shows: OF_MESSAGES, lines: fromTraffic(apacheErrorLine) },
  haproxy: { lineBytes: 190, start: TWO_DIGIT_DAY, shows: ofRequests(true, 'server'), lines: fromTraffic(haproxyLine) },
  'cri+ndjson': { lineBytes: 190, shows: ofRequests(true), lines: fromTraffic(criLine) },
  'docker+combined': { lineBytes: 285, shows: ofRequests(false, 'browser'), lines: fromTraffic(dockerLine) },
};
