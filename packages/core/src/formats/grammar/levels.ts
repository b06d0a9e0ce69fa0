// Where application logs have their level.

import { LEVEL_SEARCH_WORDS } from '../../kernel/layout.ts';
import { LEVEL_WORDS } from '../fields/level.ts';
import { setOf } from './char-class.ts';
import type { Token } from './elements.ts';
import { endOfMatch } from './tokens.ts';

const TOKEN = /\w+|[[\]\r\n]/g;
const SET_OFF = /\t| *[\]:|>)]/y;
const BEFORE_MESSAGE = /(?:[ \t\u00a0\]:|>),;]|-(?= ))*/y;
const LETTERS = /[a-z]+/iy;

type Found = [start: number, end: number] | undefined;

/**
 * Finds the level among the words that follow a stamp. A word in capitals counts until two words of prose
 * have gone by. Any other spelling must come before all prose, and be set off (`[error]`, `Warning:`) or
 * be the very first word, in lower case. So `Error connecting` and `no error: ok` have no level.
 */
function findLevel(text: string, start: number): Found {
  let words = 0;
  let proseWords = 0;
  let inBrackets = false;
  TOKEN.lastIndex = start;
  while (words < LEVEL_SEARCH_WORDS && proseWords < 2) {
    const match = TOKEN.exec(text);
    if (!match || match[0] === '\r' || match[0] === '\n') break;
    const [word] = match;
    if (word === '[' || word === ']') {
      inBrackets = word === '[';
      continue;
    }
    if (/^[a-z]+$/i.test(word)) {
      const end = TOKEN.lastIndex;
      const next = text[end] ?? '\n';
      const lower = word.toLowerCase();
      const isInCapitals = word === word.toUpperCase();
      const isSetOff = endOfMatch(SET_OFF, text, end) !== -1;
      const standsAlone = isSetOff || ' /\r\n\u00a0'.includes(next) || (isInCapitals && ',;*['.includes(next));
      const isMarked =
        isInCapitals || (proseWords === 0 && (isSetOff || (words === 0 && word === lower && next !== '/')));
      if (standsAlone && isMarked && LEVEL_WORDS.has(lower)) return [match.index, end];
      if (!inBrackets && next === ' ' && text[match.index - 1] === ' ') proseWords++;
    }
    words++;
  }
  return undefined;
}

function levelAt(text: string, start: number): Found {
  const end = endOfMatch(LETTERS, text, start);
  return end !== -1 && LEVEL_WORDS.has(text.slice(start, end).toLowerCase()) ? [start, end] : undefined;
}

function level(reader: 'readLevel' | 'readLevelWord', find: (text: string, start: number) => Found): Token {
  return {
    kind: 'token',
    expected: 'a level',
    read(match, start, key) {
      const found = find(match.text, start);
      if (found) match.keep(key, match.text.slice(...found));
      return found?.[1] ?? -1;
    },
    emit(writer, misfit, key) {
      const { kernel, captures } = writer;
      kernel.once(LEVEL_WORDS, () => {
        for (const word of LEVEL_WORDS.keys())
          kernel.call.addLevelSpelling(kernel.constant(word).byteOffset, word.length);
      });
      return writer.read(reader, { columns: [captures.column(key)] }, misfit);
    },
  };
}

/** The next few words, up to a level among them. Its value is that word. */
export const LEVEL_NEARBY = level('readLevel', findLevel);

/** Letters that spell a level, in any case. */
export const LEVEL_WORD: Token = { ...level('readLevelWord', levelAt), starts: setOf(/[A-Za-z]/) };

/** The punctuation between a level or a time and the message. */
export const TO_MESSAGE: Token = {
  kind: 'token',
  expected: 'a message',
  alwaysFits: true,
  read: (match, start) => endOfMatch(BEFORE_MESSAGE, match.text, start),
  emit: (writer, misfit) => writer.read('skipToMessage', {}, misfit),
};
