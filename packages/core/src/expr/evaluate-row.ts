// Expressions over one row of a table, whose cells are few. Records are evaluated by column; see columns/.
import { entryOf } from '../base/collections.ts';
import { mapInTime, safeLengthFor } from '../base/regex-limit.ts';
import { printTime } from '../base/time/print.ts';
import { parseTime } from '../base/time/stamp.ts';
import type { Zones } from '../base/time/zone.ts';
import { scale } from '../base/units.ts';
import { toText, type Value } from '../base/value.ts';
import { toQuantity } from '../formats/fields/numbers.ts';
import type { Computation, Computed, Operand } from './computation.ts';
import type { Setting } from './functions/definition.ts';
import { functionNamed } from './functions/index.ts';
import { compileRegex, holds, type Predicate } from './predicate.ts';
import { subnetTest } from './subnet.ts';

/** A time is its milliseconds since 1970. */
export type Reader<Row> = (row: Row) => Value;

const ARITHMETIC: Record<string, (left: number, right: number) => number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
};

export const settingsOf = (args: Operand[]) => args.slice(1).map((arg) => ('value' in arg ? arg.value : '') as Setting);

/** So that 0.1 + 0.2 is 0.3. Adding 0 makes -0 into 0. */
export const withoutNoise = (number: number) => scale(number, 1) + 0;

const numberOf = (value: Value) =>
  typeof value === 'number' || typeof value === 'boolean'
    ? Number(value)
    : value === null
      ? Number.NaN
      : toQuantity(toText(value));
const orNull = (number: number) => (Number.isFinite(number) ? withoutNoise(number) : null);

function inTime<Result>(pattern: string, run: (text: string) => Result): (text: string) => Result {
  const safeLength = safeLengthFor(pattern);
  return (text) => (text.length > safeLength ? mapInTime([text], run, { pattern, lineOf: () => 0 })[0] : run(text));
}

export class RowEvaluator<Row> {
  readonly #computed: Map<string, Computation>;
  readonly #readers = new Map<string, Reader<Row>>();
  #round = 0;

  constructor(
    computed: Computed,
    readonly cellReader: (name: string) => Reader<Row>,
    readonly zones: Zones,
  ) {
    this.#computed = new Map(computed);
  }

  reader(name: string): Reader<Row> {
    return this.#afresh(this.#cached(name));
  }

  test(predicate: Predicate): (row: Row) => boolean {
    return this.#afresh(this.#test(predicate));
  }

  #afresh<Result>(read: (row: Row) => Result): (row: Row) => Result {
    return (row) => {
      this.#round++;
      return read(row);
    };
  }

  /** A column may be read by many later ones, and each of those by many more. */
  #cached(name: string): Reader<Row> {
    return entryOf(this.#readers, name, () => {
      const read = this.#step(name);
      let [round, value]: [number, Value] = [-1, null];
      return (row) => {
        if (round !== this.#round) [round, value] = [this.#round, read(row)];
        return value;
      };
    });
  }

  #step(name: string): Reader<Row> {
    const computation = this.#computed.get(name);
    if (!computation) return this.cellReader(name);
    if ('predicate' in computation) return this.#test(computation.predicate);
    if ('copy' in computation) return this.#operand(computation.copy);
    if (!('call' in computation)) throw new Error('Only records have extracted and probed fields');
    return this.#call(computation.call, computation.args);
  }

  #test(predicate: Predicate): (row: Row) => boolean {
    if ('of' in predicate) {
      const parts = predicate.of.map((part) => this.#test(part));
      if (predicate.test === 'all') return (row) => parts.every((part) => part(row));
      return (row) => parts.some((part) => part(row)) !== (predicate.test === 'not');
    }
    if (predicate.test === 'grep') throw new Error('Only records have lines');
    const [read, holdsFor] = [this.#cached(predicate.field), this.#valueTest(predicate)];
    return (row) => {
      const value = read(row);
      return value !== null && holdsFor(value);
    };
  }

  #valueTest(predicate: Extract<Predicate, { field: string }>): (value: Value) => boolean {
    const ofText = (test: (text: string) => boolean) => (value: Value) => test(toText(value));
    switch (predicate.test) {
      case 'present':
        return () => true;
      case 'number':
        return (value) => holds(numberOf(value), predicate.op, predicate.value);
      case 'date':
        return ofText((text) => holds(parseTime(text, this.zones.input), predicate.op, predicate.value));
      case 'text':
        return ofText((text) => holds(text, predicate.op, predicate.text));
      case 'contains':
        return ofText((text) => text.includes(predicate.text));
      case 'subnet':
        return ofText(subnetTest(predicate.text));
      case 'regex': {
        const regex = compileRegex(predicate.text);
        return ofText(inTime(predicate.text, (text) => regex.test(text)));
      }
    }
  }

  #operand(operand: Operand): Reader<Row> {
    return 'field' in operand ? this.#cached(operand.field) : () => operand.value;
  }

  /** Where a time is mixed with other values, it is its text. */
  #shown(operand: Operand): Reader<Row> {
    const read = this.#operand(operand);
    if (!('type' in operand) || operand.type !== 'time') return read;
    return (row) => (read(row) === null ? null : printTime(Number(read(row)), this.zones.output));
  }

  #call(call: string, args: Operand[]): Reader<Row> {
    const [first, second] = args.map((operand) => this.#operand(operand));
    if (Object.hasOwn(ARITHMETIC, call))
      return (row) => orNull(ARITHMETIC[call](numberOf(first(row)), numberOf(second(row))));
    if (call === 'if' || call === 'coalesce') {
      const choices = args.slice(Number(call === 'if'));
      const areTimes = choices.every((one) => ('type' in one ? one.type === 'time' : one.value === null));
      const reads = choices.map((one) => (areTimes ? this.#operand(one) : this.#shown(one)));
      if (call === 'if') return (row) => reads[first(row) === true ? 0 : 1](row);
      return (row) => reads.reduce<Value>((value, read) => value ?? read(row), null);
    }
    const { ofText, ofNumber, ofTime, takes = [] } = functionNamed(call) ?? {};
    const settings = settingsOf(args);
    const ofNumbers = ofNumber?.(settings) ?? ofTime?.(this.zones.output);
    const toTime = (value: Value) =>
      typeof value === 'number' && 'type' in args[0] && args[0].type === 'time'
        ? value
        : parseTime(toText(value), this.zones.input);
    const plain = ofText?.(settings) ?? String;
    const ofTexts = takes[1]?.kind === 'regex' ? inTime(String(settings[0]), plain) : plain;
    const read = ofText ? this.#shown(args[0]) : first;
    return (row) => {
      const value = read(row);
      if (value === null) return null;
      if (!ofNumbers) return ofTexts(toText(value));
      const number = ofTime ? toTime(value) : numberOf(value);
      return Number.isNaN(number) ? null : orNull(ofNumbers(number));
    };
  }
}
