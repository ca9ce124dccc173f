import type { Span } from "../source/source-file.ts";
import type { Node } from "./tree.ts";
import { forEachChild } from "./walk.ts";

/** The nodes that hold a span, from the innermost out to `root`. */
export function nodesAround(root: Node, span: Span): Node[] {
  const nodes: Node[] = [];
  for (let node: Node | undefined = root; node !== undefined; node = childAround(node, span)) nodes.push(node);
  return nodes.reverse();
}

/** The nodes above a node, the nearest first. */
export function ancestorsOf(root: Node, node: Node): Node[] {
  const around = nodesAround(root, node);
  return around.slice(around.indexOf(node) + 1);
}

function childAround(node: Node, span: Span): Node | undefined {
  const holds = (child: Node): boolean => child.start <= span.start && span.end <= child.end;
  // Members are in source order, and a class may have thousands.
  if (node.kind === "class" && node.members.length > 0 && span.start >= node.members[0].start) {
    let low = 0;
    for (let high = node.members.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (node.members[middle].start <= span.start) low = middle;
      else high = middle - 1;
    }
    return holds(node.members[low]) ? node.members[low] : undefined;
  }
  let found: Node | undefined;
  forEachChild(node, (child) => {
    if (holds(child)) found ??= child;
  });
  return found;
}
