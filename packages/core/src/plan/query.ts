import type { Selection } from '../expr/condition.ts';

export type Aggregate = 'count' | `${'count' | 'sum' | 'avg' | 'min' | 'max' | 'distinct' | `p${number}`}(${string})`;

/** With neither `by` nor `agg`, this asks for the summary. */
export interface Query extends Selection {
  /** Fields to group by; `time:5m` is a time bucket. */
  by?: readonly string[];
  /** `count` by default. */
  agg?: readonly (Aggregate | (string & {}))[];
  /** A column, descending unless `:asc` follows. */
  sort?: string;
  /** The most rows in a table; 0 is all. By default all, or 10 in the summary. */
  top?: number;
  /** Adds the tables that charts need to the summary: `time_by_status`, `time_by_level`, `latency`, `browser` and `os`. */
  detailed?: boolean;
}

export interface RowsQuery extends Selection {
  /** By default a record's own keys if it is JSON, logfmt or CSV, and else its standard fields. */
  fields?: readonly string[];
  /** Stop after this many rows. */
  limit?: number;
}
