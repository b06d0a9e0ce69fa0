// Writes the template of a shape: what all its patterns have in common, with a mask for the rest.
import { MASK } from '../../formats/fields/pattern.ts';
import { followsValue, type Token, type Vocabulary } from './tokens.ts';
import { isLetter } from './words.ts';

/** The texts between the values. The first and the last may be empty. */
function fixedParts(tokens: Token[], vocabulary: Vocabulary): string[] {
  const parts = [''];
  for (const token of tokens) {
    if (followsValue(token)) parts.push('');
    parts[parts.length - 1] += vocabulary.textOf(token);
  }
  return parts;
}

const splitsWord = (text: string, at: number) => isLetter(text.charCodeAt(at - 1)) && isLetter(text.charCodeAt(at));

function indexOfWords(text: string, words: string, from: number): number {
  let at = text.indexOf(words, from);
  while (at !== -1 && (splitsWord(text, at) || splitsWord(text, at + words.length))) at = text.indexOf(words, at + 1);
  return at;
}

function commonEnd(texts: string[]): string {
  let [end] = texts;
  for (const text of texts) while (end !== '' && !text.endsWith(end)) end = end.slice(1);
  while (texts.some((text) => splitsWord(text, text.length - end.length))) end = end.slice(1);
  return end.replace(/^\*?>/, '');
}

/** Of the texts without their last `reserved` characters. */
function commonStart(texts: string[], reserved: number): string {
  let [start] = texts;
  for (const text of texts)
    while (start.length + reserved > text.length || !text.startsWith(start)) start = start.slice(0, -1);
  while (texts.some((text) => splitsWord(text, start.length))) start = start.slice(0, -1);
  return start.replace(/<\*?$/, '');
}

function generalise(texts: string[]): string {
  if (texts.every((text) => text === texts[0])) return texts[0];
  const end = commonEnd(texts);
  return `${commonStart(texts, end.length)}${MASK}${end}`.replace(/<\*>(?: ?<\*>)+/g, MASK);
}

export function templateOf(patterns: string[], tokens: Token[], vocabulary: Vocabulary): string {
  const [first, ...others] = fixedParts(tokens, vocabulary);
  const starts = patterns.map(() => first.length);
  let template = first;
  for (const [index, part] of others.entries()) {
    const values = patterns.map((pattern, at) => {
      const start = starts[at];
      const end = index === others.length - 1 ? pattern.length - part.length : indexOfWords(pattern, part, start);
      starts[at] = end + part.length;
      return pattern.slice(start, end);
    });
    template += generalise(values) + part;
  }
  return template;
}
