// Runs a regular expression over many lines in one call. `replace` with a template makes no object for a match and no
// string for a group, so the pattern is rewritten to keep within a line, and each line is replaced by its wanted groups.
// assembly/regex.ts describes and reads that answer.
import type { AST } from '@eslint-community/regexpp';
import { STEP_REGEX } from '../../kernel/layout.ts';
import { type Step, writeColumns } from '../../kernel/steps.ts';
import type { Emitter } from '../grammar/emitter.ts';

/** The next character is never missing, so this group is empty only if it took no part. */
const marker = (name: string) => `(?=(?<${name}>[^]))`;
const nameOf = (group: AST.CapturingGroup) => `g${group.start}`;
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

/** `wanted` gets the groups that have one of its keys as their name. */
function printPattern(pattern: AST.Pattern, wanted: Map<string | null, string[]>): string {
  const hasModifiers = /\(\?[ims-]/.test(pattern.raw);
  const printAll = (alternatives: AST.Alternative[]): string =>
    alternatives.map(({ elements }) => elements.map(print).join('')).join('|');
  const print = (node: AST.Element): string => {
    switch (node.type) {
      case 'Assertion':
        return printAssertion(node, printAll);
      case 'Quantifier':
        return print(node.element) + node.raw.slice(node.element.raw.length);
      case 'Group':
        return `(?${node.modifiers?.raw ?? ''}:${printAll(node.alternatives)})`;
      case 'CapturingGroup': {
        const [name, body, groups] = [nameOf(node), printAll(node.alternatives), wanted.get(node.name)];
        groups?.push(name);
        if (groups) return `(?<${name}>${marker(`${name}m`)}(?:${body}))`;
        return node.references.length > 0 ? `(?<${name}>${body})` : `(?:${body})`;
      }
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

export function blockMatcherStep({ kernel, captures }: Emitter, pattern: AST.Pattern, keys: string[]): Step {
  const columns = new Map(keys.map((key) => [key, captures.column(key)] as const).filter(([, column]) => column !== 0));
  const wanted = new Map<string | null, string[]>([...columns.keys()].map((key) => [key, []]));
  const source = printPattern(pattern, wanted);
  const isAnchored = pattern.alternatives.every(({ elements }) => elements[0]?.raw === '^');
  const regex = new RegExp(`(?:${isAnchored ? '' : '[^\\n]*?'}(?:${source})${marker('matched')}|)[^\\n]*\\n`, 'g');
  const cell = (names: string[], suffix = '') => `${names.map((name) => `$<${name}${suffix}>`).join('')}\0`;
  const template = cell(['matched']) + [...wanted.values()].map((names) => cell(names, 'm') + cell(names)).join('');

  const match = (start: number, end: number) => {
    const answer = kernel.decode(start, end).replace(regex, template);
    const length = Buffer.byteLength(answer);
    const address = kernel.call.reserve(length);
    kernel.view(address, length).write(answer);
    return address;
  };
  return { kind: STEP_REGEX, data: kernel.register(match), columns: [writeColumns(kernel, [...columns.values()])] };
}
