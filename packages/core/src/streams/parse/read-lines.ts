import { isAscii, isUtf8 } from 'node:buffer';
import { MAX_RECORD_BYTES, MAX_SAMPLE_CHARACTERS, RECORD_TOO_LONG } from '../../base/limits.ts';
import type { RejectedRecord } from '../../base/result.ts';
import { groupDigits } from '../../base/wording.ts';
import { withoutByteOrderMark } from '../../formats/clean.ts';
import { lineEnd } from '../../formats/framing.ts';
import { Rejection } from '../../formats/parsed.ts';
import type { Chunks } from '../../io/chunks.ts';
import { lineBlocks } from './line-blocks.ts';

interface LineReading<Item> {
  maxBytes: number;
  /** An item, or undefined for a line that holds none. Without it, each line is an item. */
  parse?(line: string): Item | Rejection | undefined;
  /** For a line that is not UTF-8: a reason to reject it, or else it is read with replacement characters. */
  onInvalidText(): Rejection | undefined;
  reject(reject: RejectedRecord): unknown;
}

function toLines(bytes: Buffer): string[] {
  const text = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  const lines = text.split('\n');
  lines.pop();
  return text.includes('\r') ? lines.map((line) => (line.endsWith('\r') ? line.slice(0, -1) : line)) : lines;
}

/** Where each line starts, and then where the last ends. */
function lineStarts(bytes: Buffer): number[] {
  const starts = [0];
  for (let start = 0; start < bytes.length; starts.push(start)) start = lineEnd(bytes, start) + 1;
  return starts;
}

function tooLong(maxBytes: number): string {
  return maxBytes === MAX_RECORD_BYTES ? RECORD_TOO_LONG : `longer than the limit of ${groupDigits(maxBytes)} bytes`;
}

/** The items of a text's lines. Those above a bad line come out before it is rejected. */
export async function* readLines<Item>(chunks: Chunks, reading: LineReading<Item>): AsyncGenerator<Item[]> {
  const { maxBytes, parse } = reading;
  const reject = (line: number, offset: number, reason: string, text: string) =>
    reading.reject({ line, offset, reason, text: text.slice(0, MAX_SAMPLE_CHARACTERS) });
  let linesAbove = 0;
  for await (const block of lineBlocks(chunks, maxBytes)) {
    if (block.isOversized) {
      await reject(++linesAbove, block.offset, tooLong(maxBytes), block.bytes.toString());
      continue;
    }
    const bytes = block.offset === 0 ? withoutByteOrderMark(block.bytes) : block.bytes;
    const mark = block.bytes.length - bytes.length;
    const lines = toLines(bytes);
    const isValid = isUtf8(bytes);
    let starts = isValid ? undefined : lineStarts(bytes);
    let items: Item[] = [];
    if (isValid && !parse) items = lines as Item[];
    else {
      for (let index = 0; index < lines.length; index++) {
        const isInvalid = !isValid && !isUtf8(bytes.subarray(starts?.[index], starts?.[index + 1]));
        const item = (isInvalid && reading.onInvalidText()) || (parse ? parse(lines[index]) : (lines[index] as Item));
        if (item instanceof Rejection) {
          yield items;
          items = [];
          starts ??= lineStarts(bytes);
          await reject(linesAbove + index + 1, block.offset + mark + starts[index], item.reason, lines[index]);
        } else if (item !== undefined) {
          items.push(item);
        }
      }
    }
    linesAbove += lines.length;
    yield items;
  }
}
