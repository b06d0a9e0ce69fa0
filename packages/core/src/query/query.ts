/** A string is compared as exact text, a number by value. Times and levels compare as such. */
export type Literal = string | number | boolean | Date;

/** What a `where` expression says, as data. */
export type Condition =
  | { and: readonly Condition[] }
  | { or: readonly Condition[] }
  | { not: Condition }
  | { field: string; op: '=' | '!=' | '<' | '<=' | '>' | '>='; value: Literal }
  | { field: string; op: '~' | '!~' | 'contains' | 'in subnet'; value: string }
  | { field: string; op: 'in'; value: readonly Literal[] }
  | { field: string; op: 'is null' | 'is not null' };

export type Aggregate = 'count' | `${'count' | 'sum' | 'avg' | 'min' | 'max' | 'distinct' | `p${number}`}(${string})`;

/** Which records count. All parts must hold. */
export interface Selection {
  /** An expression such as `status = 5xx and path ~ '^/api'`, or the same as data. */
  where?: string | Condition;
  /** Text that the record must contain as it was logged. */
  grep?: string;
  /** A time, or how long ago, such as `2h`. Inclusive. */
  since?: string | number | Date;
  /** Exclusive. */
  until?: string | number | Date;
  /** The zone of buckets, typed times and printed times. UTC by default. */
  tz?: string;
  /** The zone of stamps that carry none. UTC by default. */
  inputTz?: string;
  /** Fail at the first rejected line. */
  strict?: boolean;
}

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
