import { closeSync, readSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { RipsawError } from '@ripsaw/core';
import { addSkipped, describeError, emptyTally } from '@ripsaw/core/base';
import { Scanner, type Storage } from '@ripsaw/core/exec';
import { buildFormat, cutStream } from '@ripsaw/core/formats';
import { Reader } from '@ripsaw/core/io';
import type { Plan } from '@ripsaw/core/plan';
import { type KnownFile, reopen, shrank } from './inputs/identity.ts';
import { readPacked } from './inputs/packed.ts';
import { type Report, reportOnSkipped, type Task } from './task.ts';

const PACKED_BLOCK_BYTES = 256 * 1024;
const BLOCKS_BETWEEN_PAUSES = 32;

/** Runs tasks on the current thread. */
export class TaskRunner {
  readonly scanner: Scanner;
  readonly #packedBlock = Buffer.allocUnsafeSlow(PACKED_BLOCK_BYTES + 1);
  /** The last file stays open, so that a rename in the middle of it does no harm. */
  #file: { identity: string; descriptor: number } | undefined;

  constructor(plan: Plan, storage: Storage) {
    this.scanner = new Scanner(plan, storage);
  }

  /** After an abort, the report is of no use. */
  async run(task: Task, signal: AbortSignal): Promise<Report> {
    if (task.kind === 'skipped') return reportOnSkipped(task);
    const report: Report = { tally: emptyTally(), bytes: 0 };
    if (task.kind === 'packed') await this.#unpack(task, report, signal);
    else this.#scan(task, report);
    if (task.kind === 'block') report.spent = task.bytes;
    return report;
  }

  close(): void {
    this.#closeFile();
    this.scanner.close();
  }

  #scan(task: Task, report: Report): void {
    const range = { ...task, format: buildFormat(task.format) };
    if (task.kind === 'skipped') addSkipped(report.tally, task.skipped);
    if (task.kind === 'block') this.scanner.scanBytes(range, report.tally, task.bytes);
    if (task.kind === 'range') {
      this.scanner.scan(range, report.tally, (space, position) => {
        try {
          return readSync(this.#open(task), space, 0, space.length, position) || shrank();
        } catch (error) {
          report.error = describeError(error);
          return 0;
        }
      });
    }
    if (report.error === undefined) report.bytes += task.end - task.start;
  }

  async #unpack(task: Task & { kind: 'packed' }, report: Report, signal: AbortSignal): Promise<void> {
    const reader = new Reader(readPacked(task));
    const source = { ...task, format: buildFormat(task.format), reader, isRewound: true };
    const pieces = cutStream(source, PACKED_BLOCK_BYTES, {
      block: (piece, bytes) => this.#scan({ ...task, ...piece, kind: 'block', bytes }, report),
      skipped: (piece, skipped) => this.#scan({ ...task, ...piece, kind: 'skipped', skipped }, report),
      buffer: this.#packedBlock,
    });
    try {
      let blocks = 0;
      for await (const _ of pieces) {
        // A whole file takes long, and the thread has others to serve.
        if (++blocks % BLOCKS_BETWEEN_PAUSES === 0) await setImmediate();
        if (signal.aborted) break;
      }
    } catch (error) {
      // Only a failure to read is the input's own.
      if (error instanceof RipsawError ? error.code !== 'input' : !(error as NodeJS.ErrnoException).syscall)
        throw error;
      report.error = describeError(error);
    } finally {
      await reader.close();
    }
  }

  #open(file: KnownFile): number {
    if (this.#file?.identity !== file.identity) {
      this.#closeFile();
      this.#file = { identity: file.identity, descriptor: reopen(file) };
    }
    return this.#file.descriptor;
  }

  #closeFile(): void {
    if (this.#file) closeSync(this.#file.descriptor);
    this.#file = undefined;
  }
}
