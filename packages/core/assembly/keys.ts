// The keys that a query wants from a line, as a tree. `a.b` is reached through `a` and as one dotted key.
import { RANK_SHIFT } from '../src/kernel/layout';
import { allocate, allocateZeroed, byteAt, copy, equal } from './bytes';
import { item, setItem, spanAt } from './span';

const BUCKETS = 64;

let lineSerial: u64 = 0;

export function startLine(): void {
  lineSerial++;
}

/** A column that a key's value goes to, unless a key of lower rank has filled it. */
@unmanaged
class Target {
  column: usize;
  rankBits: u32;
  next: Target | null;
}

@unmanaged
class Edge {
  text: usize;
  length: usize;
  child: KeyNode;
  next: Edge | null;
}

@unmanaged
export class KeyNode {
  /** Lists of edges by bucket, or 0 for a leaf. */
  edges: usize;
  targets: Target | null;
  /** Whether some target takes an object as its value. */
  wantsObjects: bool;
  /** The last line that had this key, to notice a repeated one. */
  seenOnLine: u64;

  /** False if the current line has had this key already. */
  visit(): bool {
    const isFirst = this.seenOnLine !== lineSerial;
    this.seenOnLine = lineSerial;
    return isFirst;
  }

  child(text: usize, length: usize): KeyNode | null {
    let edge = changetype<Edge | null>(item<usize>(this.edges, bucketOf(text, length)));
    while (edge !== null) {
      if (edge.length === length && equal(edge.text, text, length)) return edge.child;
      edge = edge.next;
    }
    return null;
  }

  capture(row: i32, start: usize, end: usize, kind: u32): void {
    let target = this.targets;
    while (target !== null) {
      const span = spanAt(target.column, row);
      if (span.tag === 0 || target.rankBits <= span.tag) span.set(start, end, target.rankBits | kind);
      target = target.next;
    }
  }
}

function bucketOf(text: usize, length: usize): i32 {
  return length === 0 ? 0 : i32(length * 11 + byteAt(text)) & (BUCKETS - 1);
}

export function createKeyNode(): KeyNode {
  return changetype<KeyNode>(allocateZeroed(offsetof<KeyNode>()));
}

export function addKeyEdge(parent: KeyNode, text: usize, length: usize, child: KeyNode): void {
  if (parent.edges === 0) parent.edges = allocateZeroed(BUCKETS * sizeof<usize>());
  const edge = changetype<Edge>(allocate(offsetof<Edge>()));
  edge.text = allocate(length);
  copy(edge.text, text, length);
  edge.length = length;
  edge.child = child;
  edge.next = changetype<Edge | null>(item<usize>(parent.edges, bucketOf(text, length)));
  setItem<usize>(parent.edges, bucketOf(text, length), changetype<usize>(edge));
}

export function addKeyTarget(node: KeyNode, column: usize, rank: u32, takesObjects: bool): void {
  if (takesObjects) node.wantsObjects = true;
  const target = changetype<Target>(allocate(offsetof<Target>()));
  target.column = column;
  target.rankBits = rank << RANK_SHIFT;
  target.next = node.targets;
  node.targets = target;
}
