// The columns of W3C logs that have lost their header, as `tail` and `grep` leave them.
import type { Proposal } from './format.ts';

const REQUEST = 'cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip';
const STATUS = 'sc-status sc-substatus sc-win32-status';
const SIZES = 'sc-bytes cs-bytes time-taken';

/** IIS writes the chosen fields in a fixed order. These are the defaults of 8.5, 7, 6 and Azure, and all of them. */
const IIS = [
  `s-ip ${REQUEST} cs(User-Agent) cs(Referer) ${STATUS} time-taken`,
  `s-ip ${REQUEST} cs(User-Agent) cs(Referer) ${STATUS} ${SIZES}`,
  `s-ip ${REQUEST} cs(User-Agent) ${STATUS} time-taken`,
  `s-sitename s-ip ${REQUEST} cs(User-Agent) ${STATUS}`,
  `s-sitename ${REQUEST} cs(User-Agent) cs(Cookie) cs(Referer) cs-host ${STATUS} ${SIZES}`,
  `s-sitename s-computername s-ip ${REQUEST} cs-version cs(User-Agent) cs(Cookie) cs(Referer) cs-host ${STATUS} ${SIZES}`,
];

/** The log of requests that never reached IIS, before and since HTTP/2. */
const HTTP_ERRORS = ['', 'streamid '].map(
  (stream) => `c-ip c-port s-ip s-port cs-version cs-method cs-uri ${stream}sc-status s-siteid s-reason s-queuename`,
);

/** CloudFront only ever adds fields at the end, so an older log has the first so many of these. */
const CLOUDFRONT = `date time x-edge-location sc-bytes c-ip cs-method cs(Host) cs-uri-stem sc-status cs(Referer)
  cs(User-Agent) cs-uri-query cs(Cookie) x-edge-result-type x-edge-request-id x-host-header cs-protocol cs-bytes
  time-taken x-forwarded-for ssl-protocol ssl-cipher x-edge-response-result-type cs-protocol-version fle-status
  fle-encrypted-fields c-port time-to-first-byte x-edge-detailed-result-type sc-content-type sc-content-len
  sc-range-start sc-range-end`;
const FEWEST_OF_CLOUDFRONT = 12;

/** Its real-time logs have no header at all. These are all their fields, which is the default. */
const REAL_TIME = `timestamp c-ip time-to-first-byte sc-status sc-bytes cs-method cs-protocol cs-host cs-uri-stem cs-bytes
  x-edge-location x-edge-request-id x-host-header time-taken cs-protocol-version c-ip-version cs-user-agent cs-referer
  cs-cookie cs-uri-query x-edge-response-result-type x-forwarded-for ssl-protocol ssl-cipher x-edge-result-type
  fle-encrypted-fields fle-status sc-content-type sc-content-len sc-range-start sc-range-end c-port
  x-edge-detailed-result-type c-country cs-accept-encoding cs-accept cache-behavior-path-pattern cs-headers
  cs-header-names cs-headers-count origin-fbl origin-lbl asn`;
const FEWEST_OF_REAL_TIME = 40;

/** What tells one layout from another, and all of them from an application's text. */
const SHAPES: [column: RegExp, cell: RegExp][] = [
  [/^[cs]-ip$/, /^(?:\d+\.\d+\.\d+\.\d+|[\da-f]*:[\da-f:.]+)(?:%\w+)?$/i],
  [/^X-Forwarded-For$/, /^(?:-$|\d+\.\d+\.|[\da-f]*:)/i],
  [/^x-edge-location$/, /^[A-Z]{3}\d/],
  [/^cs-method$/, /^[\w-]+$/],
  [/^cs-version$/, /^(?:-$|HTTP\/)/],
  [/^sc-status$/, /^(?:\d{3}|-)$/],
  [/^c-ip-version$/, /^IPv[46]$/],
  [/-port$|-bytes$|^sc-.*status$|^time-taken$/, /^(?:[\d.]+|-)$/],
];

/** A date, a clock reading, and at least ten more cells, of which one is an address. */
const ROW = /^\d{4}-\d\d-\d\d[ \t]\d\d:\d\d:\d\d(?=(?:[ \t]\S+){10})(?:\s\S+){0,7}?\s[\da-f]*[.:][\da-f]*[.:]/i;
const REAL_TIME_ROW = /^\d{10}\.\d{3}\t/;
const mayBeRow = (line: string) => ROW.test(line) || REAL_TIME_ROW.test(line);

type Layout = Proposal & { columns: string[] };

/** The known layout that a row fits, if any. */
export function layoutOf(line: string): Layout | undefined {
  if (!mayBeRow(line)) return undefined;
  const isRealTime = REAL_TIME_ROW.test(line);
  const delimiter = isRealTime ? '\t' : line[10];
  const cells = line.trimEnd().split(delimiter);
  const fits = (columns: string[]) =>
    columns.length === cells.length &&
    columns.every((column, index) => SHAPES.find(([name]) => name.test(column))?.[1].test(cells[index]) ?? true);
  const [all, fewest] = isRealTime ? [REAL_TIME, FEWEST_OF_REAL_TIME] : [CLOUDFRONT, FEWEST_OF_CLOUDFRONT];
  const cloudFront = all.split(/\s+/).slice(0, Math.max(cells.length, fewest));
  if (fits(cloudFront)) return { columns: cloudFront, delimiter, variant: 'cloudfront' };
  if (isRealTime) return undefined;
  // Fields of one's own come last, and nearly always that is the client behind a proxy.
  const columns = [...IIS, ...IIS.map((names) => `${names} X-Forwarded-For`), ...HTTP_ERRORS]
    .map((names) => `date time ${names}`.split(' '))
    .find(fits);
  return columns && { columns, delimiter, variant: 'iis' };
}

/** If most lines fit a known layout, the widest of those. */
export function layoutOfMost(lines: string[]): Layout | undefined {
  const rows = lines.filter(mayBeRow);
  const layouts = rows.length * 2 > lines.length ? rows.flatMap((line) => layoutOf(line) ?? []) : [];
  if (layouts.length * 2 <= lines.length) return undefined;
  return layouts.reduce((widest, layout) => (layout.columns.length > widest.columns.length ? layout : widest));
}
