// Finds the places at which shapes that are otherwise the same have several words.
import { PairIds } from './pair-ids.ts';
import { type Masking, ROOT, type Shape, type Shapes } from './shapes.ts';
import { kindAt } from './tokens.ts';
import { FIXED, NAME } from './word-kinds.ts';

/** One other word says little about whether two statements are the same, so they need this many times the evidence. */
const LONE_WORD_FACTOR = 3;

/** Each word that may vary: its shape, its place, and an id of all the tokens around it. */
function candidatesOf(shapes: Shapes): { owners: Shape[]; places: number[]; contexts: number[]; contextCount: number } {
  const { trie } = shapes;
  const children = new Int32Array(trie.size + 1);
  for (let node = 1; node <= trie.size; node++) children[trie.firstOf(node)]++;

  const [suffixes, pairs] = [new PairIds(), new PairIds()];
  const [owners, places, contexts]: [Shape[], number[], number[]] = [[], [], []];
  for (const shape of shapes.all()) {
    const { tokens } = shape;
    let [prefix, suffix, suffixStart] = [trie.firstOf(shape.node), ROOT, tokens.length];
    for (let place = tokens.length - 2; place >= 0; place--) {
      prefix = trie.firstOf(prefix);
      // Variants part in the trie, and most of its nodes have one child.
      if (children[prefix] < 2 || tokens[place].kind === FIXED) continue;
      while (suffixStart > place + 1) suffix = suffixes.intern(suffix, tokens[--suffixStart].id);
      owners.push(shape);
      places.push(place);
      contexts.push(pairs.intern(prefix, suffix));
    }
  }
  return { owners, places, contexts, contextCount: pairs.size };
}

export function findVariants(shapes: Shapes): Masking {
  const { owners, places, contexts, contextCount } = candidatesOf(shapes);
  const evidence = new Float64Array(contextCount + 1);
  for (let at = 0; at < owners.length; at++) evidence[contexts[at]] += kindAt(owners[at].tokens, places[at]).weight;

  const masking: Masking = new Map();
  for (let at = 0; at < owners.length; at++) {
    const { tokens } = owners[at];
    if (evidence[contexts[at]] < NAME.needs) continue;
    const masked = masking.get(owners[at]) ?? [];
    const wordsLeft = tokens.length - 2 - masked.length;
    const needs = kindAt(tokens, places[at]).needs * (wordsLeft === 1 ? LONE_WORD_FACTOR : 1);
    if (wordsLeft === 0 || evidence[contexts[at]] < needs) continue;
    if (masked.push(places[at]) === 1) masking.set(owners[at], masked);
  }
  return masking;
}
