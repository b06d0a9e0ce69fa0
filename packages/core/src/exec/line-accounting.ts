import { RipsawError } from '../base/errors.ts';
import { MAX_REJECT_SAMPLES } from '../base/limits.ts';
import { StallError } from '../base/regex-limit.ts';
import { type Accounting, type InputSummary, type Reject, type RejectedRecord, recordsIn } from '../base/result.ts';
import { addPeriod, addTally, appendTally, emptyTally, type Period, type Tally } from '../base/tally.ts';
import type { FormatSpec } from '../formats/format.ts';
import type { Plan } from '../plan/plan.ts';
import { warnOfNoMatch } from './no-match.ts';
import type { Outcome } from './task.ts';
import {
  describeReject,
  describeUnread,
  doubtOf,
  FORMAT_ADVICE,
  warnOfAlike,
  warnOfDisorder,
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
  /** The lines that stand above those of its tally. NaN if they were passed over without being counted. */
  linesAbove?: number;
  /** Set if some of it is passed over on purpose. `period` has times from those parts, if any were looked at. */
  unread?: { bytes: number; reason: 'tail' | 'sorted'; period?: Period };
  /** Set for a file that was passed over. Results have its warning, but do not list it as an input. */
  isUnlisted?: boolean;
}

/** A followed log's lines count from where following began. */
const isUnnumbered = ({ unread, linesAbove }: Account) => unread !== undefined && Number.isNaN(linesAbove);

const toReject = (account: Account, reject: RejectedRecord): Reject => ({
  path: account.path,
  ...reject,
  ...(isUnnumbered(account) && { line: 0 }),
});

const rejectsOf = (account: Account) => account.tally.rejects.map((reject) => toReject(account, reject));

function warningsOf(account: Account, { sorted }: Plan): string[] {
  const { path, format, tally, warning } = account;
  const [firstReject] = rejectsOf(account);
  return [
    ...(warning ? [`${path}: ${warning}`] : []),
    ...(firstReject && recordsIn(tally.lines) > 0 ? warnOfRejects(format, tally, firstReject) : []),
    ...[...warnOfOddities(tally), ...(sorted ? warnOfDisorder(tally, account.unread !== undefined) : [])].map(
      (sentence) => `${path}: ${sentence}`,
    ),
  ];
}

function summaryOf({ path, format, bytes, error, tally, unread }: Account, isWhole: boolean): InputSummary {
  const summary = {
    path,
    format,
    bytes,
    complete: error === undefined && !unread,
    ...(unread && { unreadBytes: unread.bytes }),
  };
  if (error !== undefined) return { ...summary, error };
  const [first] = tally.rejects;
  if (!isWhole || unread || !first || recordsIn(tally.lines) > 0) return summary;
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
    if (this.plan.strict && first)
      this.failure ??= new RipsawError('rejected', describeReject(toReject({ ...account, path }, first)));
    if (!tally.stall) return;
    const line = isUnnumbered(account) ? 0 : linesAbove + tally.stall.line;
    this.failure ??= new StallError({ ...tally.stall, line }, path);
  }

  /**
   * `isWhole` is false when reading was stopped on purpose, so that what is missing proves nothing.
   * `asked` are the fields to warn of if no record has them.
   */
  summarise(isWhole: boolean, asked = this.plan.namedFields): Accounting {
    const { accounts, total } = this;
    const whole = { ...total };
    for (const { unread } of accounts) if (unread?.period) addPeriod(whole, { ...unread.period, records: 0 });
    return {
      inputs: accounts.filter(({ isUnlisted }) => !isUnlisted).map((account) => summaryOf(account, isWhole)),
      lines: total.lines,
      rejects: accounts.flatMap(rejectsOf).slice(0, MAX_REJECT_SAMPLES),
      warnings: [
        ...warnOfAlike(accounts.map(({ path, formatWarning }) => ({ path, sentence: formatWarning }))),
        ...warnOfAlike(accounts.map(({ path, spec }) => ({ path, sentence: doubtOf(spec) }))),
        ...warnOfAlike(
          accounts.map(({ path, unread, bytes }) => ({
            path,
            sentence: unread && describeUnread(unread.reason, bytes),
          })),
        ),
        ...accounts.flatMap((account) => warningsOf(account, this.plan)),
        ...warnOfLackingInputs(this.plan, isWhole ? accounts : accounts.slice(0, this.#lastInput), total),
        ...warnOfFields(asked, total, isWhole),
        ...(isWhole ? warnOfNoMatch(this.plan, whole) : []),
      ],
    };
  }

  #append(account: Account, tally: Tally): void {
    appendTally(account.tally, tally);
    addTally(this.total, tally);
  }
}
