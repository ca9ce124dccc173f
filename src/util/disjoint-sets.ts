/** Union-find. */
export class DisjointSets<T> {
  private readonly parents = new Map<T, T>();

  /** The same item for all those of one set. */
  find(start: T): T {
    let root = start;
    for (let parent = this.parents.get(root); parent !== undefined; parent = this.parents.get(root)) root = parent;
    for (let item = start; item !== root;) {
      const parent = this.parents.get(item)!;
      this.parents.set(item, root);
      item = parent;
    }
    return root;
  }

  union(a: T, b: T): void {
    const [first, second] = [this.find(a), this.find(b)];
    if (first !== second) this.parents.set(second, first);
  }
}
