// Finds the shapes that have a name where another shape has a value, as `for root from` has beside `for <*> from`.
import { type Masking, ROOT, type Shape, type Shapes } from './shapes.ts';
import { kindAt, touchesValue } from './tokens.ts';
import { NAME } from './word-kinds.ts';

const MIN_WORDS_LEFT = 2;
/** The search could otherwise double with each word. */
const MAX_BRANCHES = 32;

/** The places to mask so that it becomes another shape. A word is kept rather than masked, from the left. */
function placesToGeneral(shapes: Shapes, shape: Shape): number[] | undefined {
  const { trie, vocabulary } = shapes;
  const { tokens } = shape;
  const words = tokens.length - 1;
  const most = Math.min(words - MIN_WORDS_LEFT, words >> 1);
  const places: number[] = [];
  let branches = 0;

  // A mask stands for a plain name. Only what was learnt from other words may stand for a doubtful one.
  const isPlain = (place: number) => kindAt(tokens, place).weight >= NAME.weight && !touchesValue(tokens, place);
  const fits = (general?: Shape) => general !== undefined && (general.isLearnt || places.every(isPlain));

  /** Tries a value in place of this word, after the node. */
  function masks(node: number, place: number): boolean {
    const { kind } = tokens[place];
    if (places.length >= most || kind.weight === 0) return false;
    const child = trie.find(node, vocabulary.afterValue(tokens[place + 1]).id);
    if (child === 0 || ++branches > MAX_BRANCHES) return false;
    places.push(place);
    if (goesOn(child, place + 2)) return true;
    places.pop();
    return false;
  }

  function goesOn(node: number, place: number): boolean {
    if (place > words) return places.length > 0 && fits(shapes.at(node));
    const child = trie.find(node, tokens[place].id);
    return (child !== 0 && goesOn(child, place + 1)) || (place < words && masks(node, place));
  }

  return most > 0 && goesOn(ROOT, 0) ? places : undefined;
}

export function findGeneralShapes(shapes: Shapes): Masking {
  const masking: Masking = new Map();
  for (const shape of shapes.all()) {
    const places = placesToGeneral(shapes, shape);
    if (places) masking.set(shape, places);
  }
  return masking;
}
