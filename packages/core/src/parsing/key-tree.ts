import { entryOf } from '../collections.ts';
import type { LineScanner, Slot } from '../formats/format.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { BATCH_ROWS } from '../kernel/layout.ts';

/** Builds the kernel's tree of wanted keys (assembly/keys.ts). */
export function buildKeyTree(kernel: Kernel, slots: Slot[]): { root: number; nodes: Map<string, number> } {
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

  for (const { keys, column } of slots) {
    for (const [rank, key] of keys.entries()) call.addKeyTarget(nodeFor(key), column.byteOffset, rank);
  }
  return { root, nodes };
}

/** A line scanner for a kernel loop that captures values into null columns. */
export function capturingScanner(
  kernel: Kernel,
  slots: Slot[],
  loop: 'scanJson' | 'scanLogfmt' | 'scanTemplate',
  program: number,
): LineScanner {
  let usedRows = BATCH_ROWS;
  return (start, end, lines) => {
    for (const { column } of slots) kernel.call.clearColumn(column.byteOffset, usedRows);
    usedRows = kernel.call[loop](program, start, end, lines.byteOffset);
    return usedRows;
  };
}
