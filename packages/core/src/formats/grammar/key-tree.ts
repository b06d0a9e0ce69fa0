import { entryOf } from '../../base/collections.ts';
import type { Kernel } from '../../kernel/kernel.ts';

interface Target {
  keys: string[];
  column: number;
  /** The rank of its first key, if not 0. */
  firstRank?: number;
  isOnlyText?: boolean;
}

/** Builds the kernel's tree of wanted keys (assembly/keys.ts), and returns its root. A key's place in its list is its rank. */
export function buildKeyTree(kernel: Kernel, targets: Target[]): number {
  const { call } = kernel;
  const root = call.createKeyNode();
  const nodes = new Map<string, number>();

  const nodeFor = (path: string): number =>
    entryOf(nodes, path, () => {
      const node = call.createKeyNode();
      const link = (parent: number, key: string) => {
        const text = kernel.constant(key);
        call.addKeyEdge(parent, text.byteOffset, text.length, node);
      };
      link(root, path);
      for (let dot = path.indexOf('.'); dot !== -1; dot = path.indexOf('.', dot + 1)) {
        link(nodeFor(path.slice(0, dot)), path.slice(dot + 1));
      }
      return node;
    });

  for (const { keys, column, firstRank = 0, isOnlyText } of targets) {
    for (const [rank, key] of keys.entries()) call.addKeyTarget(nodeFor(key), column, firstRank + rank, !isOnlyText);
  }
  return root;
}
