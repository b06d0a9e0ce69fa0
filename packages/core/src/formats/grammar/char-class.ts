import { entryOf } from '../../base/collections.ts';
import { LINE_SEPARATORS, OTHER_CHARACTERS, UNICODE_SPACES } from '../../kernel/layout.ts';

/** A set of characters: a bit for each one of ASCII, and then one for each of the kernel's three groups beyond it. */
export type CharSet = bigint;

const ASCII_SIZE = 128;
const GROUP_EXAMPLES = [
  [OTHER_CHARACTERS, '\u00e9'],
  [UNICODE_SPACES, '\u00a0'],
  [LINE_SEPARATORS, '\u2028'],
] as const;

export function between(lowest: number, highest: number): CharSet {
  return (1n << BigInt(highest + 1)) - (1n << BigInt(lowest));
}

export const ASCII = between(0, ASCII_SIZE - 1);
export const PRINTABLE = between(0x20, ASCII_SIZE - 1);
export const ALL = between(0, ASCII_SIZE + GROUP_EXAMPLES.length - 1);
export const LINE_ENDS = between(0x0a, 0x0a) | between(0x0d, 0x0d);

const ASCII_TEXT = String.fromCharCode(...Array.from({ length: ASCII_SIZE }, (_, code) => code));
const sets = new Map<string, CharSet>();

/** `pattern` matches one character, and names none beyond ASCII. */
export function setOf({ source }: RegExp): CharSet {
  return entryOf(sets, source, () => {
    const runs = new RegExp(`${source}+`, 'g');
    let set = 0n;
    for (let run = runs.exec(ASCII_TEXT); run; run = runs.exec(ASCII_TEXT))
      set |= between(run.index, runs.lastIndex - 1);
    for (const [group, example] of GROUP_EXAMPLES)
      if (example.search(runs) === 0) set |= BigInt(group) << BigInt(ASCII_SIZE);
    return set;
  });
}

/** A set that has at least the first character of a text. */
export function setOfFirst(text: string): CharSet {
  const code = text.charCodeAt(0);
  return code < ASCII_SIZE ? between(code, code) : ALL ^ ASCII;
}

export function groupsOf(set: CharSet): number {
  return Number(set >> BigInt(ASCII_SIZE));
}

const highestOf = (set: CharSet) => set.toString(2).length - 1;

/** The lowest and the highest member, if the set is all that lies between them, in ASCII and on one line. */
export function rangeOf(set: CharSet): [lowest: number, highest: number] | undefined {
  const [lowest, highest] = [highestOf(set & -set), highestOf(set)];
  return highest < ASCII_SIZE && !(set & LINE_ENDS) && set === between(lowest, highest) ? [lowest, highest] : undefined;
}

/** The members of a set that has at most two. */
export function fewMembersOf(set: CharSet): number[] | undefined {
  if (set === 0n) return [];
  const members = [highestOf(set & -set), highestOf(set)];
  return set === ((set & -set) | between(members[1], members[1])) ? [...new Set(members)] : undefined;
}
