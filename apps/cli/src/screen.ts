import { harmless } from '@ripsaw/report';
import picocolors from 'picocolors';
import { say } from './messages.ts';
import { wantsColor } from './terminal.ts';

/** The alternate screen, without a cursor or wrapping. */
const ENTER = '\u001b[?1049h\u001b[?25l\u001b[?7l';
const LEAVE = '\u001b[?7h\u001b[?25h\u001b[?1049l';
const HOME = '\u001b[H';
const CLEAR_LINE = '\u001b[2K';
const CLEAR_BELOW = '\u001b[J';
const SHOWN_NOTES = 4;
const KEPT_NOTES = 100;

/** Takes over the terminal, to redraw a result in place with the latest messages under it. */
export class Screen {
  readonly #palette = picocolors.createColors(wantsColor(process.stdout));
  readonly #notes: string[] = [];
  #render: (() => AsyncIterable<string>) | undefined;
  #isClosed = false;
  readonly #redraw = () => void this.#draw();
  readonly #leave = () => process.stdout.write(LEAVE);

  constructor() {
    process.stdout.on('resize', this.#redraw).write(ENTER);
    process.on('exit', this.#leave);
  }

  /** `render` is called again when the terminal's size changes. */
  show(render: () => AsyncIterable<string>): Promise<void> {
    this.#render = render;
    return this.#draw();
  }

  note(message: string): void {
    if (this.#notes.push(`${new Date().toTimeString().slice(0, '00:00:00'.length)} ${message}`) > KEPT_NOTES)
      this.#notes.shift();
    this.#redraw();
  }

  /** The messages stay, on the usual screen. */
  close(): undefined {
    this.#isClosed = true;
    process.stdout.off('resize', this.#redraw);
    process.off('exit', this.#leave);
    this.#leave();
    for (const note of this.#notes) say(note);
  }

  async #draw(): Promise<void> {
    const render = this.#render;
    let text = '';
    for await (const piece of render?.() ?? []) text += piece;
    if (this.#isClosed || render !== this.#render) return;
    const { dim, yellow } = this.#palette;
    const foot = [
      '',
      ...this.#notes.slice(-SHOWN_NOTES).map((note) => yellow(harmless(note))),
      dim('Following · Ctrl-C prints the whole result'),
    ];
    const lines = [
      ...text
        .trimEnd()
        .split('\n')
        .slice(0, Math.max(1, (process.stdout.rows || 24) - foot.length)),
      ...foot,
    ];
    process.stdout.write(HOME + lines.map((line) => CLEAR_LINE + line).join('\n') + CLEAR_BELOW);
  }
}
