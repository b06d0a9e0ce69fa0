import { LEVEL_WORDS } from '../fields/level.ts';
import { LEVEL_SEARCH_WORDS } from '../kernel/layout.ts';

const TOKEN = /\w+|[[\]\r\n]/g;
const SET_OFF = /\t| *[\]:|>)]/y;
const BEFORE_MESSAGE = /(?:[ \t\]:|>)]|-(?= ))*/y;

function endOfMatch(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/**
 * Finds the level among the words that follow a stamp. A word in capitals counts until two words of prose
 * have gone by. Any other spelling must come before all prose, and be set off (`[error]`, `Warning:`) or
 * be the very first word, in lower case. So `Error connecting` and `no error: ok` have no level.
 */
export function findLevel(text: string, start: number): { level: string | null; messageStart: number } {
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
      const isSetOff = endOfMatch(SET_OFF, text, end) !== undefined;
      const standsAlone = isSetOff || ' /\r\n'.includes(next);
      const isMarked =
        word === word.toUpperCase() ||
        (proseWords === 0 && (isSetOff || (words === 0 && word === lower && next !== '/')));
      if (standsAlone && isMarked && LEVEL_WORDS.has(lower)) {
        return { level: word, messageStart: endOfMatch(BEFORE_MESSAGE, text, end) ?? end };
      }
      if (!inBrackets && next === ' ' && text[match.index - 1] === ' ') proseWords++;
    }
    words++;
  }
  return { level: null, messageStart: endOfMatch(BEFORE_MESSAGE, text, start) ?? start };
}
