import { decodePercents } from '../../formats/fields/parameter.ts';
import { toRegex } from '../../formats/regex/token.ts';
import { type Functions, type Parameter, TEXT } from './definition.ts';

const REGEX: Parameter = { name: 'regex', kind: 'regex' };

export const TEXT_FUNCTIONS: Functions = {
  lower: { about: 'in lower case', takes: [TEXT], gives: 'text', ofText: () => (text) => text.toLowerCase() },
  upper: { about: 'in upper case', takes: [TEXT], gives: 'text', ofText: () => (text) => text.toUpperCase() },
  length: {
    about: 'the number of characters',
    takes: [TEXT],
    gives: 'any',
    ofText: () => (text) => text.length - (text.match(/[\udc00-\udfff]/g)?.length ?? 0),
  },
  split: {
    about: 'the nth piece, from 1; -1 is the last',
    takes: [
      TEXT,
      { name: 'sep', kind: 'string', faultOf: (sep) => (sep === '' ? 'must not be empty' : undefined) },
      { name: 'n', kind: 'integer', faultOf: (n) => (n === 0 ? 'counts from 1' : undefined) },
    ],
    gives: 'text',
    ofText:
      ([sep, n]) =>
      (text) =>
        text.split(String(sep)).at(Number(n) > 0 ? Number(n) - 1 : Number(n)) ?? null,
  },
  extract: {
    about: 'the first group, or else the whole match',
    takes: [TEXT, REGEX],
    gives: 'text',
    ofText([source]) {
      const regex = toRegex(String(source));
      return (text) => {
        const match = regex.exec(text);
        return match?.[Math.min(1, match.length - 1)] ?? null;
      };
    },
  },
  replace: {
    about: 'every match replaced; $1 is its first group',
    takes: [TEXT, REGEX, { name: 'text', kind: 'string' }],
    gives: 'text',
    ofText([source, replacement]) {
      const regex = toRegex(String(source), 'g');
      return (text) => text.replace(regex, String(replacement));
    },
  },
  decode: { about: 'with codes such as %20 undone', takes: [TEXT], gives: 'text', ofText: () => decodePercents },
};
