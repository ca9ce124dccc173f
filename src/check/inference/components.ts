// The strongly connected components of a graph, by Tarjan's method.

/** Visits the components that the roots reach, each after all those that it has edges to. */
export function forEachComponent<Node>(
  roots: Iterable<Node>,
  edgesOf: (node: Node) => Iterable<Node>,
  visit: (component: Node[]) => void,
): void {
  const stack: Node[] = [];
  /** A node's position on the stack, or infinity once its component is done. */
  const positions = new Map<Node, number>();
  const explore = (node: Node): number => {
    const position = stack.push(node) - 1;
    positions.set(node, position);
    let lowest = position;
    for (const next of edgesOf(node)) lowest = Math.min(lowest, positions.get(next) ?? explore(next));
    if (lowest < position) return lowest;
    const component = stack.splice(position);
    for (const member of component) positions.set(member, Infinity);
    visit(component);
    return Infinity;
  };
  for (const root of roots) if (!positions.has(root)) explore(root);
}
