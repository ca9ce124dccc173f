// The sorts of thing that hold a program's values, such as a list, a map entry or a class of the program's own.

interface SortInfo {
  /** Its raw type. */
  readonly type: string;
  /** The other sorts whose parts apply to it. */
  readonly is?: readonly string[];
  /** Puts the value `$v` in at position `$i`. */
  readonly fill?: string;
}

const ADD = "$x.add($v);";
const PUT = '$x.put("k$i", $v);';

export const SORTS = {
  Collection: { type: "Collection", fill: ADD },
  List: { type: "List", is: ["Collection"], fill: ADD },
  Vector: { type: "Vector", is: ["List", "Collection"], fill: "$x.addElement($v);" },
  Set: { type: "Set", is: ["Collection"], fill: ADD },
  SortedSet: { type: "NavigableSet", is: ["Set", "Collection"], fill: ADD },
  Deque: { type: "Deque", is: ["Collection"], fill: ADD },
  Blocking: { type: "BlockingQueue", is: ["Collection"], fill: ADD },
  /** The values of the map are what is mixed. */
  Map: { type: "Map", fill: PUT },
  SortedMap: { type: "NavigableMap", is: ["Map"], fill: PUT },
  Hashtable: { type: "Hashtable", is: ["Map"], fill: PUT },
  /** The keys are. */
  Keys: { type: "Map", fill: '$x.put($v, "v");' },
  Entry: { type: "Map.Entry", fill: "$x.setValue($v);" },
  Iterator: { type: "Iterator" },
  ListIterator: { type: "ListIterator" },
  Enumeration: { type: "Enumeration" },
  Stream: { type: "Stream" },
  Array: { type: "Object[]", fill: "$x[$i] = $v;" },
  Atomic: { type: "AtomicReference", is: ["Slot"], fill: "$x.set($v);" },
  Local: { type: "ThreadLocal", is: ["Slot"], fill: "$x.set($v);" },
  /** The program's own generic class, used raw. */
  Cell: { type: "Cell", is: ["Own", "Indexed"], fill: "$x.put($v);" },
  /** Its own class from before generics, which `parameterize` may give a parameter. */
  Box: { type: "Box", is: ["Own", "Indexed"], fill: "$x.put($v);" },
  /** Its own subclasses of a raw list and a raw map. */
  Names: { type: "Names", is: ["Own", "List", "Collection"], fill: ADD },
  Table: { type: "Table", is: ["Own", "Map"], fill: PUT },
} as const satisfies Record<string, SortInfo>;

export type Sort = keyof typeof SORTS;

/** Templates by name, under the sort that they apply to. A name may end in ` > SORT`, and in ` (21)` for its release. */
export type Parts = Partial<Record<Sort | "Any" | "Own" | "Indexed" | "Slot", Readonly<Record<string, string>>>>;

export interface Part {
  readonly template: string;
  /** The sort of the value that it goes on with. */
  readonly sort: Sort;
}

export function infoOf(sort: Sort): SortInfo {
  return SORTS[sort];
}

/** The parts that apply to a sort, its own first. */
export function partsFor(parts: Parts, sort: Sort, release: number): Record<string, Part> {
  const groups = [sort, ...(infoOf(sort).is ?? []), "Any"] as (keyof Parts)[];
  const found = groups.flatMap((group) =>
    Object.entries(parts[group] ?? {}).flatMap(([label, template]) => {
      const [, name, target = sort, since = "0"] = /^(\S+)(?: > (\w+))?(?: \((\d+)\))?$/.exec(label)!;
      return Number(since) > release ? [] : [[name, { template, sort: target as Sort }] as const];
    }),
  );
  return Object.fromEntries(found);
}

/** Compares two values by the first letters of their texts. An array's whole text has its address, which varies by chance. */
export function textOrder(p: string, q: string): string {
  return `${p}.toString().charAt(0) - ${q}.toString().charAt(0)`;
}
