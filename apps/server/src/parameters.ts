// From a request's parameters to the library's options. They are named as the flags are.
import type { IncomingMessage } from 'node:http';
import type { Query, ReadOptions, RowsQuery, Selection } from '@ripsaw/core';
import { splitList, suggest, usageError } from '@ripsaw/core/base';
import { parseWhere } from '@ripsaw/core/expr';

export const SELECTING = 'token let extract where grep ignore-case since until sorted tz input-tz strict';
export const GROUPING = 'by agg having sort top detailed progress';
export const FOLLOWING = 'follow from-end';
export const LISTING = 'fields sort limit tail context before-context after-context to partial';
/** A regular expression is not among them, because detection would run it on the server's own thread. */
export const READING = 'format encoding date-order delimiter header decimal year';
const REPEATABLE = ['where', 'let', 'extract', 'by', 'agg', 'fields', 'input', 'baseline'];

export function parametersOf({ url = '' }: IncomingMessage): URLSearchParams {
  return new URLSearchParams(url.includes('?') ? url.slice(url.indexOf('?')) : '');
}

const withoutGaps = <Options extends object>(options: Options) =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Options;

export class Parameters {
  readonly #given: URLSearchParams;

  /** Any other than the `known` names is refused, because a misspelt filter would give a wrong answer. */
  constructor(request: IncomingMessage, ...known: string[]) {
    this.#given = parametersOf(request);
    const names = known.flatMap((some) => some.split(' '));
    for (const name of this.#given.keys()) {
      if (!names.includes(name)) throw usageError(`Unknown parameter "${name}". ${suggest(name, names)}`);
      if (!REPEATABLE.includes(name) && this.#given.getAll(name).length > 1) throw usageError(`Give ${name} once.`);
    }
  }

  text(name: string): string | undefined {
    return this.#given.get(name) ?? undefined;
  }

  isSet(name: string): boolean {
    return this.#given.has(name) && !['0', 'false'].includes(this.text(name) ?? '');
  }

  list(name: string): string[] | undefined {
    return this.#given.has(name) ? this.#given.getAll(name).flatMap(splitList) : undefined;
  }

  #all(name: string): string[] | undefined {
    return this.#given.has(name) ? this.#given.getAll(name) : undefined;
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    if (text !== undefined && !/^\d{1,15}$/.test(text))
      throw usageError(`${name} must be a whole number, not "${text}".`);
    return text === undefined ? undefined : Number(text);
  }

  selection(): Selection {
    const conditions = this.#given.getAll('where').map((text) => parseWhere(text));
    return withoutGaps({
      where: conditions.length > 0 ? { and: conditions } : undefined,
      let: this.#all('let'),
      extract: this.#all('extract'),
      grep: this.text('grep'),
      ignoreCase: this.isSet('ignore-case'),
      sorted: this.isSet('sorted'),
      since: this.text('since'),
      until: this.text('until'),
      tz: this.text('tz'),
      inputTz: this.text('input-tz'),
      strict: this.isSet('strict'),
    });
  }

  query(): Query {
    const grouping = {
      by: this.list('by'),
      agg: this.list('agg'),
      having: this.text('having'),
      sort: this.text('sort'),
      top: this.number('top'),
    };
    return { ...this.selection(), ...grouping, detailed: this.isSet('detailed') };
  }

  rowsQuery(): RowsQuery {
    return {
      ...this.selection(),
      fields: this.list('fields'),
      sort: this.text('sort'),
      limit: this.number('limit'),
      tail: this.number('tail'),
      context: this.number('context'),
      beforeContext: this.number('before-context'),
      afterContext: this.number('after-context'),
    };
  }

  reading(): ReadOptions {
    return withoutGaps({
      format: this.text('format'),
      encoding: this.text('encoding'),
      dateOrder: this.text('date-order') as ReadOptions['dateOrder'],
      delimiter: this.text('delimiter'),
      header: this.number('header'),
      decimal: this.text('decimal') as ReadOptions['decimal'],
      year: this.number('year'),
    });
  }
}
