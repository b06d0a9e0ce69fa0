import { RipsawError } from '../../base/errors.ts';
import { addTally, emptyTally } from '../../base/tally.ts';
import { type Listener, Scanner } from '../../exec/scanner.ts';
import type { Storage } from '../../exec/tables/temporary-file.ts';
import { warnOfFields } from '../../exec/warnings.ts';
import { buildFormat } from '../../formats/registry.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Planner } from '../../plan/planner.ts';
import { checkIsRecord, itemToJson } from '../items.ts';

/** Runs a plan over a program's own records. Each is read as the line of JSON that it would be in a log. */
export class RecordScanner {
  readonly plan: Plan;
  readonly tally = emptyTally();
  readonly #format = buildFormat({ name: 'ndjson' });
  #scanner: Scanner | undefined;
  #count = 0;

  constructor(
    planner: Planner,
    readonly storage: Storage,
    readonly listener?: Listener,
  ) {
    this.plan = planner([this.#format]);
  }

  /** Made on first use, so that a stream that never runs holds no kernel. */
  get scanner(): Scanner {
    this.#scanner ??= new Scanner(this.plan, this.storage, this.listener);
    return this.#scanner;
  }

  toLines(records: unknown[]): string[] {
    return records.map((record, index) => {
      checkIsRecord(record, this.#count + index + 1);
      return `${itemToJson(record, this.#count + index + 1)}\n`;
    });
  }

  /** Offsets count from the first of these lines. */
  scan(lines: string[]): void {
    const bytes = Buffer.from(lines.join(''));
    const tally = emptyTally();
    this.scanner.scanBytes({ path: '-', format: this.#format, start: 0, end: bytes.length }, tally, bytes);
    const [reject] = tally.rejects;
    if (reject) throw new RipsawError('rejected', `Item ${this.#count + reject.line}: ${reject.reason}`);
    addTally(this.tally, tally);
    this.#count += lines.length;
  }

  warnings(isWhole: boolean): string[] {
    return warnOfFields(this.plan.namedFields, this.tally, isWhole);
  }

  close(): void {
    this.#scanner?.close();
    this.#scanner = undefined;
  }
}
