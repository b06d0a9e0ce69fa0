import type { Row } from '@ripsaw/core';
import { cellOf } from '@ripsaw/core/base';
import type { Measure } from '../measures.ts';
import { cellText, harmless } from '../text.ts';
import { humanMeasure } from '../units.ts';
import { shorten, widthOf } from './fit.ts';
import type { Column } from './layout.ts';
import { mustStayWhole } from './whole.ts';

/** Keys that are made of data, such as ids, may never stop coming. No terminal has room for this many. */
const MAX_FOUND_COLUMNS = 1000;

const MAIN_TEXTS = ['message', 'url'];

export interface TableShape {
  isLive?: boolean;
  columns: string[];
  /** Of the columns that are aggregates, and so get separators and units. */
  measures?: Map<string, Measure>;
  estimated?: string[];
  /** Set if nobody named the columns. On a terminal they are then the keys that have had a value so far. */
  followsKeys?: boolean;
  /** Keys that get no column, because another shows them. */
  repeated?: string[];
  /** How to see the columns that do not fit. */
  remedy: string;
}

/** Measures a table's columns as its rows pass. */
export class Columns {
  readonly #byName = new Map<string, Column>();

  constructor(
    readonly shape: TableShape,
    /** No text counts as wider than this. */
    readonly longest: number,
  ) {
    for (const name of shape.columns) this.#add(name);
  }

  get all(): Column[] {
    return [...this.#byName.values()];
  }

  /** A column that was asked for stays when it is empty, because that is an answer. */
  get wanted(): Column[] {
    const filled = this.all.filter(({ isEmpty }) => !isEmpty);
    return this.shape.followsKeys && filled.length > 0 ? filled : this.all;
  }

  textOf(row: Row, name: string): string {
    const value = cellOf(row, name);
    if (value === null) return '-';
    const measure = this.shape.measures?.get(name);
    return typeof value === 'number' && measure ? humanMeasure(measure, value) : harmless(cellText(value));
  }

  /** Returns whether the row changed anything that a layout depends on. */
  measure(row: Row): boolean {
    const known = this.#byName.size;
    if (this.shape.followsKeys)
      for (const key in row) if (!this.#byName.has(key) && this.#byName.size < MAX_FOUND_COLUMNS) this.#add(key);
    let hasChanged = this.#byName.size > known;
    for (const column of this.#byName.values()) hasChanged = this.#measureCell(row, column) || hasChanged;
    return hasChanged;
  }

  #measureCell(row: Row, column: Column): boolean {
    const value = cellOf(row, column.name);
    if (value === null) return false;
    const { widest, widestWhole, isEmpty } = column;
    const text = this.textOf(row, column.name);
    const width = widthOf(shorten(text, this.longest));
    column.widest = Math.max(widest, width);
    if (width > widestWhole && (typeof value === 'number' || mustStayWhole(text))) column.widestWhole = width;
    column.isText ||= typeof value !== 'number' && (this.shape.measures?.get(column.name) ?? 'value') === 'value';
    column.isEmpty &&= text === '';
    return column.widest > widest || column.widestWhole > widestWhole || column.isEmpty !== isEmpty;
  }

  #add(name: string): void {
    if (this.shape.repeated?.includes(name)) return;
    const title = (this.shape.estimated?.includes(name) ? '~' : '') + harmless(name);
    const nothingYet = { widest: '-'.length, widestWhole: 0, isText: false, isEmpty: true };
    this.#byName.set(name, {
      name,
      title,
      titleWidth: widthOf(title),
      isMain: this.shape.followsKeys === true && MAIN_TEXTS.includes(name),
      ...nothingYet,
    });
  }
}
