/**
 * The strongly connected components of a graph, each after all those that it leads to (Tarjan's algorithm). It keeps
 * its own stack, as a path may be thousands of nodes long.
 */
export function stronglyConnected<T>(nodes: Iterable<T>, next: (node: T) => Iterable<T>): T[][] {
  const components: T[][] = [];
  /** A node's place in `open`, or Infinity once it is in a component. */
  const places = new Map<T, number>();
  const open: T[] = [];
  const path: { readonly place: number; lowest: number; readonly rest: Iterator<T> }[] = [];
  const enter = (node: T): void => {
    places.set(node, open.length);
    path.push({ place: open.length, lowest: open.length, rest: next(node)[Symbol.iterator]() });
    open.push(node);
  };
  for (const start of nodes) {
    if (!places.has(start)) enter(start);
    for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
      const step = top.rest.next();
      if (!step.done) {
        if (places.has(step.value)) top.lowest = Math.min(top.lowest, places.get(step.value)!);
        else enter(step.value);
        continue;
      }
      path.pop();
      if (top.lowest < top.place) path[path.length - 1].lowest = Math.min(path[path.length - 1].lowest, top.lowest);
      else {
        components.push(open.splice(top.place));
        for (const node of components[components.length - 1]) places.set(node, Infinity);
      }
    }
  }
  return components;
}
