import { closeSync, readSync } from 'node:fs';
import { RipsawError } from '@ripsaw/core';
import {
  describeError,
  emptyTally,
  formatNamed,
  type Plan,
  Scanner,
  type Storage,
  tallyOversized,
} from '@ripsaw/core/engine';
import { reopen } from './inputs/identity.ts';
import type { Report, Task } from './task.ts';

/** Runs tasks on the current thread. */
export class TaskRunner {
  readonly scanner: Scanner;
  /** The last file stays open, so that a rename in the middle of it does no harm. */
  #file: { identity: string; descriptor: number } | undefined;

  constructor(plan: Plan, storage: Storage) {
    this.scanner = new Scanner(plan, storage);
  }

  run(task: Task): Report {
    const report: Report = { tally: emptyTally() };
    const range = { ...task, format: formatNamed(task.format) };
    if (task.kind === 'oversized') {
      tallyOversized(report.tally, task.record);
    } else if (task.kind === 'block') {
      report.spent = task.bytes;
      this.scanner.scan(range, report.tally, (space, position) => {
        space.set(task.bytes.subarray(position - task.start, position - task.start + space.length));
        return space.length;
      });
    } else {
      this.scanner.scan(range, report.tally, (space, position) => {
        try {
          const length = readSync(this.#open(task), space, 0, space.length, position);
          if (length === 0) throw new RipsawError('input', 'shrank while it was being read');
          return length;
        } catch (error) {
          report.error = describeError(error);
          return 0;
        }
      });
    }
    return report;
  }

  close(): void {
    this.#closeFile();
    this.scanner.close();
  }

  #open({ path, identity }: { path: string; identity: string }): number {
    if (this.#file?.identity !== identity) {
      this.#closeFile();
      this.#file = { identity, descriptor: reopen(path, identity) };
    }
    return this.#file.descriptor;
  }

  #closeFile(): void {
    if (this.#file) closeSync(this.#file.descriptor);
    this.#file = undefined;
  }
}
