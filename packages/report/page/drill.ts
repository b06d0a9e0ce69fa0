import type { Value } from '@ripsaw/core';
import { createContext } from 'preact';

/** What a click does. A saved report has none, because it cannot ask the log again. */
export interface Drill {
  filter(field: string, value: Value, keeps: boolean): void;
  /** For a condition that is no single value, such as `status = 5xx`. */
  filterBy(condition: string): void;
  zoom(since: number, until: number): void;
}

export const DrillContext = createContext<Drill | undefined>(undefined);
