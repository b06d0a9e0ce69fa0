import type { AST, RegExpParser } from '@eslint-community/regexpp';
import { describeError, usageError } from '../../base/errors.ts';
import { lazily } from '../../base/lazily.ts';
import { firstCharsOf } from '../grammar/analysis.ts';
import { groupsOf } from '../grammar/char-class.ts';
import { REST, shortest, type Token } from '../grammar/elements.ts';
import { restOfRecord } from '../grammar/records.ts';
import { Rejection } from '../parsed.ts';
import { blockMatcherStep } from './block-matcher.ts';
import { toGrammar } from './to-grammar.ts';

const syntax = lazily<{ RegExpParser: typeof RegExpParser }>('@eslint-community/regexpp');

const ANY_CASE = '(?i)';
/** An escape, a class, or the opening of a group that captures. */
const GROUP_OPENER = /\\.|\[(?:\\.|[^\]\\])*\]|\((?!\?)|\(\?P?<([^=!>][^>]*)>/gs;

/** A leading `(?i)` ignores case. */
export function toRegex(source: string, flags = ''): RegExp {
  const isAnyCase = source.startsWith(ANY_CASE);
  try {
    // Python and Go write named groups with a P.
    return new RegExp(
      source.slice(isAnyCase ? ANY_CASE.length : 0).replaceAll('(?P<', '(?<'),
      flags + (isAnyCase ? 'i' : ''),
    );
  } catch (error) {
    throw usageError(describeError(error));
  }
}

export function groupNamesOf(source: string): string[] {
  return Object.keys(new RegExp(`${toRegex(source).source}|`).exec('')?.groups ?? {});
}

/** The same pattern with a name for its first group, or for all of it if it has none. */
export function withNamedGroup(source: string): { regex: string; group: string } {
  const opener = [...source.matchAll(GROUP_OPENER)].find(([text]) => text[0] === '(');
  const group = opener?.[1] ?? '$first';
  if (opener)
    return {
      regex: opener[1] ? source : `${source.slice(0, opener.index + 1)}?<${group}>${source.slice(opener.index + 1)}`,
      group,
    };
  const start = source.startsWith(ANY_CASE) ? ANY_CASE.length : 0;
  return { regex: `${source.slice(0, start)}(?<${group}>${source.slice(start)})`, group };
}

/** The longest ASCII text that every match has, as far as the pattern's outermost parts show. */
function requiredTextOf({ alternatives }: AST.Pattern): string {
  const elements = alternatives.length === 1 ? alternatives[0].elements : [];
  const spelt = elements.map((node) =>
    node.type === 'Character' && node.value < 0x80 ? String.fromCharCode(node.value) : '\0',
  );
  return spelt
    .join('')
    .split('\0')
    .reduce((longest, text) => (text.length > longest.length ? text : longest));
}

/**
 * A whole record that a user's regular expression matches. Its named groups are fields. The reference is JavaScript's
 * own engine on one line. The kernel runs the same as a grammar if it can, and else has that engine run over many lines.
 */
export function regexToken(
  source: string,
): Token & { backtracks: boolean; onlySearches: boolean; requiredText: string } {
  const regex = toRegex(source);
  if (regex.ignoreCase) throw usageError('A format cannot start with (?i). Name both cases, as in [Ee]rror.');
  const keys = groupNamesOf(source);
  const parse = (text: string) => {
    const groups = regex.exec(text)?.groups;
    return groups
      ? Object.fromEntries(keys.map((key) => [key, groups[key] ?? null]))
      : new Rejection('does not match the regular expression');
  };
  const pattern = new (syntax().RegExpParser)().parsePattern(regex.source);
  const { grammar, isAnchored, searches } = toGrammar(pattern) ?? {};
  // It never goes back, so it can be tried at each place where it may start. Such a place must start a character.
  const onlySearches = grammar !== undefined && searches === 0 && (isAnchored || groupsOf(firstCharsOf(grammar)) === 0);
  const steps: Token['steps'] = (writer, toSteps) => {
    if (grammar && isAnchored) return toSteps(grammar);
    if (grammar && onlySearches) return toSteps(shortest(REST, grammar));
    const inBlocks = [blockMatcherStep(writer, pattern, keys)];
    // A pattern without `^` may still match further on in a line.
    return grammar ? [{ ...toSteps(grammar)[0], otherwise: inBlocks }] : inBlocks;
  };
  return {
    ...restOfRecord('the regular expression', keys, parse, { steps }),
    backtracks: !isAnchored || searches !== 0,
    onlySearches,
    requiredText: requiredTextOf(pattern),
  };
}
