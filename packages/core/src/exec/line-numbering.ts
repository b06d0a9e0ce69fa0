import { LINE_FEED } from '../base/bytes.ts';
import { buildFormat } from '../formats/registry.ts';
import { openSource } from '../io/local-file.ts';
import { Kernel } from '../kernel/kernel.ts';
import type { LineAccounting } from './line-accounting.ts';
import type { Task } from './task.ts';

const READ_BYTES = 256 * 1024;
const TAB = 0x09;

/** Tells each task how many lines stand above it. Tasks run side by side, so their lines must be counted beforehand. */
export class LineNumbering {
  readonly #kernel = new Kernel();
  readonly #buffer = this.#kernel.allocate(READ_BYTES);
  /** By input: the lines of its tasks so far. */
  readonly #counted = new Map<number, number>();

  constructor(readonly accounting: LineAccounting) {}

  async *numbered(tasks: AsyncIterable<Task> | Iterable<Task>): AsyncGenerator<Task> {
    for await (const task of tasks) {
      const { linesAbove = 0, tally } = this.accounting.accounts[task.input];
      const above = task.linesAbove ?? this.#counted.get(task.input) ?? linesAbove + tally.lines.total;
      // Whoever scans the task reports why it cannot be read.
      this.#counted.set(task.input, above + (await this.#linesOf(task).catch(() => Number.NaN)));
      yield { ...task, linesAbove: above };
    }
  }

  close(): void {
    this.#kernel.close();
  }

  async #linesOf(task: Task): Promise<number> {
    if (task.kind === 'counted') return task.report.tally.lines.total;
    // It is its input's only task.
    if (task.kind === 'encoded') return 0;
    if (task.kind === 'block')
      return this.#count(task, (target, at) => target.fill(task.bytes.subarray(at, at + target.length)).length);
    const source = openSource(task.source);
    return this.#count(task, (target, at) => source.read(target, task.start + at)).finally(() => source.close());
  }

  async #count(
    { format, start, end }: Extract<Task, { start: number }>,
    read: (target: Buffer, at: number) => number | Promise<number>,
  ): Promise<number> {
    const { byteOffset } = this.#buffer;
    const lineEnds = buildFormat(format).foldsLines ? [LINE_FEED, TAB] : [LINE_FEED];
    let [lines, lastByte] = [0, LINE_FEED];
    for (let at = 0, length = 0; at < end - start; at += length) {
      length = await read(this.#buffer.subarray(0, end - start - at), at);
      for (const byte of lineEnds) lines += this.#kernel.call.countByte(byteOffset, byteOffset + length, byte);
      lastByte = this.#buffer[length - 1];
    }
    return lastByte === LINE_FEED ? lines : lines + 1;
  }
}
