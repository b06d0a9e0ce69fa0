// One record as people read it: time, file, level, what happened, and then the other fields. Further lines are indented below.
import { entryOf } from '../../../base/collections.ts';
import { colorOf } from '../../../base/colors.ts';
import { harmless } from '../../../base/harmless.ts';
import { isRow, type Row, toText, type Value } from '../../../base/value.ts';
import type { Painter } from './paint.ts';

/** The fields that have a place of their own. */
export const HEAD_FIELDS = ['time', 'level', 'status', 'method', 'url', 'path', 'message'];

const INDENT = '    ';
const LEVEL_WIDTH = 5;
const NO_LEVEL = ' '.repeat(LEVEL_WIDTH + 1);
const NO_TIME = ' '.repeat('2025-03-04 10:00:00.000 '.length);
const ISO_TIME = /^[\d-]{10}T[\d:.]{12}/;
/** Text that matches one of the next three has no control code. */
const PLAIN_TEXT = /^[ -~]*$/;
const BARE_TEXT = /^[!#-<>-~]+$/;
const QUOTABLE_TEXT = /^[ !#-~]*$/;
const NEEDS_QUOTES = /[\s"=]/;
/** Keys and levels are few, unless a log makes them of data. */
const MAX_REMEMBERED = 1000;

function remembered(known: Map<Value, string>, value: Value, make: () => string): string {
  if (known.size > MAX_REMEMBERED) known.clear();
  return entryOf(known, value, make);
}

/** The fields that stand before the pairs of this record: some of HEAD_FIELDS, and the program that syslog names. */
export function fieldsInHead({ time, level, app, status, method, url, path, message }: Row): string[] {
  const fields = time == null ? [] : ['time'];
  if (level != null && typeof level !== 'object') fields.push('level');
  if (typeof app === 'string' && app !== '') fields.push('app');
  const isRequest = (url ?? path) != null && (message == null || message === '') && (method ?? status) != null;
  if (!isRequest) return message == null ? fields : [...fields, 'message'];
  if (status != null) fields.push('status');
  if (method != null) fields.push('method');
  fields.push(url == null ? 'path' : 'url');
  return fields;
}

export class Layout {
  #pairs = '';
  #below = '';
  #lastTime = { time: '', shown: '' };
  readonly #names = new Map<Value, string>();
  readonly #levels = new Map<Value, string>();
  readonly #statuses = new Map<Value, string>();
  /** Those that follow a level. */
  readonly #laterStatuses = new Map<Value, string>();

  /** Without `hasTime` or `hasLevel`, no room is left for them where a record has none. */
  constructor(
    readonly painter: Painter,
    readonly room: { hasTime: boolean; hasLevel: boolean },
  ) {}

  /** Adds the values of a record as pairs, but for those of the `taken` keys. */
  addPairs(record: Row, taken: readonly string[], prefix = ''): void {
    for (const name in record) {
      const [key, value] = [prefix + name, record[name]];
      if (value === null || taken.includes(key)) continue;
      if (isRow(value) && Object.keys(value).length > 0) this.addPairs(value, taken, `${key}.`);
      else this.#addPair(key, value);
    }
  }

  /** The record's lines, with the pairs that were added since the last one. `inHead` is what `fieldsInHead` gave. */
  finish(head: Row, inHead: string[], label: string, isMatch: boolean): string {
    const { painter, room } = this;
    const [pairs, below] = [this.#pairs, this.#below];
    this.#pairs = this.#below = '';
    let [time, tags, text] = [room.hasTime ? NO_TIME : '', '', ''];
    for (const field of inHead) {
      const value = head[field];
      if (field === 'time') time = this.#timeOf(toText(value));
      else if (field === 'level') tags = this.#tag(field, value, LEVEL_WIDTH);
      else if (field === 'status') tags += this.#tag(field, value, tags ? 0 : LEVEL_WIDTH);
      else if (field === 'app') text = `${painter.shown(toText(value), field)}: `;
      else if (field === 'method') text += `${painter.shown(toText(value), field)} `;
      else text += this.#firstLine(toText(value), field);
    }
    if (tags === '' && room.hasLevel) tags = NO_LEVEL;
    const gap = text !== '' && pairs !== '' ? '  ' : '';
    const rest = painter.styled(text, isMatch ? undefined : 'dim') + gap + painter.styled(pairs, 'dim');
    const lines = `${rest === '' ? (time + label + tags).trimEnd() : time + label + tags + rest}\n${this.#below}${below}`;
    this.#below = '';
    return lines;
  }

  /** Without its zone, which is that of `--tz` for all. */
  #timeOf(time: string): string {
    if (time === this.#lastTime.time) return this.#lastTime.shown;
    const text = ISO_TIME.test(time) ? `${time.slice(0, 10)} ${time.slice(11, NO_TIME.length - 1)}` : harmless(time);
    this.#lastTime = { time, shown: `${this.painter.styled(text, 'dim')} ` };
    return this.#lastTime.shown;
  }

  #tag(field: string, value: Value, width: number): string {
    const tags = field === 'level' ? this.#levels : width > 0 ? this.#statuses : this.#laterStatuses;
    return remembered(tags, value, () => {
      const text = harmless(toText(value).toUpperCase());
      return this.painter.styled(text, colorOf(field, value)) + ' '.repeat(Math.max(0, width - text.length) + 1);
    });
  }

  #addPair(key: string, value: Value): void {
    const { painter } = this;
    const name = this.#names.get(key) ?? remembered(this.#names, key, () => painter.shown(key, ''));
    const isText = typeof value === 'string';
    const text = isText || typeof value === 'number' ? String(value) : toText(value);
    let shown: string;
    if (typeof value === 'number' || BARE_TEXT.test(text)) shown = painter.marked(text, key);
    else if (!isText) shown = painter.shown(text, key);
    else if (QUOTABLE_TEXT.test(text)) shown = `"${painter.marked(text, key)}"`;
    else if (!NEEDS_QUOTES.test(text)) shown = painter.shown(text, key);
    else if (!text.trimEnd().includes('\n')) shown = `"${painter.shown(text.replaceAll('"', '\\"'), key)}"`;
    else {
      this.#below += `${INDENT}${painter.styled(`${name}:`, 'dim')}\n`;
      this.#addBelow(text.trimEnd().split(/\r?\n/), key, `${INDENT}  `);
      return;
    }
    this.#pairs += this.#pairs === '' ? `${name}=${shown}` : ` ${name}=${shown}`;
  }

  #firstLine(text: string, field: string): string {
    if (PLAIN_TEXT.test(text)) return this.painter.marked(text, field);
    const [first, ...others] = text.trimEnd().split(/\r?\n/);
    this.#addBelow(others, field, INDENT);
    return this.#plain(first, field);
  }

  #addBelow(lines: string[], field: string, indent: string): void {
    for (const line of lines) this.#below += `${indent}${this.#plain(line, field)}\n`;
  }

  #plain(text: string, field: string): string {
    return this.painter.shown(text.includes('\t') ? text.replaceAll('\t', '  ') : text, field);
  }
}
