// The W3C extended log format, as IIS, CloudFront and Exchange write it.

import type { Row } from '../../base/value.ts';
import { changesIn } from '../directives.ts';
import { fromMicroseconds, fromMilliseconds, fromSeconds } from '../fields/numbers.ts';
import { ADDRESS, MILLISECONDS, NUMBER } from '../fields/types.ts';
import type { FieldSource, FormatKind, FormatSpec, Proposal, Reading } from '../format.ts';
import { APPENDS_UTC, UTC_KEY } from '../grammar/access-parts.ts';
import { cells, splitCells, toRecord } from '../grammar/cells.ts';
import { declare } from '../grammar/declare.ts';
import { isRecord, type Parsed, Rejection } from '../parsed.ts';
import { usualColumns } from '../usual-keys.ts';
import { layoutOf, layoutOfMost } from '../w3c-layouts.ts';

/** The variants, by how `#Software` starts. */
const WRITERS = { oracle: /^Oracle/, iis: /^Microsoft (?:Internet Information|IIS|HTTP)/ };

/** The settings after one directive. Others than these change nothing. */
function afterDirective<Spec extends Proposal>(spec: Spec, directive: string): Spec {
  const [, name, value] = /^#([\w -]+):\s*(.*?)\s*$/s.exec(directive.slice(0, 64 * 1024)) ?? [];
  if (name === 'Fields') {
    const columns = value.split(/[\s,]+/);
    const isCloudFront = columns.some((column) => column.startsWith('x-edge-') || column === 'timestamp(ms)');
    const delimiter = value.includes(',') ? ',' : isCloudFront || value.includes('\t') ? '\t' : ' ';
    const date = columns.some((column) => column.startsWith('date')) ? undefined : spec.date;
    return { ...spec, columns, delimiter, date, variant: isCloudFront ? 'cloudfront' : spec.variant };
  }
  if (name === 'Software')
    return { ...spec, variant: Object.entries(WRITERS).find(([, start]) => start.test(value))?.[0] };
  // Windows' firewall says so.
  if (name === 'Time Format' && value === 'Local') return { ...spec, variant: 'local' };
  const needsDate = !spec.columns?.some((column) => column.startsWith('date'));
  return (name === 'Date' || name === 'Start-Date') && needsDate ? { ...spec, date: value.split(' ')[0] } : spec;
}

