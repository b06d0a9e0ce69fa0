import { isAscii, isUtf8 } from 'node:buffer';
import { encodings } from '../base/lazily.ts';
export const BYTE_ORDER_MARK = Buffer.from('\ufeff');
const ESCAPE = 0x1b;
const COLOUR = new RegExp(`${String.fromCharCode(ESCAPE)}\\[[\\d;:]*[mK]`, 'g');

export function withoutByteOrderMark(bytes: Buffer): Buffer {
  const isMarked = bytes.subarray(0, BYTE_ORDER_MARK.length).equals(BYTE_ORDER_MARK);
  return isMarked ? bytes.subarray(BYTE_ORDER_MARK.length) : bytes;
}

export function withoutColor(text: string): string {
  return text.includes(String.fromCharCode(ESCAPE)) ? text.replace(COLOUR, '') : text;
}

/** Whether some character beyond ASCII is well-formed UTF-8, which text in a legacy encoding almost never is. */
export function showsUtf8(bytes: Buffer): boolean {
  return !isAscii(bytes) && /[\u0080-\ufffc\ufffe\uffff]/.test(bytes.toString());
}

interface Cleaned {
  text: string;
  /** Whether more than its line ends differ from the bytes. */
  isChanged: boolean;
  /** Set if the bytes were not UTF-8. */
  repair?: 'legacy' | 'replaced';
}

/** A record's bytes as text, with nothing left out but the carriage return at its end. */
export function decodeRecord(bytes: Buffer, mayBeLegacy = false): Cleaned {
  let text = bytes.toString();
  let repair: Cleaned['repair'];
  if (text.includes('\ufffd') && !isUtf8(bytes)) {
    repair = mayBeLegacy && !showsUtf8(bytes) ? 'legacy' : 'replaced';
    if (repair === 'legacy') text = encodings().decode(bytes, 'windows-1252');
  }
  return { text: text.endsWith('\r') ? text.slice(0, -1) : text, repair, isChanged: repair !== undefined };
}

/** A record's bytes as the text that its parser gets: decoded, without colour codes, and with plain line feeds. */
export function cleanRecord(bytes: Buffer, mayBeLegacy = false, keepsLinesAsWritten = false): Cleaned {
  let { text, repair } = decodeRecord(bytes, mayBeLegacy);
  // Files that were joined each bring their byte-order mark.
  const { length } = text;
  text = withoutColor(text.startsWith('\ufeff') ? text.slice(1) : text);
  const isChanged = repair !== undefined || text.length < length;
  if (!keepsLinesAsWritten && text.includes('\r')) text = text.replaceAll('\r\n', '\n');
  return { text, repair, isChanged };
}
