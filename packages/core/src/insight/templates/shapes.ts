import { IntList } from './int-list.ts';
import { type Token, Vocabulary } from './tokens.ts';
import { ROOT, Trie } from './trie.ts';

/** The patterns that have the same tokens. It is the node of those tokens in the trie. */
export type Shape = number;

/** What a node is: on the way to a shape, a shape, or one in which words were found to be values. */
const [NO_SHAPE, READ, LEARNT] = [0, 1, 2];

/** The shapes of some patterns. It keeps no object for each, because collecting those would take most of the time. */
export class Shapes {
  readonly vocabulary = new Vocabulary();
  readonly trie = new Trie();
  all: Int32Array = new Int32Array(0);
  /** By the index of a pattern. */
  readonly #shapeOf: Int32Array;
  /** By node. */
  #states = new Uint8Array(0);
  /** For each shape that is to be masked: the shape, the number of its new tokens, and those. */
  #pending = new IntList();

  constructor(patterns: readonly string[]) {
    this.#shapeOf = new Int32Array(patterns.length);
    for (let at = 0; at < patterns.length; at++) {
      const tokens = this.vocabulary.read(patterns[at]);
      this.#shapeOf[at] = this.#intern(tokens, 0, tokens.length);
    }
    this.#list();
  }

  has(node: number): boolean {
    return this.#states[node] !== NO_SHAPE;
  }

  isLearnt(shape: Shape): boolean {
    return this.#states[shape] === LEARNT;
  }

  tokensOf(shape: Shape): Token[] {
    return this.trie.labelsTo(shape);
  }

  /** Makes values of the words at some places, once `settle` is called. So each finding rests on the same shapes. */
  mask(shape: Shape, tokens: Token[], places: number[]): void {
    const pending = this.#pending;
    pending.push(shape);
    pending.push(tokens.length - places.length);
    for (let place = 0, followsMasked = false; place < tokens.length; place++) {
      const isMasked = places.includes(place);
      if (!isMasked) pending.push(followsMasked ? this.vocabulary.afterValue(tokens[place]) : tokens[place]);
      followsMasked = isMasked;
    }
  }

  /** Returns whether any shape has changed. */
  settle(): boolean {
    const { items, length } = this.#pending;
    if (length === 0) return false;
    this.#pending = new IntList();
    const generals = new Int32Array(this.trie.size);
    for (let at = 0; at < length; at += 2 + items[at + 1])
      generals[items[at]] = this.#intern(items, at + 2, at + 2 + items[at + 1]);
    const shapeOf = this.#shapeOf;
    const learnt = new IntList();
    for (let at = 0; at < shapeOf.length; at++) {
      const shape = shapeOf[at];
      if (generals[shape] !== ROOT) shapeOf[at] = generals[shape];
      if (generals[shape] !== ROOT || this.isLearnt(shape)) learnt.push(shapeOf[at]);
    }
    this.#list();
    for (let at = 0; at < learnt.length; at++) this.#states[learnt.items[at]] = LEARNT;
    return true;
  }

  /** Each shape with the indexes of its patterns, ascending. */
  *members(): Generator<[Shape, number[]]> {
    // Linked lists, in which an index is one higher so that 0 ends them.
    const firsts = new Int32Array(this.trie.size);
    const nexts = new Int32Array(this.#shapeOf.length);
    for (let at = nexts.length - 1; at >= 0; at--) {
      nexts[at] = firsts[this.#shapeOf[at]];
      firsts[this.#shapeOf[at]] = at + 1;
    }
    for (const shape of this.all) {
      const members: number[] = [];
      for (let link = firsts[shape]; link !== 0; link = nexts[link - 1]) members.push(link - 1);
      yield [shape, members];
    }
  }

  #intern(tokens: ArrayLike<Token>, start: number, end: number): Shape {
    let node = ROOT;
    for (let at = start; at < end; at++) node = this.trie.intern(node, tokens[at]);
    return node;
  }

  #list(): void {
    const states = new Uint8Array(this.trie.size);
    const all = new IntList();
    for (let at = 0; at < this.#shapeOf.length; at++) {
      if (states[this.#shapeOf[at]] === NO_SHAPE) all.push(this.#shapeOf[at]);
      states[this.#shapeOf[at]] = READ;
    }
    this.#states = states;
    this.all = all.items.subarray(0, all.length);
  }
}
