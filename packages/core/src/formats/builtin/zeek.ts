// Zeek's tab-separated logs. The spec's `source` holds the directives that its other settings do not, a line each.
import { type Row, setKey } from '../../base/value.ts';
import { changesIn } from '../directives.ts';
import { unescapeText } from '../escapes.ts';
import { normaliseLevel } from '../fields/level.ts';
import { ADDRESS, type FieldType, NUMBER, SECONDS } from '../fields/types.ts';
import type { FormatKind, FormatSpec, Proposal, Reading } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import { ahead, choice, END, exactly, field, not, type Part, run, sequence, textField } from '../grammar/elements.ts';
import { restOfRecord } from '../grammar/records.ts';
import { type Parsed, Rejection } from '../parsed.ts';

const DEFAULTS = { unset_field: '-', empty_field: '(empty)', path: '', types: '' };

interface Dialect extends Record<keyof typeof DEFAULTS, string> {
  columns: string[];
  delimiter: string;
}

function declaredIn({ source = '' }: Proposal): typeof DEFAULTS {
  const declared = source.split('\n').map((line) => [line.split(' ', 1)[0], line.slice(line.indexOf(' ') + 1)]);
  return { ...DEFAULTS, ...Object.fromEntries(source ? declared : []) };
}

function afterDirective<Spec extends Proposal>(spec: Spec, line: string): Spec {
  const [, name, delimiter, value] = /^#([a-z]+(?:_field)?)([^\w\r])(.*)/.exec(line.slice(0, 64 * 1024)) ?? [];
  // A directive has the separator after its name, so `#separator` itself tells nothing new.
  if (name === 'fields' && /[\t -~]/.test(delimiter))
    return { ...spec, delimiter, columns: value.trim().split(delimiter) };
  if (!Object.hasOwn(DEFAULTS, name)) return spec;
  const declared = Object.entries({ ...declaredIn(spec), [name]: value });
  return { ...spec, source: declared.map((entry) => entry.join(' ')).join('\n') };
}

/** The key that Zeek's JSON has for the kind of log. */
const KIND = '_path';

function parseRow({ columns, delimiter, unset_field, empty_field }: Dialect, text: string): Parsed {
  if (text.startsWith('#')) return 'header';
  if (columns.length === 0) return new Rejection('there is no #fields line above it');
  const cells = text.split(delimiter);
  if (cells.length !== columns.length)
    return new Rejection(`expected ${columns.length} fields as in #fields, found ${cells.length}`);
  const record: Row = columns.includes(KIND) ? {} : { [KIND]: '' };
  for (const [index, cell] of cells.entries())
    setKey(record, columns[index], cell === unset_field ? null : cell === empty_field ? '' : unescapeText(cell));
  return record;
}

/** The rows that the kernel reads: those without escapes. */
function usualRow({ columns, delimiter, unset_field, empty_field }: Dialect): Part {
  const text = run(new RegExp(`[^\\x${delimiter.charCodeAt(0).toString(16).padStart(2, '0')}\\\\]`));
  const cells = columns.map((key, index) => {
    const end = index === columns.length - 1 ? END : delimiter;
    const value =
      columns.lastIndexOf(key) !== index ? text : unset_field === '-' ? field(key, text) : textField(key, text);
    const empty = [empty_field, columns.lastIndexOf(key) === index ? textField(key, '', null) : '', end];
    return choice(...(unset_field === '-' ? [] : [[unset_field, end]]), empty, [value, end]);
  });
  return [not('#'), ahead(exactly(1, /[!-~]/)), columns.includes(KIND) ? '' : textField(KIND, '', null), cells];
}

function fieldsOf({ columns, delimiter, types, path }: Dialect): Reading['fields'] {
  const from = (keys: string, type?: FieldType) =>
    keys.split(' ').flatMap((key) => (columns.includes(key) ? [{ key, ...type }] : []));
  const isHttp = columns.includes('uri') && columns.includes('host');
  const standard = {
    time: from('ts'),
    // The log of Zeek's own troubles has levels like Reporter::WARNING.
    level: from('level', { convert: (level) => normaliseLevel(level.replace(/^\w+::/, '')) }),
    ip: from('id.orig_h src client_addr'),
    host: from('host server_name', ADDRESS),
    user: from('user username'),
    url: from('uri'),
    protocol: isHttp ? from('version', { convert: (version) => `HTTP/${version}` }) : [],
    status: from('status_code', NUMBER),
    bytes: from('response_body_len resp_bytes seen_bytes', NUMBER),
    duration_ms: from('duration rtt', SECONDS),
    message: from('message msg'),
    [KIND]: path && !columns.includes(KIND) ? [{ key: KIND, convert: () => path }] : [],
  };
  const typeNames = types.split(delimiter);
  const numbers = columns.filter(
    (_, index) => typeNames.length === columns.length && /^(?:count|int|port|double|interval)$/.test(typeNames[index]),
  );
  return Object.fromEntries([
    ...numbers.map((key) => [key, from(key, NUMBER)]),
    ...Object.entries(standard).filter(([, sources]) => sources.length > 0),
  ]);
}

function build(spec: FormatSpec): Reading {
  const { columns = [], delimiter = '\t' } = spec;
  const dialect = { ...declaredIn(spec), columns, delimiter };
  return declare({
    grammar: restOfRecord('a row of cells', columns, (text) => parseRow(dialect, text), {
      emit: (writer, _misfit, _key, codeOf) =>
        codeOf(sequence(columns.length > 0 ? usualRow(dialect) : not('')), writer.frame.unsure),
    }),
    keys: columns,
    fields: fieldsOf(dialect),
    changes: (block) => changesIn(block, spec, '#', afterDirective),
  });
}

const tabbed = (text: string) => text.replaceAll(' ', '\t');
const COLUMNS = 'ts uid id.orig_h id.orig_p method host uri user_agent response_body_len status_code tags';
const TYPES = tabbed('time string addr port string string string string count count set[enum]');

export const zeek: FormatKind = {
  name: 'zeek',
  description: "Zeek's tab-separated logs",
  samples: [
    {
      spec: {
        columns: COLUMNS.split(' '),
        delimiter: '\t',
        source: `unset_field -\nempty_field (empty)\npath http\ntypes ${TYPES}`,
      },
      header: `#separator \\x09\n#path\thttp\n#fields\t${tabbed(COLUMNS)}\n#types\t${TYPES}`,
      records: [
        tabbed('1741082400.123456 Cx7a1 192.0.2.17 51234 GET shop.example /cart?id=7 curl/8.5.0 5120 200 (empty)'),
        tabbed('1741082401.000001 Cq2b9 2001:db8::1 2817 POST - /pay "probe" 0 - HTTP::URI_SQLI'),
      ],
    },
  ],
  propose({ text, isNamed }) {
    const header = text.includes('#fields') && /^#fields(?:\t|[^\w:]ts\W).*(?:\r?\n#types.*)?/m.exec(text);
    if (!header) return isNamed ? {} : undefined;
    const directives = text.slice(0, header.index + header[0].length).split('\n');
    return directives.reduce<Proposal>(afterDirective, {});
  },
  build,
};
