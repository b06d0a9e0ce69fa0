// The second scan: a sample of each target's strata, and the rare messages just before each period.
import type { Row, Value } from '../../base/value.ts';
import type { Condition } from '../../expr/condition.ts';
import { cutParameter, decodeParameter } from '../../formats/fields/parameter.ts';
import { parseJson } from '../../formats/json-value.ts';
import type { Plan } from '../../plan/plan.ts';
import { allOf, isTrue, PlanBuilder } from './plans.ts';
import { type Sample, SampleBuilder } from './sample.ts';
import type { Stratum } from './search.ts';
import { STRATA, type Strata, type Target } from './target.ts';

/** The rows of each stratum: for the first target, and for each further one. */
const [FIRST_ROWS, FURTHER_ROWS] = [8000, 3000];
/** Longer records are sampled more thinly, down to an eighth. */
const USUAL_RECORD_BYTES = 500;
const MAX_PARAMETERS = 20;

export interface SampleRequest {
  targets: Target[];
  /** The fields that the formats declare, and the user's own. */
  fields: string[];
  meanRecordBytes: number;
  /** Records that are wanted whole: those that pass `coarse`, which is quick, and then `exact`. */
  wanted?: { coarse: Condition; exact: Condition };
}

export interface Sampled {
  sample: Sample;
  /** Of each target. */
  strata: Strata<Stratum>[];
  wanted: Row[];
  /** By row. */
  outcomes: Outcome[];
}

export interface Outcome {
  hasFailed: boolean;
  isSevere: boolean;
  /** NaN if there is none. */
  duration: number;
}

function conditionsOf({ when, what, among }: Target): Strata<Condition> {
  const other = what && allOf(among, { not: what });
  return {
    focus: allOf(when?.inside, what),
    peers: allOf(when?.inside, other),
    usualFocus: allOf(when?.outside, what),
    usual: allOf(when?.outside, other),
  };
}

export class Sampling {
  readonly plan: Plan;
  readonly #builder = new SampleBuilder();
  readonly #strata: Strata<Stratum>[];
  /** By the column that marks its rows. */
  readonly #marked: [column: string, rows: number[]][] = [];
  readonly #fields: [column: string, field: string][];
  readonly #wanted: Row[] = [];
  readonly #outcomes: Outcome[] = [];
  readonly #outcomeColumns: string[];
  readonly #decoder = new TextDecoder();

  constructor(base: Plan, { targets, fields, meanRecordBytes, wanted }: SampleRequest) {
    const builder = new PlanBuilder(base);
    const draw = builder.add('draw', { probe: 'draw', type: 'number' });
    const thinning = Math.max(1 / 8, Math.min(1, USUAL_RECORD_BYTES / meanRecordBytes));
    const [coarse, marks]: [Condition[], string[]] = [[], []];
    this.#strata = targets.map((target, index) => {
      const [conditions, { when, what, sizes }] = [conditionsOf(target), target];
      const strata = STRATA.map((name): [string, Stratum] => {
        const stratum = { rows: [], size: sizes[name] };
        if (stratum.size === 0) return [name, stratum];
        const rows = (index === 0 || name === 'usual' ? FIRST_ROWS : FURTHER_ROWS) * thinning;
        const isDrawn: Condition = { field: draw, op: '<', value: rows / stratum.size };
        // Most records are ruled out by their draw and their time, before their other fields are worked out.
        const isInside = name === 'focus' || name === 'peers';
        coarse.push(
          allOf(
            isDrawn,
            isInside ? when?.inside : undefined,
            name === 'usualFocus' || (name === 'focus' && !when) ? what : undefined,
          ),
        );
        this.#marked.push([`m${marks.length}`, stratum.rows]);
        marks.push(builder.test(`${name} ${index}`, allOf(isDrawn, conditions[name])));
        return [name, stratum];
      });
      return Object.fromEntries(strata) as Strata<Stratum>;
    });
    this.#fields = fields.map((field, index) => [`f${index}`, field]);
    this.#outcomeColumns = ['status', 'level', 'duration_ms'].map((field) => `f${fields.indexOf(field)}`);
    const columns = [
      ...marks.map((field, index) => [`m${index}`, field]),
      ...this.#fields,
      ['undeclared', builder.add('undeclared', { probe: 'undeclared', type: 'text' })],
    ];
    if (wanted) {
      coarse.push(wanted.coarse);
      marks.push(builder.test('wanted', wanted.exact));
      columns.push(['wanted', marks[marks.length - 1]], ['time', 'time']);
    }
    const filter = builder.predicate(allOf({ or: coarse }, { or: marks.map(isTrue) }));
    const rows = {
      encoding: 'ndjson' as const,
      names: columns.map(([name]) => name),
      fields: columns.map(([, field]) => field),
    };
    this.plan = builder.build({ tables: [], rows, filter }, fields);
  }

  /** Takes whole lines of the plan's rows, in the order of the input. */
  add(bytes: Uint8Array): void {
    for (const line of this.#decoder.decode(bytes).split('\n')) if (line !== '') this.#addRow(parseJson(line) as Row);
  }

  finish(): Sampled {
    return { sample: this.#builder.finish(), strata: this.#strata, wanted: this.#wanted, outcomes: this.#outcomes };
  }

  #addRow(row: Row): void {
    const builder = this.#builder;
    if (row.wanted)
      this.#wanted.push({
        time: row.time,
        ...Object.fromEntries(this.#fields.map(([column, field]) => [field, row[column]])),
      });
    const [status, level, duration] = this.#outcomeColumns.map((column) => row[column]);
    this.#outcomes.push({
      hasFailed: /^5\d\d$/.test(String(status)),
      isSevere: level === 'error' || level === 'fatal',
      duration: Number(duration ?? Number.NaN),
    });
    for (const [column, rows] of this.#marked) if (row[column]) rows.push(builder.row);
    for (const [column, field] of this.#fields) {
      this.#addValue(field, row[column]);
      if (field === 'query' && typeof row[column] === 'string') this.#addParameters(row[column]);
    }
    const pairs = typeof row.undeclared === 'string' ? (parseJson(row.undeclared) as Value[]) : [];
    for (let at = 0; at < pairs.length; at += 2) this.#addValue(String(pairs[at]), pairs[at + 1]);
    builder.endRow();
  }

  #addValue(field: string, value: Value): void {
    if (value !== null && typeof value !== 'object') this.#builder.add(field, value);
  }

  #addParameters(query: string): void {
    for (const pair of query.split('&', MAX_PARAMETERS)) {
      const name = /^([\w.-]+)=/.exec(pair)?.[1];
      const value = name && cutParameter(query, name);
      if (value) this.#addValue(`query.${name}`, decodeParameter(value));
    }
  }
}
