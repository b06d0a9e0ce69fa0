import type { Zone } from '../../base/time/zone.ts';
import type { Value } from '../../base/value.ts';

/** What an expression gives. A log's own field may hold anything. */
export type ValueType = 'text' | 'number' | 'time' | 'boolean' | 'level' | 'any';

/** An argument that is written out, such as a separator. */
export type Setting = string | number;

export interface Parameter {
  name: string;
  /** The first three are read from each record, as that type. A `value` is any expression, and may be written out. */
  kind: 'text' | 'number' | 'time' | 'value' | 'condition' | 'string' | 'regex' | 'integer' | 'amount';
  isOptional?: boolean;
  /** For the last parameter. */
  repeats?: boolean;
  /** Why a setting will not do. */
  faultOf?(setting: Setting): string | undefined;
}

/**
 * A function reads its first argument in one of three ways, and its other arguments are settings. It gets no null, and
 * may give null, or NaN for it. Those that choose among their arguments have none of the three.
 */
export interface FunctionDefinition {
  /** For the help. */
  about: string;
  takes: Parameter[];
  gives: ValueType;
  /** Runs once for each distinct text. */
  ofText?(settings: Setting[]): (text: string) => Value;
  ofNumber?(settings: Setting[]): (number: number) => number;
  ofTime?(zone: Zone): (time: number) => number;
}

export type Functions = Record<string, FunctionDefinition>;

export const TEXT: Parameter = { name: 'f', kind: 'text' };
export const NUMBER: Parameter = { name: 'f', kind: 'number' };
export const TIME: Parameter = { name: 'time', kind: 'time' };

export const isSetting = ({ kind }: Parameter) => ['string', 'regex', 'integer', 'amount'].includes(kind);

export const between = (least: number, most: number) => (setting: Setting) =>
  Number(setting) >= least && Number(setting) <= most ? undefined : `must be from ${least} to ${most}`;
