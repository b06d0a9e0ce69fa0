// How readily a word is taken for a value. Joining `failed` with `succeeded` would hide what the reader looks for.

export interface WordKind {
  /** What it adds, as one of a place's variants, to the evidence that the place holds a value. */
  weight: number;
  /** The evidence at which it is taken for that value. */
  needs: number;
}

/** Any other word, such as a user's or a service's name. A place holds a value from its third on. */
export const NAME: WordKind = { weight: 1, needs: 3 };
/** A class, a package or the like: `com.shop.Cart`. Two that stand in one place show that it holds a value. */
const QUALIFIED_NAME: WordKind = { weight: 1.5, needs: 3 };
/** A value that its mask has missed: hexadecimal without a digit, or a word for no value. */
export const UNMASKED: WordKind = { weight: 1, needs: 3 };
/** As often a part of the statement as a value: a constant, an identifier, a label, or a word in -ing. */
export const DOUBTFUL: WordKind = { weight: 0.25, needs: 3 };
export const MOST_NEEDED = 30;
/** It says what happened, unless it is among so many names that it must be one. */
const PAST_TENSE: WordKind = { weight: 0, needs: MOST_NEEDED };
export const FIXED: WordKind = { weight: 0, needs: Number.POSITIVE_INFINITY };

const GRAMMAR = `after all an and any are as at be because been before but by can can't cannot could did do does for from
  has have if in into is it no non not of off on or out over should than that the this to too under until up via was were
  when while will with without`;
const OUTCOMES = `active alert available bad busy complete critical dead denied done down empty fail failed fails fatal
  fault false found full good healthy high idle inactive invalid lost low missing offline ok online ready refused slow
  success successful successfully true unable unavailable unexpected unhealthy unreachable valid warn warning`;
const ACTIONS = `abort accept acquire add begin cancel close commit connect create delete disable disconnect enable end
  enter exit finish get got head insert load lock open options patch pause post put read receive release reload remove
  request reset response restart resume retry rollback save select send sent set shutdown start startup stop unlock update
  write wrote`;

/** After a value they are part of it, as in `5 ms` and `2 sec`. */
export const UNITS = `ns us µs ms s msec msecs sec secs second seconds millisecond milliseconds min mins minute minutes hour
  hours day days byte bytes`;

const UNMASKED_VALUE = /^(?:[a-f]{2,}|[A-F]{2,}|null|NULL|nil|[Nn]one|NaN|undefined)$/;
const FAILURE = /(?:error|exception|failure|timeout)s?$/i;
const IDENTIFIER = /^[A-Z_]{2,}$|^[a-z]+[A-Z]|^[A-Z][a-z]+[A-Z]|..ing$/;
/** Most words are spared the later tests by this one. */
const UNUSUAL = /.[A-Z_.]|(?:ed|ing|(?:rror|tion|lure|eout)s?)$/;

let fixedWords: Set<string> | undefined;

export function kindOf(word: string): WordKind {
  if (word.startsWith('/')) return NAME;
  fixedWords ??= new Set(`${GRAMMAR} ${OUTCOMES} ${ACTIONS}`.split(/\s+/));
  if (word === '' || fixedWords.has(word.toLowerCase())) return FIXED;
  if (UNMASKED_VALUE.test(word)) return UNMASKED;
  if (!UNUSUAL.test(word)) return NAME;
  if (FAILURE.test(word)) return FIXED;
  if (/\..+\./.test(word)) return /\.[A-Z_]+$/.test(word) ? DOUBTFUL : QUALIFIED_NAME;
  if (/^[a-z]{3,}ed$/i.test(word)) return PAST_TENSE;
  return IDENTIFIER.test(word) ? DOUBTFUL : NAME;
}
