// Gives a batch its computed fields. Each is worked out once for a record, when it is first needed.
import { entryOf } from '../../base/collections.ts';
import type { Batch } from '../../formats/columns/batch.ts';
import type { Column } from '../../formats/columns/column.ts';
import type { Format } from '../../formats/format.ts';
import { Arena } from '../../kernel/arena.ts';
import type { Spans } from '../../kernel/kernel.ts';
import { BATCH_ROWS, SPAN_WORDS } from '../../kernel/layout.ts';
import type { Computation, Computed, Constant, Operand } from '../computation.ts';
import { settingsOf } from '../evaluate-row.ts';
import { compileMarker, withinTimeLimit } from '../filter.ts';
import type { ValueType } from '../functions/definition.ts';
import { functionNamed } from '../functions/index.ts';
import { isPlainName } from '../items.ts';
import { ARITHMETIC_LOOPS, finite } from './arithmetic.ts';
import { Extraction } from './extraction.ts';
import { NumberColumn } from './number-column.ts';
import { ownKeyFirst } from './own-key-first.ts';
import { probeColumn } from './probes.ts';

type Values = Pick<Column, 'text' | 'numbers'>;
type Call = Extract<Computation, { call: string }>;

/** Hears of each field that was just read as numbers, which some of its values may not be. */
type NumbersListener = (field: string, isExcused?: (row: number) => boolean) => void;

const isNumeric = (type: ValueType) => type === 'number' || type === 'time' || type === 'boolean';
const isUntyped = (operand: Operand) => 'type' in operand && (operand.type === 'any' || operand.type === 'text');

class Compiler {
  readonly #extractions = new Map<string, Extraction>();

  constructor(
    readonly batch: Batch,
    readonly onNumbers: NumbersListener,
  ) {}