function decodePercents(text: string): string {
  // Older CloudFront logs encode the percent sign of an encoded space again.
  const once = text.replace(/%25(?=20|22|5C)/gi, '%').replaceAll('\\x20', ' ');
  return once.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

function standardFields({ columns = [], variant, date }: FormatSpec): Reading['fields'] {
  const find = (names: string) =>
    names.split(' ').flatMap((name) => columns.filter((column) => column.toLowerCase() === name))[0];
  const from = (names: string, steps: Omit<FieldSource, 'key'> = {}): FieldSource[] =>
    find(names) ? [{ key: find(names), ...steps }] : [];
  const then = (glue: string, names: string): Omit<FieldSource, 'key'> =>
    find(names) ? { append: [[glue, find(names)]] } : {};
  const decode =
    variant === 'cloudfront'
      ? decodePercents
      : (text: string) => (text.includes(' ') ? text : text.replace(/\+(\+?)/g, ' $1'));
  // The standard has seconds with a fraction. IIS and most others write whole milliseconds instead.
  const fromWhole = variant === 'cloudfront' ? fromSeconds : variant === 'oracle' ? fromMicroseconds : fromMilliseconds;
  const fromTimeTaken = (text: string) => (text.includes('.') ? fromSeconds : fromWhole)(text);
  // The standard's times are UTC. Oracle's header gives an offset, and so is not known to keep to that.
  const isUtc = find('time') !== undefined && variant !== 'local' && variant !== 'oracle';
  const clock = then(' ', 'time time-local').append ?? [];
  const stamp = date
    ? from('time', { convert: (time) => `${date} ${time}${isUtc ? 'Z' : ''}` })
    : from('date date-local date-time', { append: isUtc && find('date') ? [...clock, APPENDS_UTC] : clock });
  // In CloudFront's real-time logs the stem has the query.
  const isSplit = find('cs-uri-stem') !== undefined && !(variant === 'cloudfront' && find('cs-user-agent'));

  const fields = {
    time: find('timestamp(ms)') ? from('timestamp(ms)') : stamp,
    ip: from('c-ip client-ip c-dns src-ip', ADDRESS),
    host: from('x-host-header cs-host cs(host) s-computername', ADDRESS),
    user: from('cs-username c-auth-id'),
    method: from('cs-method'),
    url: isSplit ? from('cs-uri-stem', then('?', 'cs-uri-query')) : from('cs-uri cs-uri-stem'),
    path: isSplit ? from('cs-uri-stem') : [],
    query: from('cs-uri-query'),
    protocol: from('cs-version cs-protocol-version'),
    status: from('sc-status', NUMBER),
    bytes: from('sc-bytes bytes total-bytes', NUMBER),
    duration_ms: [
      ...from('timetakenms', MILLISECONDS),
      ...from('time-taken', { convert: fromTimeTaken, keepsIntegers: fromWhole === fromMilliseconds }),
    ],
    referrer: from('cs(referer) cs(referrer) cs-referer'),
    user_agent: from('cs(user-agent) cs-user-agent', { convert: decode }),
    forwarded_for: from('x-forwarded-for cs(x-forwarded-for)', { convert: decode }),
  };
  return {
    ...usualColumns(columns),
    ...Object.fromEntries(Object.entries(fields).filter(([, sources]) => sources.length > 0)),
  };
}

function parseRow({ columns = [], delimiter = ' ', variant }: FormatSpec, text: string): Parsed {
  if (text.startsWith('#')) return 'header';
  if (columns.length === 0) return new Rejection('there is no #Fields line above it');
  // Some writers align their columns, or use the other kind of blank.
  const hasTabs = text.includes('\t') && !(delimiter === ' ' && text.includes('"'));
  const used = delimiter === ',' ? ',' : hasTabs ? '\t' : ' ';
  const line = used === ' ' ? text.replace(/(?<![ \t])[ \t]+$/, '') : text;
  const toRow = (names: string[], row: string[] | Rejection): Row | Rejection => {
    if (row instanceof Rejection) return row;
    const record = toRecord(
      names,
      row.map((cell) => (cell === '-' && used !== ',' ? '' : cell)),
    );
    if (record instanceof Rejection)
      return new Rejection(`expected ${names.length} fields as in #Fields, found ${row.length}`);
    record[UTC_KEY] = '';
    return record;
  };
  const words = () => (used === ' ' ? line.split(' ').filter(Boolean) : line.split(used));
  const asQuoted = () => toRow(columns, splitCells(line, used, used === ' '));
  if (used === ',') return asQuoted();
  // The standard quotes text. IIS does not, and logs a quote as it was sent. Either may come without saying which it is.
  const asPlain = () => toRow(columns, words());
  const [usual, other] = variant === 'iis' ? [asPlain, asQuoted] : [asQuoted, asPlain];
  const record = usual();
  if (isRecord(record)) return record;
  // Files that were joined without their headers have rows of several layouts.
  const known = layoutOf(line)?.columns;
  const fitsKnown = known?.every((column) => columns.includes(column));
  return [other(), known && fitsKnown ? toRow(known, words()) : record].find(isRecord) ?? record;
}

function build(spec: FormatSpec): Reading {
  const { columns = [] } = spec;
  const delimiter = (columns.length > 1 && spec.delimiter) || ' ';
  const dialect = {
    columns,
    delimiter,
    isPadded: delimiter === ' ',
    dashIsNull: delimiter !== ',',
    header: '#',
    isUnquoted: spec.variant === 'iis' && delimiter !== ',',
    markKey: UTC_KEY,
  };
  return declare({
    grammar: cells(dialect, (text) => parseRow(spec, text)),
    keys: columns,
    fields: standardFields(spec),
    changes: (block) => changesIn(block, spec, '#', afterDirective),
  });
}

const IIS_COLUMNS =
  'date time s-ip cs-method cs-uri-stem cs-uri-query c-ip cs(User-Agent) sc-status sc-bytes time-taken';

export const w3c: FormatKind = {
  name: 'w3c',
  description: 'W3C extended log: IIS, CloudFront and others with a #Fields line; the usual layouts without it too',
  samples: [
    {
      spec: { columns: IIS_COLUMNS.split(' '), delimiter: ' ', variant: 'iis' },
      header: `#Software: Microsoft Internet Information Services 10.0\n#Fields: ${IIS_COLUMNS}`,
      records: [
        '2025-03-04 10:00:00 10.0.0.5 GET /cart id=7 192.0.2.17 Mozilla/5.0+(Windows+NT+10.0;+Win64;+x64) 200 5120 31',
        '2025-03-04 10:00:01 10.0.0.5 POST /pay - 2001:db8::1 - 502 0  1204',
        '2025-03-04 10:00:02 10.0.0.5 GET /search "saw 192.0.2.17 "probe" 404 312 2',
      ],
    },
  ],
  propose({ text, lines, isNamed }) {
    const fields = text.includes('#Fields:') && /^#Fields:.*$/m.exec(text);
    if (!fields) return layoutOfMost(lines) ?? (isNamed ? {} : undefined);
    const directives = text.slice(0, fields.index + fields[0].length).split('\n');
    return directives.reduce<Proposal>(afterDirective, {});
  },
  build,
};
