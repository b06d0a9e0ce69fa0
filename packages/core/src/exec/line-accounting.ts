import { RipsawError } from '../base/errors.ts';
import { MAX_REJECT_SAMPLES } from '../base/limits.ts';
import { StallError } from '../base/regex-limit.ts';
import { type Accounting, type InputSummary, type Reject, recordsIn } from '../base/result.ts';
import { addTally, appendTally, emptyTally, type Tally } from '../base/tally.ts';
import type { FormatSpec } from '../formats/format.ts';
import type { Plan } from '../plan/plan.ts';
import { warnOfNoMatch } from './no-match.ts';
import type { Outcome } from './task.ts';
import {
  describeReject,
  doubtOf,
  FORMAT_ADVICE,
  warnOfAlike,
  warnOfFields,
  warnOfLackingInputs,
  warnOfOddities,
  warnOfRejects,
} from './warnings.ts';

/** What is known of one input. */
export interface Account extends Omit<InputSummary, 'complete'> {
  tally: Tally;
  /** What it is read as. Its first task tells, unless the account is opened with it. */
  spec?: FormatSpec;
  /** Why it is not read as detection would have it. */
  formatWarning?: string;
  warning?: string;
  /** Set for a file that was passed over. Results have its warning, but do not list it as an input. */
  isUnlisted?: boolean;
}

const rejectsOf = ({ path, tally }: Account): Reject[] => tally.rejects.map((reject) => ({ path, ...reject }));

function warningsOf(account: Account): string[] {
  const { path, format, tally, warning } = account;
  const [firstReject] = rejectsOf(account);
  return [
    ...(warning ? [`${path}: ${warning}`] : []),
    ...(firstReject && recordsIn(tally.lines) > 0 ? warnOfRejects(format, tally, firstReject) : []),
    ...warnOfOddities(tally).map((oddity) => `${path}: ${oddity}`),
  ];
}

function summaryOf({ path, format, bytes, error, tally }: Account, isWhole: boolean): InputSummary {
  const summary = { path, format, bytes, complete: error === undefined };
  if (error !== undefined) return { ...summary, error };
  const [first] = tally.rejects;
  if (!isWhole || !first || recordsIn(tally.lines) > 0) return summary;
  const reason = `no line could be read as ${format}; line ${first.line}: ${first.reason}.`;
  return { ...summary, error: `${reason} ${FORMAT_ADVICE}` };
}

/** Accounts for every line. An input's outcomes must come in its order, which is what gives lines their numbers. */
export class LineAccounting {
  readonly accounts: Account[] = [];
  /** Of all inputs. It lists no rejects. */
  readonly total = emptyTally();
  /** Why the run cannot go on. What an account held when it was opened is no reason. */
  failure: RipsawError | undefined;
  /** Of the last outcome. The inputs before it have been read to their ends. */
  #lastInput = 0;

  constructor(readonly plan: Plan) {}

  /** Returns the number by which tasks name the input. A tally given here, of a header or an earlier run, is copied. */
  open({ tally: before, ...known }: Pick<Account, 'path'> & Partial<Account>): number {
    const account = { format: null, bytes: 0, ...known, tally: emptyTally() };
    if (before) this.#append(account, before);
    return this.accounts.push(account) - 1;
  }

  /** Afterwards, the report's rejects have their line numbers in the whole input. */
  add({ task, report: { tally, bytes, error } }: Outcome): void {
    const { input, path } = task;
    const account = this.accounts[input];
    this.#lastInput = input;
    if (task.kind !== 'counted') account.spec ??= task.format;
    const linesAbove = account.tally.lines.total;
    this.#append(account, tally);
    account.bytes += bytes;
    account.error ??= error;
    for (const reject of tally.rejects) reject.line += linesAbove;
    const [first] = tally.rejects;
    if (this.plan.strict && first) this.failure ??= new RipsawError('rejected', describeReject({ path, ...first }));
    if (tally.stall) this.failure ??= new StallError({ ...tally.stall, line: linesAbove + tally.stall.line }, path);
  }

  /** `isWhole` is false when reading was stopped on purpose, so that what is missing proves nothing. */
  summarise(isWhole: boolean): Accounting {
    const { accounts, total } = this;
    return {
      inputs: accounts.filter(({ isUnlisted }) => !isUnlisted).map((account) => summaryOf(account, isWhole)),
      lines: total.lines,
      rejects: accounts.flatMap(rejectsOf).slice(0, MAX_REJECT_SAMPLES),
      warnings: [
        ...warnOfAlike(accounts.map(({ path, formatWarning }) => ({ path, sentence: formatWarning }))),
        ...warnOfAlike(accounts.map(({ path, spec }) => ({ path, sentence: doubtOf(spec) }))),
        ...accounts.flatMap(warningsOf),
        ...warnOfLackingInputs(this.plan, isWhole ? accounts : accounts.slice(0, this.#lastInput), total),
        ...warnOfFields(this.plan.namedFields, total, isWhole),
        ...(isWhole ? warnOfNoMatch(this.plan, total) : []),
      ],
    };
  }

  #append(account: Account, tally: Tally): void {
    appendTally(account.tally, tally);
    addTally(this.total, tally);
  }
}
