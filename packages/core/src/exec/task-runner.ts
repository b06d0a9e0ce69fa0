import { Pacer } from '../base/abort.ts';
import { describeError, RipsawError } from '../base/errors.ts';
import { addSkipped, emptyTally } from '../base/tally.ts';
import { cutStream } from '../formats/cutting/piece-cutter.ts';
import { buildFormat } from '../formats/registry.ts';
import type { ByteSource, SourceReference } from '../io/byte-source.ts';
import { openSource } from '../io/local-file.ts';
import { Reader } from '../io/reader.ts';
import { textOf } from '../io/source-text.ts';
import type { Plan } from '../plan/plan.ts';
import type { Listener } from './block-scanner.ts';
import { Scanner } from './scanner.ts';
import type { Storage } from './tables/temporary-file.ts';
import type { Report, Task } from './task.ts';

const DECODED_BLOCK_BYTES = 256 * 1024;

export interface RunnerOptions {
  listener?: Listener;
  /** How many rejects each report lists. */
  maxRejects?: number;
}

/** Runs tasks on the current thread, one at a time, because they share a kernel. */
export class TaskRunner {
  readonly scanner: Scanner;
  readonly #maxRejects: number | undefined;
  readonly #pacer = new Pacer();
  #last: Promise<unknown> = Promise.resolve();
  #decodedBlock: Buffer | undefined;
  /** The last source stays open, so that a rename in the middle of it does no harm. */
  #opened: { reference: SourceReference; source: ByteSource } | undefined;

  constructor(plan: Plan, storage: Storage, { listener, maxRejects }: RunnerOptions = {}) {
    this.scanner = new Scanner(plan, storage, listener);
    this.#maxRejects = maxRejects;
  }

  run(task: Task, signal?: AbortSignal): Promise<Report> {
    const report = this.#last.then(() => this.#run(task, signal));
    this.#last = report.catch(() => {});
    return report;
  }

  /** Waits for a task that is under way, which an abort ends at its next block. */
  async close(): Promise<void> {
    await this.#last;
    this.#opened?.source.close();
    this.scanner.close();
  }

  async #run(task: Task, signal?: AbortSignal): Promise<Report> {
    if (task.kind === 'counted') return task.report;
    await this.#pacer.pause(signal);
    const report: Report = { tally: emptyTally(this.#maxRejects), bytes: 0 };
    if (task.kind === 'range') await this.#readRange(task, report, signal);
    if (task.kind === 'encoded') await this.#decode(task, report, signal);
    if (task.kind === 'block') {
      this.#scanBlock(task, report);
      report.spent = task.bytes;
    }
    return report;
  }

  #scanBlock(task: Omit<Task & { kind: 'block' }, 'kind'>, report: Report): void {
    this.scanner.scanBytes({ ...task, format: buildFormat(task.format) }, report.tally, task.bytes);
    report.bytes += task.end - task.start;
  }

  async #readRange(task: Task & { kind: 'range' }, report: Report, signal?: AbortSignal): Promise<void> {
    const cutter = this.scanner.cutterFor({ ...task, format: buildFormat(task.format) }, report.tally);
    for (let position = task.start, length = 0; position < task.end; position += length) {
      try {
        length = await this.#open(task.source).read(cutter.space().subarray(0, task.end - position), position);
      } catch (error) {
        report.error = describeError(error);
        return cutter.abandon();
      }
      cutter.commit(length);
      if (this.#pacer.isDue) await this.#pacer.pause(signal);
    }
    cutter.end();
    report.bytes = task.end - task.start;
  }

  async #decode(task: Task & { kind: 'encoded' }, report: Report, signal?: AbortSignal): Promise<void> {
    const reader = new Reader(textOf(task.source, task.encoding));
    const stream = { start: task.start, format: buildFormat(task.format), reader, isRewound: true };
    this.#decodedBlock ??= Buffer.allocUnsafeSlow(DECODED_BLOCK_BYTES + 1);
    const pieces = cutStream(stream, DECODED_BLOCK_BYTES, {
      block: (piece, bytes) => this.#scanBlock({ ...task, ...piece, bytes }, report),
      skipped({ start, end }, skipped) {
        addSkipped(report.tally, skipped);
        report.bytes += end - start;
      },
      buffer: this.#decodedBlock,
    });
    try {
      for await (const _ of pieces) await this.#pacer.pause(signal);
    } catch (error) {
      // Only a failure to read is the input's own.
      if (error instanceof RipsawError ? error.code !== 'input' : !(error as NodeJS.ErrnoException).syscall)
        throw error;
      report.error = describeError(error);
    } finally {
      await reader.close();
    }
  }

  #open(reference: SourceReference): ByteSource {
    const last = this.#opened;
    const isSame =
      last?.reference.identity === reference.identity && last.reference.part?.offset === reference.part?.offset;
    if (isSame && last.source.size >= reference.size) return last.source;
    const source = openSource(reference);
    last?.source.close();
    this.#opened = { reference, source };
    return source;
  }
}
