// The W3C extended log format, as IIS, CloudFront and Exchange write it.

import { LINE_FEED } from '../../base/bytes.ts';
import { fromMicroseconds, fromMilliseconds, fromSeconds } from '../fields/numbers.ts';
import { ADDRESS, MILLISECONDS, NUMBER } from '../fields/types.ts';
import type { FieldSource, FormatKind, FormatSpec, Proposal, Reading } from '../format.ts';
import { lineEnd } from '../framing.ts';
import { cells, splitCells, toRecord } from '../grammar/cells.ts';
import { declare } from '../grammar/declare.ts';
import { type Parsed, Rejection } from '../parsed.ts';
import { usualColumns } from '../usual-keys.ts';

/** The settings after one directive. Others than these change nothing. */
function afterDirective<Spec extends Proposal>(spec: Spec, directive: string): Spec {
  const [, name, value] = /^#([\w-]+):\s*(.*?)\s*$/s.exec(directive.slice(0, 64 * 1024)) ?? [];
  if (name === 'Fields') {
    const columns = value.split(/[\s,]+/);
    const isCloudFront = columns.includes('x-edge-location');
    const delimiter = value.includes(',') ? ',' : isCloudFront || value.includes('\t') ? '\t' : ' ';
    const date = columns.some((column) => column.startsWith('date')) ? undefined : spec.date;
    return { ...spec, columns, delimiter, date, variant: isCloudFront ? 'cloudfront' : spec.variant };
  }
  if (name === 'Software') return { ...spec, variant: value.startsWith('Oracle') ? 'oracle' : undefined };
  const needsDate = !spec.columns?.some((column) => column.startsWith('date'));
  return (name === 'Date' || name === 'Start-Date') && needsDate ? { ...spec, date: value.split(' ')[0] } : spec;
}

function decodePercents(text: string): string {
  // Older CloudFront logs encode the percent sign of an encoded space again.
  const once = text.replace(/%25(?=20|22|5C)/gi, '%');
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
  const isSplit = find('cs-uri-stem') !== undefined;

  const fields = {
    time: date
      ? from('time', { convert: (clock) => `${date} ${clock}` })
      : from('date date-local date-time', then(' ', 'time time-local')),
    ip: from('c-ip client-ip c-dns', ADDRESS),
    host: from('x-host-header cs-host cs(host) s-computername', ADDRESS),
    user: from('cs-username c-auth-id'),
    method: from('cs-method'),
    url: isSplit ? from('cs-uri-stem', then('?', 'cs-uri-query')) : from('cs-uri'),
    path: from('cs-uri-stem'),
    query: from('cs-uri-query'),
    protocol: from('cs-version cs-protocol-version'),
    status: from('sc-status', NUMBER),
    bytes: from('sc-bytes bytes total-bytes', NUMBER),
    duration_ms: [
      ...from('timetakenms', MILLISECONDS),
      ...from('time-taken', { convert: fromTimeTaken, keepsIntegers: fromWhole === fromMilliseconds }),
    ],
    referrer: from('cs(referer) cs(referrer)'),
    user_agent: from('cs(user-agent)', { convert: decode }),
    forwarded_for: from('x-forwarded-for cs(x-forwarded-for)', { convert: decode }),
  };
  return {
    ...usualColumns(columns),
    ...Object.fromEntries(Object.entries(fields).filter(([, sources]) => sources.length > 0)),
  };
}

function parseRow({ columns = [], delimiter = ' ' }: FormatSpec, text: string): Parsed {
  if (text.startsWith('#')) return 'header';
  if (columns.length === 0) return new Rejection('there is no #Fields line above it');
  // Some writers align their columns, or use the other kind of blank.
  const hasTabs = text.includes('\t') && !(delimiter === ' ' && text.includes('"'));
  const used = delimiter === ',' ? ',' : hasTabs ? '\t' : ' ';
  const row = splitCells(used === ' ' ? text.replace(/(?<![ \t])[ \t]+$/, '') : text, used, used === ' ');
  if (row instanceof Rejection) return row;
  const record = toRecord(
    columns,
    row.map((cell) => (cell === '-' && used !== ',' ? '' : cell)),
  );
  return record instanceof Rejection
    ? new Rejection(`expected ${columns.length} fields as in #Fields, found ${row.length}`)
    : record;
}

function build(spec: FormatSpec): Reading {
  const { columns = [] } = spec;
  const delimiter = (columns.length > 1 && spec.delimiter) || ' ';
  const dialect = { columns, delimiter, isPadded: delimiter === ' ', dashIsNull: delimiter !== ',', header: '#' };
  return declare({
    grammar: cells(dialect, (text) => parseRow(spec, text)),
    keys: columns,
    fields: standardFields(spec),
    changes(block) {
      const changes: { start: number; spec: FormatSpec }[] = [];
      let current = spec;
      for (let start = block.indexOf('#'); start !== -1; start = block.indexOf('#', lineEnd(block, start))) {
        const next =
          start === 0 || block[start - 1] === LINE_FEED
            ? afterDirective(current, block.toString('utf8', start, lineEnd(block, start)))
            : current;
        if (JSON.stringify(next) !== JSON.stringify(current)) changes.push({ start, spec: next });
        current = next;
      }
      return changes;
    },
  });
}

const IIS_COLUMNS =
  'date time s-ip cs-method cs-uri-stem cs-uri-query c-ip cs(User-Agent) sc-status sc-bytes time-taken';

export const w3c: FormatKind = {
  name: 'w3c',
  description: 'W3C extended log: IIS, CloudFront and others with a #Fields line',
  samples: [
    {
      spec: { columns: IIS_COLUMNS.split(' '), delimiter: ' ' },
      header: `#Software: Microsoft Internet Information Services 10.0\n#Fields: ${IIS_COLUMNS}`,
      records: [
        '2025-03-04 10:00:00 10.0.0.5 GET /cart id=7 192.0.2.17 Mozilla/5.0+(Windows+NT+10.0;+Win64;+x64) 200 5120 31',
        '2025-03-04 10:00:01 10.0.0.5 POST /pay - 2001:db8::1 - 502 0  1204',
      ],
    },
  ],
  propose({ text, isNamed }) {
    const fields = text.includes('#Fields:') && /^#Fields:.*$/m.exec(text);
    if (!fields) return isNamed ? {} : undefined;
    const directives = text.slice(0, fields.index + fields[0].length).split('\n');
    return directives.reduce<Proposal>(afterDirective, {});
  },
  build,
};
