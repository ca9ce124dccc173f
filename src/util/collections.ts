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

/** Gives a function that puts the present contents of the collections back. It may be called many times. */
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

/** Adds an item to a set, and gives a function that takes it out again if it was not there before. */
export function added<T>(set: Set<T>, item: T): Undo {
  const wasThere = set.has(item);
  set.add(item);
  return () => void (wasThere || set.delete(item));
}
