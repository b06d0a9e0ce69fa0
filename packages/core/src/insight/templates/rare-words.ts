// Finds several values in a statement at once. Where each takes many words, no two shapes differ in only one place.
import { entryOf } from '../../base/collections.ts';
import type { Shape, Shapes } from './shapes.ts';
import type { Token } from './tokens.ts';
import { ROOT, Trie } from './trie.ts';
import { FIXED, MOST_NEEDED } from './word-kinds.ts';

/** A word is rare if the middle one of its shape, by frequency, is in this many times more shapes. */
const RARITY = 4;
/** These shapes have less in common than those that differ in one word, so they need more variants. */
const MIN_EVIDENCE = 12;
const ANY_TOKEN = -1;

/** Of the first `count` numbers, which it sorts. They are few, and the built-in sort is slow to start. */
function median(numbers: number[], count: number): number {
  for (let next = 1; next < count; next++) {
    const number = numbers[next];
    let at = next;
    for (; at > 0 && numbers[at - 1] > number; at--) numbers[at] = numbers[at - 1];
    numbers[at] = number;
  }
  return numbers[count >> 1];
}

/** The shapes that are the same but for two or more rare words, which are at most half of their words. */
function alikeShapes(shapes: Shapes): Iterable<{ places: number[]; members: Shape[] }> {
  const { all, trie, vocabulary } = shapes;
  const frequencies = new Int32Array(vocabulary.size);
  for (const shape of all)
    for (let node = shape; node !== ROOT; node = trie.parentOf(node)) frequencies[trie.labelOf(node)]++;

  const outlines = new Trie();
  const groups = new Map<number, { places: number[]; members: Shape[] }>();
  const scratch: number[] = [];
  for (const shape of all) {
    const tokens = shapes.tokensOf(shape);
    const words = tokens.length - 1;
    for (let place = 0; place < words; place++) scratch[place] = frequencies[tokens[place]];
    const middle = words > 2 ? median(scratch, words) : 0;
    if (middle < MIN_EVIDENCE || RARITY * scratch[1] > middle) continue;
    const places: number[] = [];
    let outline = ROOT;
    for (let place = 0; place <= words; place++) {
      const token = tokens[place];
      const isRare = RARITY * frequencies[token] <= middle && vocabulary.kindOf(token) !== FIXED;
      if (isRare) places.push(place);
      outline = outlines.intern(outline, isRare ? ANY_TOKEN : token);
    }
    if (places.length > 1) entryOf(groups, outline, () => ({ places, members: [] })).members.push(shape);
  }
  return groups.values();
}

function evidenceAt(shapes: Shapes, members: Shape[], place: number): number {
  const weights = new Map<Token, number>();
  let evidence = 0;
  for (let at = 0; at < members.length && evidence < MOST_NEEDED; at++) {
    const tokens = shapes.tokensOf(members[at]);
    const { weight } = shapes.vocabulary.kindAt(tokens, place);
    const gain = weight - (weights.get(tokens[place]) ?? 0);
    if (gain <= 0) continue;
    weights.set(tokens[place], weight);
    evidence += gain;
  }
  return evidence;
}

export function maskRareWords(shapes: Shapes): void {
  for (const { places, members } of alikeShapes(shapes)) {
    if (members.length < MIN_EVIDENCE) continue;
    const evidence = places.map((place) => evidenceAt(shapes, members, place));
    for (const shape of members) {
      const tokens = shapes.tokensOf(shape);
      const masked = places.filter(
        (place, at) => evidence[at] >= Math.max(MIN_EVIDENCE, shapes.vocabulary.kindOf(tokens[place]).needs),
      );
      if (masked.length > 0) shapes.mask(shape, tokens, masked);
    }
  }
}
