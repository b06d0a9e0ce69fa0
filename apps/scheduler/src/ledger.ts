import { type Accounting, type InputSummary, type Reject, RipsawError } from '@ripsaw/core';
import {
  addTally,
  emptyTally,
  FORMAT_ADVICE,
  MAX_REJECT_SAMPLES,
  type Plan,
  type Tally,
  warnOfFields,
  warnOfOddities,
  warnOfRejects,
} from '@ripsaw/core/engine';
import type { Source } from './inputs/open.ts';
import type { Report, Task } from './task.ts';

interface Account {
  source: Source;
  summary: InputSummary;
  tally: Tally;
  firstReject?: Reject;
}

function openAccount(source: Source): Account {
  const summary: InputSummary = { path: source.path, format: null, bytes: 0, complete: source.kind !== 'failed' };
  if (source.kind === 'failed') summary.error = source.error;
  if ('format' in source) Object.assign(summary, { format: source.format.name, bytes: source.start });
  return { source, summary, tally: emptyTally() };
}

const recordsIn = ({ lines }: Tally) => lines.matched + lines.filtered;

/** Accounts for every line. Reports must arrive in the order of the input, which is what gives lines their numbers. */
export class Ledger {
  readonly #all = emptyTally();
  readonly lines = this.#all.lines;
  readonly #accounts: Account[];
  readonly #rejects: Reject[] = [];

  constructor(
    sources: Source[],
    readonly plan: Plan,
  ) {
    this.#accounts = sources.map(openAccount);
    for (const account of this.#accounts)
      if ('preamble' in account.source) this.#addTally(account, account.source.preamble);
  }

  add(task: Task, { tally, bytes, error }: Report): void {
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

  checkStrict(): void {
    const [reject] = this.#rejects;
    if (!this.plan.strict || !reject) return;
    throw new RipsawError('rejected', `${reject.path}: line ${reject.line} (byte ${reject.offset}): ${reject.reason}`);
  }

  /** `isWhole` is false when reading was stopped on purpose, so that what is missing proves nothing. */
  close(isWhole: boolean): Accounting {
    const read = this.#accounts.filter(({ source }) => source.kind !== 'ignored');
    const inputs = read.map(({ summary, tally, firstReject }) => {
      if (!isWhole || summary.error || !firstReject || recordsIn(tally) > 0) return summary;
      return {
        ...summary,
        error: `no line could be read as ${summary.format}; line ${firstReject.line}: ${firstReject.reason}. ${FORMAT_ADVICE}`,
      };
    });
    return { inputs, lines: this.lines, rejects: this.#rejects, warnings: this.#warnings(isWhole) };
  }

  #addTally(account: Account, tally: Tally): void {
    for (const found of tally.rejects) {
      const reject = { path: account.summary.path, ...found, line: account.tally.lines.total + found.line };
      account.firstReject ??= reject;
      if (this.#rejects.length < MAX_REJECT_SAMPLES) this.#rejects.push(reject);
    }
    addTally(account.tally, tally);
    addTally(this.#all, tally);
  }

  #warnings(isWhole: boolean): string[] {
    return [
      ...this.#accounts.flatMap(({ source, summary, tally, firstReject }) => [
        ...(source.kind === 'ignored' ? [`${source.path}: passed over; it ${source.error}.`] : []),
        ...(firstReject && recordsIn(tally) > 0 ? warnOfRejects(summary.format, tally, firstReject) : []),
        ...warnOfOddities(tally).map((warning) => `${summary.path}: ${warning}`),
      ]),
      ...warnOfFields(this.plan.namedFields, this.#all, isWhole),
    ];
  }
}
