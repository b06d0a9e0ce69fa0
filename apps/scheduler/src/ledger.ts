import { type Accounting, type InputSummary, type Reject, RipsawError } from '@ripsaw/core';
import { addTally, appendTally, emptyTally, MAX_REJECT_SAMPLES, recordsIn, type Tally } from '@ripsaw/core/base';
import { describeReject, FORMAT_ADVICE, warnOfFields, warnOfOddities, warnOfRejects } from '@ripsaw/core/exec';
import type { Format } from '@ripsaw/core/formats';
import type { Plan } from '@ripsaw/core/plan';
import type { Report, Task } from './task.ts';

/** What is known of an input when its account is opened. */
export type Opening = { path: string; warning?: string } & (
  | { kind: 'file' | 'packed' | 'stream'; format: Format; start: number; preamble: Tally }
  | { kind: 'empty' | 'unread' }
  | { kind: 'failed' | 'ignored'; error: string }
);

interface Account {
  source: Opening;
  summary: InputSummary;
  tally: Tally;
}

function openAccount(source: Opening): Account {
  const summary: InputSummary = { path: source.path, format: null, bytes: 0, complete: source.kind !== 'failed' };
  if (source.kind === 'failed') summary.error = source.error;
  if ('format' in source) Object.assign(summary, { format: source.format.name, bytes: source.start });
  return { source, summary, tally: emptyTally() };
}

const rejectsOf = ({ summary, tally }: Account): Reject[] =>
  tally.rejects.map((reject) => ({ path: summary.path, ...reject }));

export const strictFailure = (reject: Reject) => new RipsawError('rejected', describeReject(reject));

function warningsOf(account: Account): string[] {
  const { source, summary, tally } = account;
  const [firstReject] = rejectsOf(account);
  return [
    ...(source.kind === 'ignored' ? [`${source.path}: passed over; it ${source.error}.`] : []),
    ...(source.warning ? [`${source.path}: ${source.warning}`] : []),
    ...(firstReject && recordsIn(tally.lines) > 0 ? warnOfRejects(summary.format, tally, firstReject) : []),
    ...warnOfOddities(tally).map((warning) => `${summary.path}: ${warning}`),
  ];
}

/** Accounts for every line. Reports must arrive in the order of the input, which is what gives lines their numbers. */
export class Ledger {
  readonly #all = emptyTally();
  readonly lines = this.#all.lines;
  readonly #accounts: Account[];

  constructor(
    sources: Opening[],
    readonly plan: Plan,
  ) {
    this.#accounts = sources.map(openAccount);
    for (const account of this.#accounts)
      if ('preamble' in account.source) this.#addTally(account, account.source.preamble);
  }

  add(task: Pick<Task, 'input'>, { tally, bytes, error }: Report): void {
    const account = this.#accounts[task.input];
    this.#addTally(account, tally);
    account.summary.bytes += bytes;
    if (error !== undefined) this.fail(task.input, error);
  }

  fail(input: number, error: string): void {
    const { summary } = this.#accounts[input];
    summary.complete = false;
    summary.error ??= error;
  }

  get breaksStrict(): boolean {
    return this.plan.strict && this.lines.rejected > 0;
  }

  checkStrict(): void {
    if (this.breaksStrict) throw strictFailure(this.#accounts.flatMap(rejectsOf)[0]);
  }

  /** All that was added for one input, as one report. */
  reportOn(input: number): Report {
    const { source, summary, tally } = this.#accounts[input];
    return { tally, bytes: summary.bytes - ('start' in source ? source.start : 0), error: summary.error };
  }

  /** `isWhole` is false when reading was stopped on purpose, so that what is missing proves nothing. */
  close(isWhole: boolean): Accounting {
    const read = this.#accounts.filter(({ source }) => source.kind !== 'ignored' && source.kind !== 'unread');
    const inputs = read.map(({ summary, tally }) => {
      const [firstReject] = tally.rejects;
      if (!isWhole || summary.error || !firstReject || recordsIn(tally.lines) > 0) return summary;
      return {
        ...summary,
        error: `no line could be read as ${summary.format}; line ${firstReject.line}: ${firstReject.reason}. ${FORMAT_ADVICE}`,
      };
    });
    const rejects = this.#accounts.flatMap(rejectsOf).slice(0, MAX_REJECT_SAMPLES);
    const warnings = this.#accounts.flatMap(warningsOf).concat(warnOfFields(this.plan.namedFields, this.#all, isWhole));
    return { inputs, lines: this.lines, rejects, warnings };
  }

  #addTally(account: Account, tally: Tally): void {
    appendTally(account.tally, tally);
    addTally(this.#all, tally);
  }
}
