// Puts each item of a JSON array on a line of its own, so that the array can be cut and scanned like JSON lines.
// Every byte keeps its offset. A line end inside an item becomes a tab, by which it is still counted.
import { RipsawError } from '../errors.ts';
import type { Chunks } from './chunks.ts';

const [TAB, LINE_FEED, CARRIAGE_RETURN, SPACE, QUOTE, BACKSLASH, COMMA] = Buffer.from('\t\n\r "\\,');
const [OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE] = Buffer.from('[]{}');
/** For a tab in a string, which is invalid JSON and must stay so. */
const OTHER_CONTROL = 0x0b;

const ITEM = 0;
const MAY_FOLLOW = new Map([
  [undefined, [OPEN_BRACKET]],
  [OPEN_BRACKET, [ITEM, CLOSE_BRACKET]],
  [ITEM, [COMMA, CLOSE_BRACKET]],
  [COMMA, [ITEM]],
]);

class Folder {
  inArray = false;
  /** Inside the current item. */
  depth = 0;
  inString = false;
  #isEscaped = false;
  #lineHasItem = false;
  /** Whether a comma has already stood in for the next line end. */
  #isAhead = false;

  /** The last thing between items: `[`, a comma, `]`, or an item. */
  #last: number | undefined;
  /** Whether the punctuation has been other than that of one array. */
  isIrregular = false;

  /** With `stopsAtFault`, it returns only what precedes irregular punctuation. */
  fold(chunk: Buffer, stopsAtFault = false): Buffer {
    const bytes = Buffer.from(chunk);
    for (let at = 0; at < bytes.length; at++) {
      if (this.inString) at = this.#skipString(bytes, at);
      if (at < bytes.length) bytes[at] = this.#rewrite(bytes[at]);
      if (stopsAtFault && this.isIrregular) return bytes.subarray(0, at);
    }
    return bytes;
  }

  /** Returns the place of the first byte after the string. A line end closes it too, so that one fault spoils one item. */
  #skipString(bytes: Buffer, start: number): number {
    let at = start + Number(this.#isEscaped);
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === BACKSLASH) at++;
      else if (byte === QUOTE || byte === LINE_FEED) {
        this.inString = this.#isEscaped = false;
        return at + Number(byte === QUOTE);
      } else if (byte === TAB) bytes[at] = OTHER_CONTROL;
    }
    this.#isEscaped = at > bytes.length;
    return bytes.length;
  }

  #rewrite(byte: number): number {
    if (byte === SPACE || byte === TAB || byte === CARRIAGE_RETURN) return SPACE;
    if (this.depth === 0) {
      const isOwn = this.inArray ? byte === COMMA || byte === CLOSE_BRACKET : byte === OPEN_BRACKET;
      if (isOwn || (byte !== LINE_FEED && !this.#lineHasItem)) this.#follow(isOwn ? byte : ITEM);
      if (isOwn || byte === LINE_FEED) return this.#betweenItems(byte);
      this.#lineHasItem = true;
      this.#isAhead = false;
    }
    if (byte === QUOTE) this.inString = true;
    else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) this.depth++;
    else if ((byte === CLOSE_BRACE || byte === CLOSE_BRACKET) && this.depth > 0) this.depth--;
    return byte === LINE_FEED ? TAB : byte;
  }

  #follow(next: number): void {
    if (!MAY_FOLLOW.get(this.#last)?.includes(next)) this.isIrregular = true;
    this.#last = next;
  }

  #betweenItems(byte: number): number {
    const endsLine = byte === LINE_FEED ? !this.#isAhead : this.#lineHasItem;
    if (byte === OPEN_BRACKET || byte === CLOSE_BRACKET) this.inArray = byte === OPEN_BRACKET;
    this.#isAhead = byte !== LINE_FEED && (endsLine || this.#isAhead);
    this.#lineHasItem = false;
    return endsLine ? LINE_FEED : SPACE;
  }
}

/** A log may hold several arrays or documents. With `isOneArray`, any such leniency is an error. */
export async function* foldJson(chunks: Chunks, { isOneArray = false } = {}): AsyncGenerator<Buffer> {
  const folder = new Folder();
  let offset = 0;
  for await (const chunk of chunks) {
    const folded = folder.fold(chunk, isOneArray);
    offset += folded.length;
    yield folded;
    if (folded.length === chunk.length) continue;
    const found = JSON.stringify(String.fromCharCode(chunk[folded.length]));
    throw new RipsawError('input', `invalid JSON: ${found} cannot stand at byte ${offset} of the array`);
  }
  if (folder.inArray || folder.depth > 0)
    throw new RipsawError('input', 'the JSON ends before its brackets are closed; the file was cut short');
}

export function foldSample(head: Buffer): Buffer {
  return Buffer.concat([new Folder().fold(head), Buffer.of(LINE_FEED)]);
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Whether an input that starts with this text is JSON that does not keep to one document a line. */
export function needsFolding(head: string): boolean {
  const text = head.trim();
  if (!/^[[{]/.test(text)) return false;
  const [firstLine] = text.split('\n', 1);
  if (isJson(firstLine)) return text[0] === '[' && firstLine.length === text.length;
  if (/^(?:\[\s*\{\s*|\{[ \r]*\n\s*)"/.test(text.slice(0, 1024))) return true;
  const [firstItem] = foldSample(Buffer.from(text)).toString().trimStart().split('\n', 1);
  // A log line may start with a number in brackets.
  return (firstItem === '' || isJson(firstItem)) && !/^\[[\d\s.]*\][^,]/.test(text.slice(0, 256));
}
