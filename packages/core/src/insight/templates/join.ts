import { maskAsGeneralShapes } from './general-shapes.ts';
import { maskRareWords } from './rare-words.ts';
import { Shapes } from './shapes.ts';
import { templateOf } from './template-text.ts';
import { maskVariants } from './variants.ts';

/** Masking one place may show the variants of another. A few rounds find nearly all, and keep the time linear. */
const MAX_ROUNDS = 3;
/** Only a record's own `pattern` can be longer. */
const MAX_CHARACTERS = 2000;

/**
 * The templates of distinct patterns, and the patterns of each. Each step decides for all shapes before it changes any, so the
 * templates depend only on the set of patterns, and not on their order.
 */
export function joinPatterns(patterns: readonly string[]): Map<string, string[]> {
  const isJoinable = (pattern: string) => pattern.length <= MAX_CHARACTERS;
  const shapes = new Shapes(patterns.filter(isJoinable));
  maskRareWords(shapes);
  shapes.settle();
  for (const step of [maskVariants, maskAsGeneralShapes]) {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      step(shapes);
      if (!shapes.settle()) break;
    }
  }

  // Two shapes may be written alike, where one's mask has turned out to hide the same word in all its patterns.
  const templates = new Map(patterns.filter((pattern) => !isJoinable(pattern)).map((pattern) => [pattern, [pattern]]));
  for (const [shape, members] of shapes.members()) {
    const template = members.length === 1 ? members[0] : templateOf(members, shapes.tokensOf(shape), shapes.vocabulary);
    templates.set(template, templates.get(template)?.concat(members) ?? members);
  }
  return templates;
}
