import type { InputSummary } from '@ripsaw/core';
import { plural } from '@ripsaw/core/base';
import { humanBytes, humanDuration } from '@ripsaw/report';
import type { Progress as ScanProgress } from '@ripsaw/scheduler';
import picocolors from 'picocolors';
import { columnsOf, wantsColor } from './terminal.ts';

type Progress = Omit<ScanProgress, 'lines'>;

/** In milliseconds. A run that ends before the first drawing shows no bar at all. */
const FIRST_DRAWING = 200;
const BETWEEN_DRAWINGS = 80;
const MAX_BAR_WIDTH = 36;
const CLEAR_LINE = '\r\u001b[K';

/** `performance` takes a millisecond or two to load. */
const now = () => process.uptime() * 1000;

/** A progress bar and a closing line on standard error, if that is a terminal. */
export class ProgressBar {
  readonly #isShown: boolean;
  readonly #palette = picocolors.createColors(wantsColor(process.stderr));
  readonly #start = now();
  #nextDrawing = FIRST_DRAWING;
  #isDrawn = false;
  #last: Progress | undefined;

  /** `sharesTerminal` says that output goes to the same screen while the bar would be drawn. */
  constructor(sharesTerminal = false) {
    this.#isShown = process.stderr.isTTY === true && process.env.TERM !== 'dumb' && !sharesTerminal;
  }

  readonly update = (progress: Progress): void => {
    this.#last = progress;
    const elapsed = now() - this.#start;
    if (!this.#isShown || elapsed < this.#nextDrawing) return;
    this.#nextDrawing = elapsed + BETWEEN_DRAWINGS;
    this.#isDrawn = true;
    process.stderr.write(CLEAR_LINE + this.#draw(progress, elapsed));
  };

  clear(): void {
    if (this.#isDrawn) process.stderr.write(CLEAR_LINE);
    this.#isDrawn = false;
  }

  /** Also says which formats were detected. */
  sayTiming(inputs: InputSummary[] = []): void {
    if (!this.#isShown || !this.#last) return;
    const { bytes, workers } = this.#last;
    const elapsed = now() - this.#start;
    const line = `${humanBytes(bytes)} in ${humanDuration(elapsed)} · ${humanBytes((bytes / elapsed) * 1000)}/s · ${plural(workers, 'thread')}`;
    const formats = new Set(inputs.flatMap((input) => input.format ?? []));
    process.stderr.write(`${process.stdout.isTTY ? '\n' : ''}${this.#palette.dim([...formats, line].join(' · '))}\n`);
  }

  #draw({ bytes, totalBytes }: Progress, elapsed: number): string {
    const width = columnsOf(process.stderr) - 1;
    const rate = `${humanBytes((bytes / elapsed) * 1000)}/s`;
    if (!totalBytes) return `${humanBytes(bytes)} · ${rate}`.slice(0, width);
    const share = Math.min(1, bytes / totalBytes);
    const secondsLeft = Math.max(1, Math.ceil((elapsed / share - elapsed) / 1000));
    const figures = `${String(Math.floor(share * 100)).padStart(3)}% of ${humanBytes(totalBytes)} · ${rate} · ${humanDuration(secondsLeft * 1000)} left`;
    // Sized for the longest figures, so that the bar does not jitter.
    const barWidth = Math.min(MAX_BAR_WIDTH, width - '100% of 10.5 GB · 1.25 GB/s · 10m 30s left '.length);
    if (barWidth < 5) return figures.slice(0, width);
    const filled = Math.round(share * barWidth);
    return `${this.#palette.cyan('━'.repeat(filled))}${this.#palette.dim('─'.repeat(barWidth - filled))} ${figures}`;
  }
}
