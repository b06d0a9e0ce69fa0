import { LINE_FEED } from '../../base/bytes.ts';
import { RipsawError } from '../../base/errors.ts';
import { MAX_RECORD_BYTES } from '../../base/limits.ts';
import type { RejectedRecord } from '../../base/result.ts';
import { withoutByteOrderMark } from '../../formats/clean.ts';
import { type Chunks, peek } from '../../io/chunks.ts';

const HEAD_BYTES = 64 * 1024;
/** An item is rejected before reading has gone this far past its start. */
const REACH = MAX_RECORD_BYTES + 2 * HEAD_BYTES;

/** Sees a JSON array before it is folded, which keeps its offsets but not its lines. */
export class ArrayWatcher {
  /** The offsets of the recent line feeds, by chunk. */
  readonly #recent: number[][] = [];
  #earlierLines = 0;

  /** Fails if the text is no array. */
  async *watch(text: Chunks): AsyncGenerator<Buffer> {
    const startOf = (head: Buffer) => head.toString().trimStart();
    const isEnough = (head: Buffer) => head.length >= HEAD_BYTES || !/^\ufffd?$/.test(startOf(head));
    const { head, all } = await peek(text, isEnough);
    const mark = head.length - withoutByteOrderMark(head).length;
    let offset = 0;
    for await (const chunk of all) {
      if (!startOf(head).startsWith('[')) break;
      this.#note(chunk, offset);
      yield offset === 0 && mark > 0 ? Buffer.from(chunk).fill(' ', 0, mark) : chunk;
      offset += chunk.length;
    }
    if (offset > 0) return;
    const found = startOf(head) ? JSON.stringify(startOf(head)[0]) : 'nothing';
    throw new RipsawError('input', `expected a JSON array, which starts with "[", but found ${found}`);
  }

  /** A reject of the folded text, as one of the array. */
  locate({ offset: lineStart, reason, text }: RejectedRecord): RejectedRecord {
    const offset = lineStart + text.length - text.trimStart().length;
    let line = this.#earlierLines + 1;
    for (const lineFeeds of this.#recent) {
      if (lineFeeds[0] > offset) break;
      line += lineFeeds.findLastIndex((lineFeed) => lineFeed < offset) + 1;
    }
    return { line, offset, reason, text: text.trim() };
  }

  #note(chunk: Buffer, offset: number): void {
    while ((this.#recent[0]?.at(-1) ?? offset) < offset - REACH)
      this.#earlierLines += this.#recent.shift()?.length ?? 0;
    const lineFeeds: number[] = [];
    for (let at = chunk.indexOf(LINE_FEED); at !== -1; at = chunk.indexOf(LINE_FEED, at + 1))
      lineFeeds.push(offset + at);
    if (lineFeeds.length > 0) this.#recent.push(lineFeeds);
  }
}
