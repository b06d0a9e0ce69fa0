import { maskAsGeneralShapes } from './general-shapes.ts';
import { maskRareWords } from './rare-words.ts';
import { Shapes } from './shapes.ts';
import { templateOf } from './template-text.ts';
import { maskVariants } from './variants.ts';

/** Masking one place may show the variants of another. A few rounds find nearly all, and keep the time linear. */
const MAX_ROUNDS = 3;

/**
 * The templates of distinct patterns, each with the indexes of its patterns. Each step decides for all shapes before it changes any, so the
 * templates depend only on the set of patterns, and not on their order.
 */
export function* joinPatterns(patterns: readonly string[]): Generator<[template: string, members: number[]]> {
  const shapes = new Shapes(patterns);
  maskRareWords(shapes);
  shapes.settle();
  for (const step of [maskVariants, maskAsGeneralShapes]) {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      step(shapes);
      if (!shapes.settle()) break;
    }
  }

  // Two shapes may be written alike, where one's mask has turned out to hide the same word in all its patterns.
  const joined = new Map<string, number[]>();
  const lone: number[] = [];
  for (const [shape, members] of shapes.members()) {
    if (members.length === 1) {
      lone.push(members[0]);
      continue;
    }
    const template = templateOf(
      members.map((index) => patterns[index]),
      shapes.tokensOf(shape),
      shapes.vocabulary,
    );
    joined.set(template, joined.get(template)?.concat(members) ?? members);
  }
  for (const index of lone) {
    const others = joined.get(patterns[index]);
    if (others) others.push(index);
    else yield [patterns[index], [index]];
  }
  yield* joined;
}
