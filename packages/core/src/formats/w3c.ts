// The W3C extended log format, as IIS, CloudFront and Exchange write it.
import { asNumber, fromMicroseconds, fromMilliseconds, fromSeconds } from '../fields/numbers.ts';
import { compileCells, splitCells, toRecord, unescapeCell } from '../parsing/cells.ts';
import { LINE_FEED, lineEnd } from '../parsing/framing.ts';
import { usualColumns } from '../parsing/usual-keys.ts';
import {
  type FieldSource,
  type FormatKind,
  type FormatSpec,
  type Proposal,
  type Reading,
  Rejection,
} from './format.ts';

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
    ip: from('c-ip client-ip c-dns', { part: 'address' }),
    host: from('x-host-header cs-host cs(host) s-computername', { part: 'address' }),
    user: from('cs-username c-auth-id'),
    method: from('cs-method'),
    url: isSplit ? from('cs-uri-stem', then('?', 'cs-uri-query')) : from('cs-uri'),
    path: from('cs-uri-stem'),
    query: from('cs-uri-query'),
    protocol: from('cs-version cs-protocol-version'),
    status: from('sc-status', { convert: asNumber }),
    bytes: from('sc-bytes bytes total-bytes', { convert: asNumber }),
    duration_ms: [
      ...from('timetakenms', { convert: fromMilliseconds }),
      ...from('time-taken', { convert: fromTimeTaken }),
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

function build(spec: FormatSpec): Reading {
  const { columns = [], delimiter = ' ' } = spec;
  const isCommaSeparated = delimiter === ',';
  return {
    keys: columns,
    fields: standardFields(spec),
    parse(text) {
      if (text.startsWith('#')) return 'header';
      if (columns.length === 0) return new Rejection('there is no #Fields line above it');
      // Some writers align their columns, or use the other kind of blank.
      const used = isCommaSeparated
        ? ','
        : text.includes('\t') && !(delimiter === ' ' && text.includes('"'))
          ? '\t'
          : ' ';
      const cells = splitCells(used === ' ' ? text.trimEnd() : text, used, used === ' ');
      if (cells instanceof Rejection) return cells;
      const record = toRecord(
        columns,
        cells.map((cell) => (cell === '-' && !isCommaSeparated ? '' : cell)),
      );
      return record instanceof Rejection
        ? new Rejection(`expected ${columns.length} fields as in #Fields, found ${cells.length}`)
        : record;
    },
    compile:
      columns.length > 1
        ? (kernel, slots) =>
            compileCells({ columns, delimiter, dashIsNull: !isCommaSeparated, header: '#' }, kernel, slots)
        : undefined,
    unescape: unescapeCell,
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
  };
}

export const w3c: FormatKind = {
  name: 'w3c',
  description: 'W3C extended log: IIS, CloudFront and others with a #Fields line',
  propose({ text, isNamed }) {
    const fields = text.includes('#Fields:') && /^#Fields:.*$/m.exec(text);
    if (!fields) return isNamed ? {} : undefined;
    const directives = text.slice(0, fields.index + fields[0].length).split('\n');
    return directives.reduce<Proposal>(afterDirective, {});
  },
  build,
};
