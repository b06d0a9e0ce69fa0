// One record as people read it: time, file, level, what happened, and then the other fields. Further lines are indented below.
import { colorOf } from '../../../base/colors.ts';
import { isRow, type Row, toText, type Value } from '../../../base/value.ts';
import type { Painter } from './paint.ts';

/** The fields that have a place of their own. */
export const HEAD_FIELDS = ['time', 'level', 'status', 'method', 'url', 'path', 'message'];

const INDENT = '    ';
const LEVEL_WIDTH = 5;
const TIME_WIDTH = '2025-03-04 10:00:00.000'.length;
const NEEDS_QUOTES = /[\s"=]|^$/;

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
      if (isRow(value)) this.addPairs(value, taken, `${key}.`);
      else this.#addPair(key, value);
    }
  }

  /** The record's lines, with the pairs that were added since the last one. `inHead` is what `fieldsInHead` gave. */
  finish(head: Row, inHead: string[], label: string, isMatch: boolean): string {
    const { painter, room } = this;
    let line = '';
    if (inHead[0] === 'time') line = `${painter.styled(this.#timeOf(toText(head.time)), 'dim')} `;
    else if (room.hasTime) line = ' '.repeat(TIME_WIDTH + 1);
    line += label;
    const hasLevel = inHead.includes('level');
    if (hasLevel) line += this.#tag('level', head.level, LEVEL_WIDTH);
    if (inHead.includes('status')) line += this.#tag('status', head.status, hasLevel ? 0 : LEVEL_WIDTH);
    else if (!hasLevel && room.hasLevel) line += ' '.repeat(LEVEL_WIDTH + 1);

    const [pairs, below] = [this.#pairs, this.#below];
    this.#pairs = this.#below = '';
    const last = inHead[inHead.length - 1];
    let text = inHead.includes('app') ? `${painter.shown(toText(head.app), 'app')}: ` : '';
    if (inHead.includes('method')) text += `${painter.shown(toText(head.method), 'method')} `;
    if (last === 'message' || last === 'url' || last === 'path') text += this.#firstLine(toText(head[last]), last);
    line += painter.styled(text, isMatch ? undefined : 'dim');
    line += painter.styled(text === '' ? pairs.slice(1) : pairs && ` ${pairs}`, 'dim');
    const lines = `${line.trimEnd()}\n${this.#below}${below}`;
    this.#below = '';
    return lines;
  }

  /** The zone is that of `--tz`, and the same for all. */
  #timeOf(time: string): string {
    return this.painter.shown(`${time.slice(0, 10)} ${time.slice(11, TIME_WIDTH)}`, 'time');
  }

  #tag(field: string, value: Value, width: number): string {
    const text = toText(value).toUpperCase();
    const padding = ' '.repeat(Math.max(0, width - text.length) + 1);
    return this.painter.styled(this.painter.shown(text, ''), colorOf(field, value)) + padding;
  }

  #addPair(key: string, value: Value): void {
    const { painter } = this;
    const text = toText(value);
    if (typeof value !== 'string' || !NEEDS_QUOTES.test(text))
      this.#pairs += ` ${painter.shown(key, '')}=${painter.shown(text, key)}`;
    else if (!text.trimEnd().includes('\n'))
      this.#pairs += ` ${painter.shown(key, '')}="${painter.shown(text.includes('"') ? text.replaceAll('"', '\\"') : text, key)}"`;
    else {
      this.#below += `${INDENT}${painter.styled(`${painter.shown(key, '')}:`, 'dim')}\n`;
      this.#addBelow(text.trimEnd().split(/\r?\n/), key, `${INDENT}  `);
    }
  }

  #firstLine(text: string, field: string): string {
    if (!text.includes('\n')) return this.#plain(text, field);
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
