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
/** Fewer rows can mean a longer note, so one try may not be enough. */
const MAX_REFITS = 3;

/** Gives a result with no more than `rows` rows in its table. The summary takes no notice. */
type Render = (rows: number) => AsyncIterable<string>;

async function linesOf(pieces: AsyncIterable<string>): Promise<string[]> {
  let text = '';
  for await (const piece of pieces) text += piece;
  return text.trimEnd().split('\n');
}

/** Takes rows from a table until its header and its notes fit too. What is still too long loses its end. */
async function fitted(render: Render, height: number): Promise<string[]> {
  let rows = Math.max(1, height - 1);
  let lines = await linesOf(render(rows));
  for (let tries = 0; lines.length > height && rows > 1 && tries < MAX_REFITS; tries++) {
    rows = Math.max(1, rows - (lines.length - height));
    lines = await linesOf(render(rows));
  }
  return lines.slice(0, height);
}

/** Takes over the terminal, to redraw a result in place with the latest messages under it. */
export class Screen {
  readonly #palette = picocolors.createColors(wantsColor(process.stdout));
  readonly #notes: string[] = [];
  #render: Render | undefined;
  /** Only the latest draw may write. */
  #draws = 0;
  #isClosed = false;
  readonly #redraw = () => void this.#draw();
  readonly #leave = () => process.stdout.write(LEAVE);

  constructor() {
    process.stdout.on('resize', this.#redraw).write(ENTER);
    process.on('exit', this.#leave);
  }

  /** `render` is called again when the terminal's size changes. */
  show(render: Render): Promise<void> {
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
    const [render, draw] = [this.#render, ++this.#draws];
    const { dim, yellow } = this.#palette;
    const foot = [
      '',
      ...this.#notes.slice(-SHOWN_NOTES).map((note) => yellow(harmless(note))),
      dim('Following · Ctrl-C prints the whole result'),
    ];
    const height = Math.max(1, (process.stdout.rows || 24) - foot.length);
    const lines = [...(render ? await fitted(render, height) : []), ...foot];
    if (this.#isClosed || draw !== this.#draws) return;
    process.stdout.write(HOME + lines.map((line) => CLEAR_LINE + line).join('\n') + CLEAR_BELOW);
  }
}
