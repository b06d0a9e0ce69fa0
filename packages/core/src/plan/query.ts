import type { Condition, NamedExpression, Selection } from '../expr/condition.ts';

export type Aggregate =
  | 'count'
  | `${'count' | 'sum' | 'avg' | 'min' | 'max' | 'distinct' | 'share' | 'first' | 'last' | `p${number}`}(${string})`;

/** With neither `by` nor `agg`, this asks for the summary. */
export interface Query extends Selection {
  /** Fields or expressions to group by; `time:5m` is a time bucket. Here and below, `EXPR as NAME` names a column. */
  by?: readonly (string | NamedExpression)[];
  /** `count` by default. */
  agg?: readonly (Aggregate | (string & {}) | NamedExpression)[];
  /** Keeps the groups for which this holds, such as `count > 100`, before `top` cuts the table. */
  having?: string | Condition;
  /** A column, descending unless `:asc` follows. */
  sort?: string;
  /** The most rows in a table; 0 is all. By default all, or 10 in the summary. */
  top?: number;
  /** Adds the tables that charts need to the summary: `time_by_status`, `time_by_level`, `latency`, `browser` and `os`. */
  detailed?: boolean;
}

export interface RowsQuery extends Selection {
  /** By default a record's own keys if it is JSON, logfmt or CSV, and else its standard fields. */
  fields?: readonly (string | NamedExpression)[];
  /** Stop after this many rows. Rows of context do not count, unless they are sorted. */
  limit?: number;
  /** A field or an expression to order all inputs' rows by. `time` ascends and others descend, unless `:asc` or `:desc` follows. */
  sort?: string;
  /** Only the last so many rows, counted as for `limit`. */
  tail?: number;
  /** Adds so many records before and after each match. */
  context?: number;
  beforeContext?: number;
  afterContext?: number;
  /** For inputs of several kinds: gives all rows the standard fields and `file` first, as a table needs them. */
  aligned?: boolean;
}
