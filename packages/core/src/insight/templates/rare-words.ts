// Finds several values in a statement at once. Where each takes many words, no two shapes differ in only one place.
import { entryOf } from '../../base/collections.ts';
import { PairIds } from './pair-ids.ts';
import { type Masking, ROOT, type Shape, type Shapes } from './shapes.ts';
import { kindAt, type Token } from './tokens.ts';
import { FIXED } from './word-kinds.ts';

/** A word is rare if the middle one of its shape, by frequency, is in this many times more shapes. */
const RARITY = 4;
/** These shapes have less in common than those that differ in one word, so they need more variants. */
const MIN_EVIDENCE = 12;
const ANY_TOKEN = -1;

/** At most half of the words. */
function rarePlaces(tokens: Token[], frequencies: Int32Array, scratch: Int32Array): number[] {
  const words = tokens.length - 1;
  for (let place = 0; place < words; place++) scratch[place] = frequencies[tokens[place].id];
  const middle = scratch.subarray(0, words).sort()[words >> 1];
  const places: number[] = [];
  for (let place = 0; place < words && middle >= MIN_EVIDENCE; place++)
    if (RARITY * frequencies[tokens[place].id] <= middle && tokens[place].kind !== FIXED) places.push(place);
  return places;
}

function evidenceAt(group: Shape[], place: number): number {
  const weights = new Map<Token, number>();
  for (const { tokens } of group)
    weights.set(tokens[place], Math.max(weights.get(tokens[place]) ?? 0, kindAt(tokens, place).weight));
  let evidence = 0;
  for (const weight of weights.values()) evidence += weight;
  return evidence;
}

export function findRareWords(shapes: Shapes): Masking {
  const all = shapes.all();
  const frequencies = new Int32Array(shapes.vocabulary.size);
  for (const { tokens } of all) for (let place = 0; place < tokens.length - 1; place++) frequencies[tokens[place].id]++;
  const scratch = new Int32Array(all.reduce((most, { tokens }) => Math.max(most, tokens.length), 0));

  const outlines = new PairIds();
  const groups = new Map<number, { places: number[]; members: Shape[] }>();
  for (const shape of all) {
    const { tokens } = shape;
    const places = rarePlaces(tokens, frequencies, scratch);
    if (places.length < 2) continue;
    let outline = ROOT;
    for (let place = 0; place < tokens.length; place++)
      outline = outlines.intern(outline, places.includes(place) ? ANY_TOKEN : tokens[place].id);
    entryOf(groups, outline, () => ({ places, members: [] })).members.push(shape);
  }

  const masking: Masking = new Map();
  for (const { places, members } of groups.values()) {
    if (members.length < MIN_EVIDENCE) continue;
    const evidence = places.map((place) => evidenceAt(members, place));
    for (const shape of members) {
      const masked = places.filter(
        (place, at) => evidence[at] >= Math.max(MIN_EVIDENCE, shape.tokens[place].kind.needs),
      );
      if (masked.length > 0) masking.set(shape, masked);
    }
  }
  return masking;
}
