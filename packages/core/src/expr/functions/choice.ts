import type { Functions } from './definition.ts';

export const CHOICE_FUNCTIONS: Functions = {
  coalesce: {
    about: 'the first that is not null',
    takes: [
      { name: 'a', kind: 'value' },
      { name: 'b', kind: 'value', repeats: true },
    ],
    gives: 'any',
  },
  if: {
    about: 'a if the condition holds, and else b or null',
    takes: [
      { name: 'condition', kind: 'condition' },
      { name: 'a', kind: 'value' },
      { name: 'b', kind: 'value', isOptional: true },
    ],
    gives: 'any',
  },
};
