// A search in any case. The kernel passes over the bits in which the cases of a letter differ, and V8 checks what it finds.
import type { Batch } from '../formats/columns/batch.ts';
import type { Spans } from '../kernel/kernel.ts';

const FIRST_SURROGATE = 0xd800;
const AFTER_SURROGATES = 0xe000;
const PLANE_SIZE = 0x10000;

export const toLiteralPattern = (text: string) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** `lower` and `upper` do not lead to them all: σ, Σ and ς are one letter. */
function casesOf(character: string): Buffer[] {
  const cases = new Set([character, character.toLowerCase(), character.toUpperCase()]);
  if (cases.size > 1 && character > '\x7f') {
    const codes = new Uint16Array(PLANE_SIZE).map((_, code) => code).fill(0, FIRST_SURROGATE, AFTER_SURROGATES);
    const plane = Buffer.from(codes.buffer).toString('utf16le');
    for (const other of plane.match(new RegExp(character, 'giu')) ?? []) cases.add(other);
  }
  return [...cases].filter((one) => [...one].length === 1).map((one) => Buffer.from(one));
}

/** The longest stretch of a text in which each letter has one length in all its cases: its bytes, and then their masks. */
function toLooseText(text: string): number[] {
  const known = new Map([...new Set(text)].map((character) => [character, casesOf(character)]));
  const stretches: { bytes: number[]; masks: number[] }[] = [{ bytes: [], masks: [] }];
  for (const character of text) {
    const [own, ...others] = known.get(character) ?? [];
    const { bytes, masks } = stretches[stretches.length - 1];
    if (others.some(({ length }) => length !== own.length)) stretches.push({ bytes: [], masks: [] });
    else
      for (const [place, byte] of own.entries()) {
        const mask = others.reduce((bits, other) => bits | (other[place] ^ byte), 0);
        bytes.push(byte | mask);
        masks.push(mask);
      }
  }
  const [longest] = stretches.sort((left, right) => right.bytes.length - left.bytes.length);
  return [...longest.bytes, ...longest.masks];
}

/** Gives a 1 for each row that contains the text in any case. */
export function anyCaseMarker(batch: Batch, column: () => Spans, text: string): () => Uint8Array {
  const { kernel } = batch;
  const bytes = toLooseText(text);
  const [loose, marks] = [kernel.allocate(bytes.length), kernel.marks()];
  loose.set(bytes);
  // The mask of an ASCII letter lets nothing else through.
  const regex = Buffer.byteLength(text) > text.length ? new RegExp(toLiteralPattern(text), 'iu') : undefined;
  return () => {
    const [texts, { rows }] = [column(), batch];
    kernel.call.markResembling(texts.byteOffset, rows, loose.byteOffset, loose.length / 2, marks.byteOffset);
    if (regex) for (let row = 0; row < rows; row++) marks[row] &&= Number(regex.test(kernel.textAt(texts, row)));
    return marks;
  };
}
