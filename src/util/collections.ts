// Small helpers for maps, sets and arrays.

/** Adds a value to the list that a map has for a key. */
export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list === undefined) map.set(key, [value]);
  else list.push(value);
}

/** The items by key, both in the order in which they come. */
export function groupBy<K, V>(items: Iterable<V>, keyOf: (item: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

export function distinct<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** Puts something back as it was. */
export type Undo = () => void;

/** Undoes several changes, the last one first. */
export function undoAll(undos: readonly Undo[]): Undo {
  return () => undos.toReversed().forEach((undo) => undo());
}

/** Returns a function that puts the present contents of the collections back. It may be called many times. */
export function saved(...collections: (Map<unknown, unknown> | Set<unknown> | unknown[])[]): Undo {
  return undoAll(
    collections.map((collection): Undo => {
      const items = [...collection];
      return () => {
        if (Array.isArray(collection)) collection.length = 0;
        else collection.clear();
        for (const item of items) {
          if (collection instanceof Map) collection.set(...(item as [unknown, unknown]));
          else if (collection instanceof Set) collection.add(item);
          else collection.push(item);
        }
      };
    }),
  );
}

/** Adds an item to a set, and returns a function that takes it out again if it was not there before. */
export function added<T>(set: Set<T>, item: T): Undo {
  const wasThere = set.has(item);
  set.add(item);
  return () => void (wasThere || set.delete(item));
}

/** The value that a map has for a key. It is made and stored if there is none. */
export function cached<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** How many items pass a test, where all those that do come first. It takes logarithmic time. */
export function countWhile<T>(items: readonly T[], test: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The start, and all that `next` leads to from there. */
export function reach<T>(start: readonly T[], next: (item: T) => Iterable<T>): Set<T> {
  const reached = new Set(start);
  for (const item of reached) for (const other of next(item)) reached.add(other);
  return reached;
}
