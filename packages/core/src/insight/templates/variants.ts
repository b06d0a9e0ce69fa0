// Finds the places at which shapes that are otherwise the same have several words.
import { IntList } from './int-list.ts';
import type { Shapes } from './shapes.ts';
import type { Token } from './tokens.ts';
import { ROOT, Trie } from './trie.ts';
import { FIXED, NAME } from './word-kinds.ts';

/** One other word says little about whether two statements are the same, so they need this many times the evidence. */
const LONE_WORD_FACTOR = 3;

/** For each word that may vary: its shape, its place, and an id of all the tokens around it. */
const [SHAPE, PLACE, CONTEXT, STRIDE] = [0, 1, 2, 3];

/** By node, the weight of the words that follow it. No place after that node can have more evidence. */
function weightsAfter({ trie, vocabulary }: Shapes): Float32Array {
  const children = new Int32Array(trie.size);
  for (let node = 1; node < trie.size; node++) children[trie.parentOf(node)]++;
  const weights = new Float32Array(trie.size);
  for (let node = 1; node < trie.size; node++) {
    const parent = trie.parentOf(node);
    if (children[parent] > 1 && weights[parent] < NAME.needs)
      weights[parent] += vocabulary.kindOf(trie.labelOf(node)).weight;
  }
  return weights;
}

/** The candidates, those of a shape together, and the evidence for each context. */
function candidatesOf(shapes: Shapes): { candidates: IntList; evidence: Float32Array } {
  const { trie, vocabulary } = shapes;
  const weightAfter = weightsAfter(shapes);
  // The tokens after a word, from the last one back, and then the node of those before it, as a label below all tokens.
  const contexts = new Trie();
  const candidates = new IntList();
  const weights: number[] = [];
  for (const shape of shapes.all) {
    const tokens = shapes.tokensOf(shape);
    let prefix = trie.parentOf(shape);
    let suffix = ROOT;
    for (let place = tokens.length - 2, suffixStart = tokens.length; place >= 0; place--) {
      prefix = trie.parentOf(prefix);
      if (weightAfter[prefix] < NAME.needs) continue;
      const kind = vocabulary.kindAt(tokens, place);
      if (kind === FIXED) continue;
      while (suffixStart > place + 1) suffix = contexts.intern(suffix, tokens[--suffixStart]);
      candidates.push(shape);
      candidates.push(place);
      candidates.push(contexts.intern(suffix, ~prefix));
      weights.push(kind.weight);
    }
  }
  const evidence = new Float32Array(contexts.size);
  for (let at = 0; at < weights.length; at++) evidence[candidates.items[at * STRIDE + CONTEXT]] += weights[at];
  return { candidates, evidence };
}

export function maskVariants(shapes: Shapes): void {
  const { candidates, evidence } = candidatesOf(shapes);
  const { items, length } = candidates;
  for (let at = 0; at < length; ) {
    const shape = items[at + SHAPE];
    const places: number[] = [];
    let tokens: Token[] | undefined;
    for (; at < length && items[at + SHAPE] === shape; at += STRIDE) {
      const found = evidence[items[at + CONTEXT]];
      if (found < NAME.needs) continue;
      tokens ??= shapes.tokensOf(shape);
      const wordsLeft = tokens.length - 2 - places.length;
      const { needs } = shapes.vocabulary.kindAt(tokens, items[at + PLACE]);
      if (wordsLeft > 0 && found >= needs * (wordsLeft === 1 ? LONE_WORD_FACTOR : 1)) places.push(items[at + PLACE]);
    }
    if (tokens && places.length > 0) shapes.mask(shape, tokens, places);
  }
}
