import type { Row, Value } from '@ripsaw/core';
import { createContext } from 'preact';

/** What a click does. A saved report has none, because it cannot ask the log again. */
export interface Drill {
  /** Whether a condition can test what a column holds. */
  canFilter(column: string): boolean;
  keep(values: Row): void;
  exclude(field: string, value: Value): void;
  /** For a condition that is no single value, such as `status = 5xx`. */
  filterBy(condition: string): void;
  zoom(since: number, until: number | undefined): void;
}

export const DrillContext = createContext<Drill | undefined>(undefined);
