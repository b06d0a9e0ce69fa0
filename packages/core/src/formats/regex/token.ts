import type { RegExpParser } from '@eslint-community/regexpp';
import { describeError, usageError } from '../../base/errors.ts';
import { lazily } from '../../base/lazily.ts';
import type { Token } from '../grammar/elements.ts';
import { restOfRecord } from '../grammar/records.ts';
import { Rejection } from '../parsed.ts';
import { blockMatcherStep } from './block-matcher.ts';
import { toGrammar } from './to-grammar.ts';

const syntax = lazily<{ RegExpParser: typeof RegExpParser }>('@eslint-community/regexpp');

function toRegex(source: string): RegExp {
  try {
    // Python and Go write named groups with a P.
    return new RegExp(source.replaceAll('(?P<', '(?<'));
  } catch (error) {
    throw usageError(describeError(error));
  }
}

/**
 * A whole record that a user's regular expression matches. Its named groups are fields. The reference is JavaScript's
 * own engine on one line. The kernel runs the same as a grammar if it can, and else has that engine run over many lines.
 */
export function regexToken(source: string): Token & { backtracks: boolean } {
  const regex = toRegex(source);
  const keys = Object.keys(new RegExp(`${regex.source}|`).exec('')?.groups ?? {});
  const parse = (text: string) => {
    const groups = regex.exec(text)?.groups;
    return groups
      ? Object.fromEntries(keys.map((key) => [key, groups[key] ?? null]))
      : new Rejection('does not match the regular expression');
  };
  const pattern = new (syntax().RegExpParser)().parsePattern(regex.source);
  const { grammar, isAnchored, searches } = toGrammar(pattern) ?? {};
  const steps: Token['steps'] = (writer, toSteps) => {
    if (grammar && isAnchored) return toSteps(grammar);
    const inBlocks = [blockMatcherStep(writer, pattern, keys)];
    // A pattern without `^` may still match further on in a line.
    return grammar ? [{ ...toSteps(grammar)[0], otherwise: inBlocks }] : inBlocks;
  };
  return {
    ...restOfRecord('the regular expression', keys, parse, { steps }),
    backtracks: !isAnchored || searches !== 0,
  };
}
