import { findGeneralShapes } from './general-shapes.ts';
import { findRareWords } from './rare-words.ts';
import { Shapes } from './shapes.ts';
import { templateOf } from './template-text.ts';
import { findVariants } from './variants.ts';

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
  shapes.mask(findRareWords(shapes));
  for (const find of [findVariants, findGeneralShapes]) {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const masking = find(shapes);
      if (masking.size === 0) break;
      shapes.mask(masking);
    }
  }

  // Two shapes may be written alike, where one's mask has turned out to hide the same word in all its patterns.
  const templates = new Map(patterns.filter((pattern) => !isJoinable(pattern)).map((pattern) => [pattern, [pattern]]));
  for (const shape of shapes.all()) {
    const template = templateOf(shape);
    templates.set(template, templates.get(template)?.concat(shape.patterns) ?? shape.patterns);
  }
  return templates;
}
