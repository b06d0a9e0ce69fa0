// Runs a regular expression over many lines in one call. `replace` with a template makes no object for a match and no
// string for a group, so the pattern is rewritten to keep within a line, and each line is replaced by its wanted groups.
// assembly/regex.ts describes and reads that answer.
import type { AST } from '@eslint-community/regexpp';
import { GROUP_IS_SHOWN, GROUP_IS_THERE, GROUP_IS_UNCLEAR, STEP_REGEX } from '../../kernel/layout.ts';
import { type Step, writeColumns } from '../../kernel/steps.ts';
import type { CodeWriter } from '../grammar/code-writer.ts';

const nameOf = (node: AST.Node) => `${node.type}${node.start}`;
const printCode = (code: number) => `\\u${code.toString(16).padStart(4, '0')}`;

/** A class, spelt so that it means the same in any pattern. */
export function printClass(node: AST.Character | AST.CharacterClass | AST.CharacterSet): string {
  if (node.type !== 'CharacterClass') return node.type === 'Character' ? printCode(node.value) : node.raw;
  const members = node.elements.map((member) => {
    if (member.type === 'CharacterClassRange') return `${printCode(member.min.value)}-${printCode(member.max.value)}`;
    return member.type === 'Character' ? printCode(member.value) : member.raw;
  });
  return `[${node.negate ? '^' : ''}${members.join('')}]`;
}

/** A class stays one where it can, because V8 runs a loop over a class much sooner than one over a group. */
function withinLine(source: string): string {
  if (!new RegExp(source).test('\n')) return source;
  if (source.startsWith('[^')) return `${source.slice(0, -1)}\\n]`;
  return { '\\s': '[^\\S\\n]', '\\D': '[^\\d\\n]', '\\W': '[^\\w\\n]' }[source] ?? `(?:(?!\\n)${source})`;
}

function printAssertion(node: AST.Assertion, printBody: (alternatives: AST.Alternative[]) => string): string {
  if (node.kind === 'start') return '(?:^|(?<=\\n))';
  if (node.kind === 'end') return '(?:$|(?=\\n))';
  if (!('alternatives' in node)) return node.raw;
  return `(?${node.kind === 'lookbehind' ? '<' : ''}${node.negate ? '!' : '='}${printBody(node.alternatives)})`;
}

function mayBeEmpty(node: AST.Node): boolean {
  if (node.type === 'Alternative') return node.elements.every(mayBeEmpty);
  if (node.type === 'Quantifier') return node.min === 0 || mayBeEmpty(node.element);
  if (node.type === 'Group' || node.type === 'CapturingGroup') return node.alternatives.some(mayBeEmpty);
  return node.type === 'Assertion' || node.type === 'Backreference';
}

/**
 * A template gives the same for a group that is empty and for one that took no part. So this finds the least part around
 * a group that a match may lack: if that has text, the group took part. Undefined if every match has the group.
 */
function witnessOf(node: AST.Node): AST.Node | undefined {
  const { parent } = node;
  if (!parent) return undefined;
  const isAlternative =
    'alternatives' in parent && (parent.alternatives.length > 1 || ('negate' in parent && parent.negate));
  return isAlternative || (parent.type === 'Quantifier' && parent.min === 0) ? node : witnessOf(parent);
}

function groupsIn(node: AST.Node): AST.CapturingGroup[] {
  const inside: AST.Node[] =
    'alternatives' in node
      ? node.alternatives
      : node.type === 'Alternative'
        ? node.elements
        : 'element' in node
          ? [node.element]
          : [];
  return [...(node.type === 'CapturingGroup' ? [node] : []), ...inside.flatMap(groupsIn)];
}

/** Only the parts that are `kept`, and the groups that are referred to, capture. */
function printPattern(pattern: AST.Pattern, kept: Set<AST.Node>): string {
  const hasModifiers = /\(\?[ims-]/.test(pattern.raw);
  const printAll = (alternatives: AST.Alternative[]): string =>
    alternatives.map((one) => keep(one, one.elements.map(print).join(''))).join('|');
  const keep = (node: AST.Node, source: string) => (kept.has(node) ? `(?<${nameOf(node)}>${source})` : source);
  const print = (node: AST.Element): string => {
    switch (node.type) {
      case 'Assertion':
        return keep(node, printAssertion(node, printAll));
      case 'Quantifier':
        return print(node.element) + node.raw.slice(node.element.raw.length);
      case 'Group':
        return keep(node, `(?${node.modifiers?.raw ?? ''}:${printAll(node.alternatives)})`);
      case 'CapturingGroup':
        return `(?${kept.has(node) || node.references.length > 0 ? `<${nameOf(node)}>` : ':'}${printAll(node.alternatives)})`;
      case 'Backreference':
        return `(?:${[node.resolved]
          .flat()
          .map((group) => `\\k<${nameOf(group)}>`)
          .join('')})`;
      case 'ExpressionCharacterClass':
        return node.raw;
      default:
        return hasModifiers && node.raw === '.' ? '(?:(?!\\n).)' : withinLine(printClass(node));
    }
  };
  return printAll(pattern.alternatives);
}

/** The two cells for the groups of one name. They add the parts that they need to `kept`. */
function cellsOf(groups: AST.CapturingGroup[], kept: Set<AST.Node>): string {
  const texts = (nodes: AST.Node[]) => nodes.map((node) => kept.add(node) && `$<${nameOf(node)}>`).join('');
  const witnesses = groups.flatMap((group) => witnessOf(group) ?? []);
  let first = GROUP_IS_THERE;
  if (!groups.some(mayBeEmpty)) first = GROUP_IS_SHOWN;
  else if (witnesses.some(mayBeEmpty)) first = GROUP_IS_UNCLEAR;
  else if (witnesses.length > 0) return `${String.fromCharCode(GROUP_IS_SHOWN)}${texts(witnesses)}\0${texts(groups)}\0`;
  return `${String.fromCharCode(first)}\0${texts(groups)}\0`;
}

export function blockMatcherStep({ kernel, captures }: CodeWriter, pattern: AST.Pattern, keys: string[]): Step {
  const columns = new Map(keys.map((key) => [key, captures.column(key)] as const).filter(([, column]) => column !== 0));
  const kept = new Set<AST.Node>();
  const cells = [...columns.keys()].map((key) =>
    cellsOf(
      groupsIn(pattern).filter(({ name }) => name === key),
      kept,
    ),
  );
  const template = `$<matched>\0${cells.join('')}`;
  const start = pattern.alternatives.every(({ elements }) => elements[0]?.raw === '^') ? '' : '[^\\n]*?';
  // This is empty only if the line does not match. The same would tell whether any group took part, but in a loop V8's compiled code then finds another match.
  const matched = '(?=(?<matched>[^]))';
  const regex = new RegExp(`(?:${start}(?:${printPattern(pattern, kept)})${matched}|)[^\\n]*\\n`, 'g');

  const match = (start: number, end: number) => {
    const answer = kernel.decode(start, end).replace(regex, template);
    const length = Buffer.byteLength(answer);
    const address = kernel.call.reserve(length);
    kernel.view(address, length).write(answer);
    return address;
  };
  return { kind: STEP_REGEX, data: kernel.register(match), columns: [writeColumns(kernel, [...columns.values()])] };
}
