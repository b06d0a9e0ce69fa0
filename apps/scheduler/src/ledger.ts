import { type Accounting, type InputSummary, type LineCounts, type Reject, RipsawError } from '@ripsaw/core';
import { addUnusable, MAX_REJECT_SAMPLES, noLines, type Plan, plural, type Tally } from '@ripsaw/core/engine';
import type { Source } from './inputs/open.ts';
import type { Report, Task } from './task.ts';

interface Account {
  summary: InputSummary;
  lines: LineCounts;
  firstReject?: Reject;
}

function openAccount(source: Source): Account {
  const summary: InputSummary = { path: source.path, format: null, bytes: 0, complete: source.kind !== 'failed' };
  if (source.kind === 'failed') summary.error = source.error;
  if ('format' in source) Object.assign(summary, { format: source.format.name, bytes: source.start });
  return { summary, lines: noLines() };
}

function addLines(sum: LineCounts, lines: LineCounts): void {
  for (const kind of Object.keys(sum) as (keyof LineCounts)[]) sum[kind] += lines[kind];
}

/** Accounts for every line. Reports must arrive in the order of the input, which is what gives lines their numbers. */
export class Ledger {
  readonly lines = noLines();
  bytes = 0;
  readonly #accounts: Account[];
  readonly #rejects: Reject[] = [];
  readonly #unusable: Tally['unusable'] = new Map();
  readonly #seenFields = new Set<string>();

  constructor(
    sources: Source[],
    readonly plan: Plan,
  ) {
    this.#accounts = sources.map(openAccount);
  }

  add(task: Task, { tally, error }: Report): void {
    const account = this.#accounts[task.input];
    for (const found of tally.rejects) {
      const reject = { path: task.path, ...found, line: account.lines.total + found.line };
      account.firstReject ??= reject;
      if (this.#rejects.length < MAX_REJECT_SAMPLES) this.#rejects.push(reject);
    }
    addLines(account.lines, tally.lines);
    addLines(this.lines, tally.lines);
    for (const [field, found] of tally.unusable) addUnusable(this.#unusable, field, found);
    for (const field of tally.seenFields) this.#seenFields.add(field);
    this.bytes += task.end - task.start;
    if (error === undefined) account.summary.bytes += task.end - task.start;
    else this.fail(task.input, error);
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
    const inputs = this.#accounts.map(({ summary, lines, firstReject }) => {
      if (summary.error || !firstReject || lines.matched + lines.filtered > 0) return summary;
      const error = `no line could be read as ${summary.format}; line ${firstReject.line}: ${firstReject.reason}`;
      return isWhole ? { ...summary, error } : summary;
    });
    return { inputs, lines: this.lines, rejects: this.#rejects, warnings: this.#warnings(isWhole) };
  }

  #warnings(isWhole: boolean): string[] {
    const unusable = [...this.#unusable].sort(([left], [right]) => (left < right ? -1 : 1));
    const hasRecords = isWhole && this.lines.matched + this.lines.filtered > 0;
    const unseen = this.plan.namedFields.filter(
      (field) => hasRecords && field !== 'file' && !this.#seenFields.has(field),
    );
    return [
      ...unseen.map((field) => `No record has a value for "${field}".`),
      ...unusable.map(([field, { count, example }]) => {
        const meaning = field === 'time' ? 'a time' : 'a number';
        return `${plural(count, 'value')} of ${field} could not be read as ${meaning}, such as ${JSON.stringify(example)}.`;
      }),
    ];
  }
}
