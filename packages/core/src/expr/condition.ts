/** A string is compared as exact text, a number by value. Times and levels compare as such. */
export type Literal = string | number | boolean | Date;

/** A field, a constant, a test, or a call of a function, an aggregate or one of `+ - * /`. */
export type Expression =
  | { field: string }
  | { value: string | number | boolean | null }
  | { condition: Condition }
  | { call: string; args?: readonly Expression[] };

/** `as` names its column, or the computed field. */
export interface NamedExpression {
  expression: Expression;
  as: string;
}

/** What a test is of. */
export type Subject = { field: string } | { expression: Expression };

type Test =
  | { op: '=' | '!=' | '<' | '<=' | '>' | '>='; value: Literal }
  | { op: '~' | '!~' | 'contains' | 'in subnet'; value: string }
  | { op: 'in'; value: readonly Literal[] }
  | { op: 'is null' | 'is not null' };

type ConditionOf<Tested> =
  | { and: readonly ConditionOf<Tested>[] }
  | { or: readonly ConditionOf<Tested>[] }
  | { not: ConditionOf<Tested> }
  | (Tested & Test);

/** What a `where` expression says, as data. */
export type Condition = ConditionOf<Subject>;

/** The same once each expression has become a computed field. */
export type FieldCondition = ConditionOf<{ field: string }>;

/** Which records count. All parts must hold. */
export interface Selection {
  /** An expression such as `status = 5xx and path ~ '^/api'`, or the same as data. */
  where?: string | Condition;
  /** Computed fields, each like `own = total - upstream`. */
  let?: readonly (string | NamedExpression)[];
  /** Regular expressions whose named groups in `message` become fields. */
  extract?: readonly string[];
  /** Text that the record must contain as it was logged. */
  grep?: string;
  /** Makes `grep` match in any case. */
  ignoreCase?: boolean;
  /** A time, or how long ago, such as `2h`. Inclusive. */
  since?: string | number | Date;
  /** Exclusive. */
  until?: string | number | Date;
  /** Your word that each input is in order of time, so that only the part from `since` to `until` need be read. */
  sorted?: boolean;
  /** The zone of buckets, typed times and printed times. UTC by default. */
  tz?: string;
  /** The zone of stamps that carry none. UTC by default. */
  inputTz?: string;
  /** Fail at the first rejected line. */
  strict?: boolean;
}