  columnOf(name: string, computation: Computation): Column {
    const { batch } = this;
    if ('call' in computation) return this.#call(name, computation);
    if ('copy' in computation) return this.#choice(name, computation.type, [computation.copy]);
    if ('probe' in computation) return probeColumn(batch, name, computation);
    if ('regex' in computation) {
      const { regex, group, of } = computation;
      const extraction = entryOf(this.#extractions, JSON.stringify([regex, of]), () =>
        batch.attach(new Extraction(batch, regex, of)),
      );
      return batch.textColumn(name, extraction.want(group));
    }
    const marker = compileMarker(computation.predicate, batch);
    return this.#numberColumn('boolean', (numbers, rows) => {
      const marks = marker();
      for (let row = 0; row < rows; row++) numbers[row] = marks[row];
    });
  }

  #numberColumn(type: ValueType, compute: (numbers: Float64Array, rows: number) => void): Column {
    return this.batch.attach(new NumberColumn(this.batch, type, compute));
  }

  #constant(value: Constant): Values {
    const { kernel } = this.batch;
    const [text, numbers] = [kernel.spans(), kernel.floats()];
    new Arena(kernel).put(text, 0, value);
    for (let rows = 1; rows < BATCH_ROWS; rows *= 2) text.copyWithin(rows * SPAN_WORDS, 0, rows * SPAN_WORDS);
    numbers.fill(value === null || typeof value === 'string' ? Number.NaN : Number(value));
    return { text: () => text, numbers: () => numbers };
  }

  #values(operand: Operand): Values {
    if ('value' in operand) return this.#constant(operand.value);
    const column = this.batch.field(operand.field);
    return {
      text: () => column.text(),
      numbers: () => {
        this.onNumbers(operand.field);
        return column.numbers();
      },
    };
  }

  #call(name: string, { call, args, type }: Call): Column {
    const { batch } = this;
    if (call === 'coalesce') return this.#choice(name, type, args);
    if (call === 'if') return this.#choice(name, type, args.slice(1), this.#values(args[0]));
    if (call === '-' && args.every(isUntyped)) return this.#difference(args);
    const first = this.#values(args[0]);
    if (call === 'time') return batch.textColumn('time', first.text);
    if (Object.hasOwn(ARITHMETIC_LOOPS, call)) {
      const second = this.#values(args[1]);
      return this.#numberColumn(type, (numbers, rows) =>
        ARITHMETIC_LOOPS[call](first.numbers(), second.numbers(), numbers, rows),
      );
    }
    const { ofText, ofNumber, ofTime, takes } = functionNamed(call) ?? {};
    const settings = settingsOf(args);
    const apply = ofNumber?.(settings) ?? ofTime?.(batch.zones.output);
    if (apply)
      return this.#numberColumn(type, (numbers, rows) => {
        const given = first.numbers();
        for (let row = 0; row < rows; row++)
          numbers[row] = Number.isNaN(given[row]) ? given[row] : finite(apply(given[row]));
      });
    if (!ofText) throw new Error(`The plan has an unknown function, ${call}`);
    const mapRows = takes?.[1]?.kind === 'regex' ? withinTimeLimit(batch, String(settings[0]), first.text) : undefined;
    const [memo, results] = [batch.memo(ofText(settings), mapRows), batch.kernel.spans()];
    return batch.textColumn(name, () => {
      batch.kernel.call.copyColumn(first.text().byteOffset, batch.rows, results.byteOffset);
      memo.apply(results, batch.rows);
      return results;
    });
  }

  /** Two of a log's own fields may hold numbers, or stamps. */
  #difference(args: Operand[]): Column {
    const fields = args.map((operand) => ('field' in operand ? operand.field : ''));
    const columns = fields.map((field) => this.batch.field(field));
    const [left, right] = columns.map((column) => this.batch.textColumn('time', () => column.text()));
    return this.#numberColumn('number', (numbers, rows) => {
      const [from, taken] = columns.map((column) => column.numbers());
      ARITHMETIC_LOOPS['-'](from, taken, numbers, rows);
      if (!columns.some((column) => column.hasUnusable())) return;
      const [end, start] = [left.numbers(), right.numbers()];
      for (let row = 0; row < rows; row++)
        if (Number.isNaN(from[row]) && Number.isNaN(taken[row])) numbers[row] = end[row] - start[row];
      for (const [index, times] of [end, start].entries())
        this.onNumbers(fields[index], (row) => !Number.isNaN(times[row]));
    });
  }

  /** By a test, one of two operands. Without one, the first that is not null. */
  #choice(name: string, type: ValueType, operands: Operand[], test?: Values): Column {
    const { batch } = this;
    const [first, ...others] = operands.map((operand) => this.#values(operand));
    if (isNumeric(type))
      return this.#numberColumn(type, (numbers, rows) => {
        const holds = test?.numbers();
        numbers.set(first.numbers().subarray(0, rows));
        for (const other of others.map((values) => values.numbers()))
          for (let row = 0; row < rows; row++)
            if (holds ? holds[row] !== 1 : Number.isNaN(numbers[row])) numbers[row] = other[row];
      });
    const { call } = batch.kernel;
    const chosen: Spans = batch.kernel.spans();
    return batch.textColumn(name, () => {
      const [{ rows }, to, from] = [batch, chosen.byteOffset, first.text().byteOffset];
      if (test) call.chooseSpans(test.numbers().byteOffset, rows, from, others[0].text().byteOffset, to);
      else {
        call.copyColumn(from, rows, to);
        for (const other of others) call.fillNulls(to, other.text().byteOffset, rows);
      }
      return chosen;
    });
  }
}

/** The names that a log of this format could have as keys too. */
function ambiguousNames(computed: Computed, { keys }: Format): string[] {
  const mayBeKey = ([name, { type }]: Computed[number]) =>
    !isPlainName(name) && (keys === 'any' ? type !== 'time' && !name.includes("'") : keys.includes(name));
  return computed.filter(mayBeKey).map(([name]) => name);
}

/** Of the fields that a plan reads, those that a batch must take from the log. */
export function loggedFields(fields: string[], computed: Computed, format: Format): Set<string> {
  const logged = new Set([...fields, ...ambiguousNames(computed, format).map((name) => `.${name}`)]);
  for (const [name] of computed) logged.delete(name);
  return logged;
}

export function addComputed(batch: Batch, computed: Computed, onNumbers: NumbersListener): void {
  const [compiler, ambiguous] = [new Compiler(batch, onNumbers), ambiguousNames(computed, batch.format)];
  for (const [name, computation] of computed) {
    const column = compiler.columnOf(name, computation);
    batch.setField(name, ambiguous.includes(name) ? ownKeyFirst(batch, name, column) : column);
  }
}
