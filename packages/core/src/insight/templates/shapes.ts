import { PairIds } from './pair-ids.ts';
import { type Token, Vocabulary } from './tokens.ts';

/** The patterns that have the same tokens. */
export interface Shape {
  tokens: Token[];
  patterns: string[];
  /** Its end in the trie. */
  node: number;
  /** Whether words of its patterns were found to be values. */
  isLearnt: boolean;
}

/** The places of the words to be masked, for each shape that has some. */
export type Masking = Map<Shape, number[]>;

export const ROOT = 0;

/** The shapes of some patterns, in a trie: a node is the pair of its parent and a token. */
export class Shapes {
  readonly vocabulary = new Vocabulary();
  readonly trie = new PairIds();
  readonly #byNode = new Map<number, Shape>();

  constructor(patterns: Iterable<string>) {
    for (const pattern of patterns) this.#shapeOf(this.vocabulary.read(pattern)).patterns.push(pattern);
  }

  all(): Shape[] {
    return [...this.#byNode.values()];
  }

  at(node: number): Shape | undefined {
    return this.#byNode.get(node);
  }

  /** All shapes leave before any arrives, so that their order does not matter. */
  mask(masking: Masking): void {
    for (const { node } of masking.keys()) this.#byNode.delete(node);
    for (const [{ tokens, patterns }, places] of masking) {
      const general = this.#shapeOf(this.vocabulary.masking(tokens, places));
      general.isLearnt = true;
      for (const pattern of patterns) general.patterns.push(pattern);
    }
  }

  #shapeOf(tokens: Token[]): Shape {
    let node = ROOT;
    for (const { id } of tokens) node = this.trie.intern(node, id);
    let shape = this.#byNode.get(node);
    if (!shape) {
      shape = { tokens, patterns: [], node, isLearnt: false };
      this.#byNode.set(node, shape);
    }
    return shape;
  }
}
