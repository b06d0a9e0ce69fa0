import { RipsawError } from '../../base/errors.ts';
import { Driver, type DriverOptions } from '../../exec/driver.ts';
import type { Task } from '../../exec/task.ts';
import { warnOfFields } from '../../exec/warnings.ts';
import { buildFormat } from '../../formats/registry.ts';
import type { Planner } from '../../plan/planner.ts';
import { checkIsRecord, itemToJson } from '../items.ts';

/** Runs a plan over a program's own records. Each is read as the line of JSON that it would be in a log. */
export class RecordScanner {
  readonly driver: Driver;
  readonly #format = buildFormat({ name: 'ndjson' });
  #isWhole = false;

  constructor(planner: Planner, options: DriverOptions) {
    this.driver = new Driver(planner([this.#format]), options);
  }

  /** Yields each batch with its lines, once it is scanned. `offset` is where the first of them would start in that log. */
  async *scan<Item>(input: AsyncIterable<Item[]>): AsyncGenerator<{ items: Item[]; lines: string[]; offset: number }> {
    const { accounting } = this.driver;
    const origin = { path: '-', input: accounting.open({ path: '-' }), format: this.#format.spec };
    let current = { items: [] as Item[], lines: [] as string[], offset: 0 };
    let end = 0;
    async function* tasks(): AsyncGenerator<Task> {
      for await (const items of input) {
        const first = accounting.total.lines.total + 1;
        const lines = items.map((item, index) => {
          checkIsRecord(item, first + index);
          return `${itemToJson(item, first + index)}\n`;
        });
        current = { items, lines, offset: end };
        const bytes = Buffer.from(lines.join(''));
        end += bytes.length;
        yield { kind: 'block', ...origin, start: current.offset, end, bytes };
      }
    }
    for await (const { report } of this.driver.run(tasks())) {
      const [reject] = report.tally.rejects;
      if (reject) throw new RipsawError('rejected', `Item ${reject.line}: ${reject.reason}`);
      yield current;
    }
    this.#isWhole = true;
  }

  get warnings(): string[] {
    return warnOfFields(this.driver.plan.namedFields, this.driver.accounting.total, this.#isWhole);
  }
}
