// The filter that selects the records of a template.
import { printEquality } from '../../expr/equality.ts';

/** Linux takes 128 KiB in one argument. */
const LONG_FILTER = 32 * 1024;
const EQUALS = 'pattern = ';
/** What stands between a template's masks and needs no escape in quotes. */
const PLAIN_TEXT = /<\*>|['\\]|[^ -~]/;

function anyOf(patterns: readonly string[]): string {
  const tests = patterns.map((pattern) => printEquality('pattern', pattern));
  const literals = tests.filter((test) => test.startsWith(EQUALS)).map((test) => test.slice(EQUALS.length));
  const parts =
    literals.length > 1
      ? [`pattern in (${literals.join(', ')})`, ...tests.filter((test) => !test.startsWith(EQUALS))]
      : tests;
  return parts.length > 1 ? `(${parts.join(' or ')})` : parts[0];
}

const lengthOf = (texts: readonly string[]) => texts.reduce((sum, { length }) => sum + length, 0);

/**
 * It lists the template's patterns. If they are too many for a command line and `all` patterns are known, it asks for the
 * template's fixed text instead, and lists the other patterns that have that too.
 */
export function whereOf(template: string, patterns: readonly string[], all?: readonly string[]): string {
  if (!all || lengthOf(patterns) < LONG_FILTER) return anyOf(patterns);
  const texts = template.split(PLAIN_TEXT).filter((text) => /\w/.test(text));
  const own = new Set(patterns);
  const others = all.filter((pattern) => texts.every((text) => pattern.includes(text)) && !own.has(pattern));
  if (texts.length === 0 || lengthOf(others) >= lengthOf(patterns)) return anyOf(patterns);
  const tests = texts.map((text) => `pattern contains '${text}'`);
  return [...tests, ...(others.length > 0 ? [`not ${anyOf(others)}`] : [])].join(' and ');
}
