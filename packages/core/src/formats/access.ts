import { fromSeconds } from '../fields/numbers.ts';
import { unescapeText } from '../parsing/escapes.ts';
import { unlessDash } from '../parsing/matching.ts';
import { ADDRESS, CLF_TIME, COUNT, QUOTED, QUOTED_OR_CUT, REQUEST, REST, STATUS, WORD } from '../parsing/steps.ts';
import { compileSteps, keysOfSteps, readSteps, type Step } from '../parsing/template.ts';
import type { Row, Value } from '../value.ts';
import { type FormatKind, isRecord, type Parsed, rejectAt } from './format.ts';

/** The usual starts of a line, which the kernel reads. `readClient` reads these and all others. */
const CLIENT: Step[] = [
  ['', ADDRESS, 'ip'],
  [' - ', WORD, 'user'],
];
const HOST_AND_CLIENT: Step[] = [
  ['', ADDRESS, 'host'],
  [' ', ADDRESS, 'ip'],
  [' - ', WORD, 'user'],
];

const REQUEST_AND_RESPONSE: Step[] = [
  [' [', CLF_TIME, 'time'],
  ['] "', REQUEST, 'request'],
  [' ', STATUS, 'status'],
  [' ', COUNT, 'bytes'],
  [' "', QUOTED, 'referrer', 'optional'],
  [' "', QUOTED_OR_CUT, 'user_agent', 'optional'],
  [' ', REST, 'extra', 'optional'],
];

const MAX_CLIENT_CHARACTERS = 4096;
/** `a`, or a list `a, b`, perhaps quoted, perhaps followed by the last proxy. */
const CLIENTS = /^(?:[^ ]+|(?:"[^"]*"|[^ ",]+(?:, ?[^ ",]+)+)(?: [^ ",]+)?)$/;

/** `[host] clients ident user`, where the user may hold spaces. */
function readClient(text: string): Row | undefined {
  const words = text.split(' ');
  const dash = words.indexOf('-', 1);
  const ident = dash === -1 || dash === words.length - 1 ? words.length - 2 : dash;
  if (ident < 1 || words.slice(0, ident + 1).includes('')) return undefined;
  const hasHost = ident > 1 && !words[0].startsWith('"') && !words[0].endsWith(',');
  const clients = words.slice(Number(hasHost), ident).join(' ');
  if (!CLIENTS.test(clients)) return undefined;
  const list = clients.includes(' ') || clients.startsWith('"') ? clients.split(/[", ]+/).filter(Boolean) : [clients];
  return {
    host: hasHost ? unlessDash(words[0]) : null,
    ip: unlessDash(list.find((address) => address !== '-')),
    clients: list.length > 1 ? list.join(', ') : null,
    ident: unlessDash(words[ident]),
    user: unlessDash(unescapeText(words.slice(ident + 1).join(' '))),
  };
}

export function parseAccessLine(text: string): Parsed {
  const end = text.slice(0, MAX_CLIENT_CHARACTERS).search(/ \[(?:\d\d?\/[A-Za-z]|\d{4}-\d\d)/);
  const client = end === -1 ? undefined : readClient(text.slice(0, end));
  if (client) return readSteps(REQUEST_AND_RESPONSE, text, end, client);
  return rejectAt(
    text,
    0,
    end === -1
      ? 'a client, then a time like [04/Mar/2025:10:00:00 +0000],'
      : 'a client, an ident and a user before the time',
  );
}

/** nginx's stock `main` format adds the X-Forwarded-For header, in quotes. */
function forwardedFor(extra: string): string | null {
  const list = /^"([^"]{3,2048})"(?: |$)/.exec(extra)?.[1];
  const isAddress = (item: string) =>
    /^(?:\d+\.\d+\.\d+\.\d+(?::\d+)?|[\da-f]*:[\da-f]*:[\da-f:.]*|unknown)$/i.test(item);
  return list?.split(/, ?/).every(isAddress) ? list : null;
}

/** nginx's `$request_time`: labelled, or else the first number that stands alone with its three decimals. */
function requestTime(extra: string): Value {
  const items = extra.slice(0, MAX_CLIENT_CHARACTERS).match(/(?:[^ "]|"[^"]*")+/g) ?? [];
  const find = (shape: RegExp) => items.map((item) => shape.exec(item)?.[1]).find(Boolean);
  const seconds = find(/^(?:rt|request_time)[=:]"?(\d+\.\d+)/) ?? find(/^"?(\d{1,6}\.\d{3})"?$/);
  return seconds ? fromSeconds(seconds) : null;
}

/** Files often mix common and combined lines, so both formats read both. */
function accessLog(name: string, description: string): FormatKind {
  return {
    name,
    description,
    propose({ parsedBy, isNamed }) {
      const records = parsedBy(parseAccessLine).filter(isRecord);
      const hasAgents = records.some((record) => 'user_agent' in record);
      if (!isNamed && hasAgents !== (name === 'combined')) return undefined;
      return { variant: records.filter((record) => record.host).length * 2 > records.length ? 'vhost' : undefined };
    },
    build: ({ variant }) => ({
      keys: [...keysOfSteps([...HOST_AND_CLIENT, ...REQUEST_AND_RESPONSE]), 'ident', 'clients'],
      fields: {
        ip: [{ key: 'ip', part: 'address' }],
        host: [{ key: 'host', part: 'address' }],
        forwarded_for: [{ key: 'extra', convert: forwardedFor }, { key: 'clients' }],
        duration_ms: [{ key: 'extra', convert: requestTime }],
      },
      parse: parseAccessLine,
      compile: (kernel, slots) =>
        compileSteps([...(variant ? HOST_AND_CLIENT : CLIENT), ...REQUEST_AND_RESPONSE], kernel, slots),
      unescape: unescapeText,
    }),
  };
}

export const combined = accessLog(
  'combined',
  'Apache and nginx access log; also with a virtual host, address lists or trailing fields',
);
export const common = accessLog('common', 'the same without referrer and user agent');
