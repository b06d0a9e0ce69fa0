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
