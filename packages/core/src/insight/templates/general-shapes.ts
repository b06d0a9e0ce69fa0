// Finds the shapes that have a name where another shape has a value, as `for root from` has beside `for <*> from`.
import type { Shapes } from './shapes.ts';
import { followsValue, type Token, touchesValue } from './tokens.ts';
import { ROOT } from './trie.ts';
import { NAME, UNMASKED } from './word-kinds.ts';

const MIN_WORDS_LEFT = 2;
/** The search could otherwise double with each word. */
const MAX_BRANCHES = 8;

/** Walks the trie along a shape's tokens. It keeps a word rather than masks it, from the left. */
class Search {
  /** By node, whether a value may come next. */
  readonly #leadsToValue: Uint8Array;
  readonly #places: number[] = [];
  #tokens: Token[] = [];
  #branches = 0;

  constructor(readonly shapes: Shapes) {
    const { trie } = shapes;
    this.#leadsToValue = new Uint8Array(trie.size);
    for (let node = 1; node < trie.size; node++)
      if (followsValue(trie.labelOf(node))) this.#leadsToValue[trie.parentOf(node)] = 1;
  }

  /** The places to mask so that the tokens are another shape's. */
  placesIn(tokens: Token[]): number[] | undefined {
    this.#tokens = tokens;
    this.#branches = 0;
    return this.#keeps(ROOT, 0) ? this.#places.splice(0) : undefined;
  }

  #keeps(node: number, place: number): boolean {
    if (place === this.#tokens.length) return this.#places.length > 0 && this.#fits(node);
    const child = this.shapes.trie.find(node, this.#tokens[place]);
    if (child !== ROOT && this.#keeps(child, place + 1)) return true;
    return this.#leadsToValue[node] === 1 && this.#masks(node, place);
  }

  #masks(node: number, place: number): boolean {
    const { trie, vocabulary } = this.shapes;
    const words = this.#tokens.length - 1;
    const most = Math.min(words - MIN_WORDS_LEFT, words >> 1);
    if (place === words || this.#places.length >= most || this.#branches === MAX_BRANCHES) return false;
    if (vocabulary.kindOf(this.#tokens[place]).weight === 0) return false;
    const child = trie.find(node, vocabulary.afterValue(this.#tokens[place + 1]));
    if (child === ROOT) return false;
    this.#branches++;
    this.#places.push(place);
    if (this.#keeps(child, place + 2)) return true;
    this.#places.pop();
    return false;
  }

  /** A mask stands for a plain name. Only what was learnt from other words may stand for a doubtful one. */
  #fits(node: number): boolean {
    if (!this.shapes.has(node)) return false;
    const isPlain = (place: number) => {
      const kind = this.shapes.vocabulary.kindAt(this.#tokens, place);
      return kind === UNMASKED || (kind.weight >= NAME.weight && !touchesValue(this.#tokens, place));
    };
    return this.shapes.isLearnt(node) || this.#places.every(isPlain);
  }
}

export function maskAsGeneralShapes(shapes: Shapes): void {
  const search = new Search(shapes);
  for (const shape of shapes.all) {
    const tokens = shapes.tokensOf(shape);
    const places = search.placesIn(tokens);
    if (places) shapes.mask(shape, tokens, places);
  }
}
