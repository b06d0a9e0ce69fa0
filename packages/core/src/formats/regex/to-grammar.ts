// Compiles a regular expression to the grammar, where that gives what JavaScript's engine would. The grammar never goes
// back, so each run and choice must be one that the engine would not go back into either: what follows cannot start as
// it does, or cannot fail. Failing that, a run outside any group becomes a search for all that follows it.
import type { AST } from '@eslint-community/regexpp';
import { alwaysFits, startOf, startOfSequence } from '../grammar/analysis.ts';
import { type CharSet, setOf } from '../grammar/char-class.ts';
import {
  choice,
  type Element,
  END,
  longest,
  optional,
  repeat,
  run,
  sequence,
  shortest,
  textField,
} from '../grammar/elements.ts';
import { printClass } from './block-matcher.ts';

const MAX_SEARCHES = 4;
const MAX_UNROLLED = 16;
/** Among the characters that an element may start with, this stands for the end, as a record here is one line. */
const LINE_FEED = setOf(/\n/);

class NeedsEngine extends Error {}

function giveUp(): never {
  throw new NeedsEngine();
}

/** What must fit after an element. */
interface Rest {
  /** The characters that it may read first. */
  chars: CharSet;
  alwaysFits: boolean;
}

function restBefore(parts: Element[], rest: Rest): Rest {
  const { chars, mayBeEmpty } = startOfSequence(parts);
  // The end of the line is not a character that a run could give back.
  return {
    chars: (chars | (mayBeEmpty ? rest.chars : 0n)) & ~LINE_FEED,
    alwaysFits: rest.alwaysFits && parts.every(alwaysFits),
  };
}

function classOf(node: AST.Node): RegExp | undefined {
  if (node.type !== 'Character' && node.type !== 'CharacterClass' && node.type !== 'CharacterSet') return undefined;
  const source = printClass(node);
  // The kernel's classes name no character beyond ASCII.
  return /\\u(?!00[0-7])/.test(source) ? giveUp() : new RegExp(source);
}

const hasGroups = (node: AST.Node) => /\(\?<[^=!]/.test(node.raw);

function textOf({ elements }: AST.Alternative): string | undefined {
  const codes = elements.flatMap((node) => (node.type === 'Character' ? node.value : []));
  return codes.length === elements.length ? String.fromCharCode(...codes) : undefined;
}

/** Whether no text fits two of the alternatives. */
function areExclusive(alternatives: AST.Alternative[], elements: Element[]): boolean {
  const [texts, starts] = [alternatives.map(textOf), elements.map(startOf)];
  return starts.every((start, index) =>
    starts.slice(0, index).every((other, before) => {
      const [text, otherText] = [texts[index], texts[before]];
      if (text && otherText) return !text.startsWith(otherText) && !otherText.startsWith(text);
      return !start.mayBeEmpty && !other.mayBeEmpty && (start.chars & other.chars) === 0n;
    }),
  );
}

function fromAlternatives(alternatives: AST.Alternative[], rest: Rest): Element {
  const elements = alternatives.map((alternative) => fromSequence(alternative.elements, rest));
  if (elements.length === 1) return elements[0];
  return rest.alwaysFits || areExclusive(alternatives, elements) ? choice(...elements) : giveUp();
}

/** Whether the engine would keep what a quantifier took at first, of text that starts with `chars`. */
function isKept({ min, max, greedy }: AST.Quantifier, chars: CharSet, rest: Rest): boolean {
  return min === max || (greedy && (rest.alwaysFits || (chars & rest.chars) === 0n));
}

function fromQuantifier(node: AST.Quantifier, rest: Rest): Element {
  const { min, max } = node;
  const chars = classOf(node.element);
  if (chars) return isKept(node, setOf(chars), rest) ? run(chars, min, max) : giveUp();
  if (min > MAX_UNROLLED || max === 0 || (max > 1 && hasGroups(node))) giveUp();
  const start = startOf(fromElement(node.element, rest));
  if (start.mayBeEmpty || start.chars & LINE_FEED || !isKept(node, start.chars, rest)) giveUp();
  const again = { chars: rest.chars | start.chars, alwaysFits: rest.alwaysFits && min <= 1 };
  const body = fromElement(node.element, max > 1 ? again : rest);
  const more = max === min ? [] : max === 1 ? optional(body) : repeat(body, max - min);
  return sequence(new Array(min).fill(body), more);
}

function fromElement(node: AST.Element, rest: Rest): Element {
  // Half of a surrogate pair has no bytes of its own, and the replacement character stands for any bad ones.
  if (node.type === 'Character') return node.value >= 0xd800 ? giveUp() : sequence(String.fromCharCode(node.value));
  if (node.type === 'Quantifier') return fromQuantifier(node, rest);
  if (node.type === 'Assertion') return node.kind === 'end' ? END : giveUp();
  if (node.type === 'Group') return node.modifiers ? giveUp() : fromAlternatives(node.alternatives, rest);
  if (node.type !== 'CapturingGroup') return run(classOf(node) ?? giveUp(), 1, 1);
  const body = fromAlternatives(node.alternatives, rest);
  return node.name === null ? body : textField(node.name, body, null);
}

function fromSequence(nodes: AST.Element[], rest: Rest): Element {
  const parts: Element[] = [];
  for (const node of nodes.toReversed()) parts.unshift(fromElement(node, restBefore(parts, rest)));
  return sequence(parts);
}

const NOTHING: Rest = { chars: 0n, alwaysFits: true };

/** A run, alone or as all of a group, that the engine may go back into. */
function toSearch(node: AST.Element, then: Element[]): Element | undefined {
  const isGroup = node.type === 'CapturingGroup' && node.alternatives.length === 1;
  const [only, ...others] = isGroup ? node.alternatives[0].elements : [node];
  const chars = only?.type === 'Quantifier' && others.length === 0 ? classOf(only.element) : undefined;
  if (!chars || only.type !== 'Quantifier' || isKept(only, setOf(chars), restBefore(then, NOTHING))) return undefined;
  // A search tries each place at which the rest may start, so that must be a rare character.
  const next = sequence(then);
  const { kind } = next.kind === 'sequence' ? (next.parts[0] ?? next) : next;
  if (kind !== 'literal' && kind !== 'end') giveUp();
  const text = run(chars, only.min, only.max);
  return (only.greedy ? longest : shortest)(
    isGroup && node.name !== null ? textField(node.name, text, null) : text,
    then,
  );
}

interface RegexGrammar {
  grammar: Element;
  isAnchored: boolean;
  /** How many of its runs it may go back into. */
  searches: number;
}

/** What the pattern matches at the start of a line. Undefined if it takes JavaScript's engine. */
export function toGrammar({ alternatives }: AST.Pattern): RegexGrammar | undefined {
  if (alternatives.length > 1) return undefined;
  const [{ elements }] = alternatives;
  const isAnchored = elements[0]?.raw === '^';
  try {
    let parts: Element[] = [];
    let searches = 0;
    for (const node of elements.slice(Number(isAnchored)).reverse()) {
      const search = toSearch(node, parts);
      if (search && ++searches > MAX_SEARCHES) giveUp();
      parts = search ? [search] : [fromElement(node, restBefore(parts, NOTHING)), ...parts];
    }
    return { grammar: sequence(parts), isAnchored, searches };
  } catch (error) {
    if (error instanceof NeedsEngine) return undefined;
    throw error;
  }
}
