// Steps from a container `$x` to another that gives out the same values, and is only read.

import type { Parts } from "./sorts.ts";

const serialized = (value: string, then: string): string =>
  `try { ByteArrayOutputStream b# = new ByteArrayOutputStream(); new ObjectOutputStream(b#).writeObject(${value}); ` +
  `ObjectInputStream i# = new ObjectInputStream(new ByteArrayInputStream(b#.toByteArray())); ${then} } catch (IOException | ClassNotFoundException e#) { throw new Error(e#); }`;

export const COPIES: Parts = {
  Any: {
    deserialized: serialized("$x", "$T a# = ($T) i#.readObject(); @{a#}"),
    "deserialized-field": `${serialized("new H#($x)", "@{((H#) i#.readObject()).f}")} || static class H# implements Serializable { $P $T f; H#($T f) { this.f = f; } }`,
  },
  Collection: {
    "copy > List": "@{new ArrayList($x)}",
    "add-all > List": "List a# = new LinkedList(); a#.add($a); a#.addAll($x); @{a#}",
    "copy-by-loop > List":
      "List a# = new ArrayList(); a#.add($a); for (Iterator i# = $x.iterator(); i#.hasNext();) a#.add(i#.next()); @{a#}",
    "copy-by-reference > List": "List a# = new ArrayList(); a#.add($a); $x.forEach(a#::add); @{a#}",
    "copy-by-method > List":
      "@{m#($x)} || $P static List m#(Collection from) { List to = new ArrayList(); for (Object o : from) to.add(o); return to; }",
    "copy-through-array > List": "List a# = new ArrayList(); a#.add($a); Collections.addAll(a#, $x.toArray()); @{a#}",
    "copy-of > List": "@{List.copyOf($x)}",
    "unmodifiable > Collection": "@{Collections.unmodifiableCollection($x)}",
    "to-array > Array": "@{$x.toArray()}",
    "to-object-array > Array": "@{$x.toArray(new Object[0])}",
    "iterator > Iterator": "Iterator a# = $x.iterator(); @{a#}",
    "enumeration > Enumeration": "Enumeration a# = Collections.enumeration($x); @{a#}",
    "stream > Stream": "@{$x.stream()}",
    "own-iterator > Iterator":
      "Iterator a# = new I#($x.iterator()); @{a#} || $P static class I# implements Iterator { private final Iterator from; I#(Iterator from) { this.from = from; } public boolean hasNext() { return from.hasNext(); } public Object next() { return from.next(); } }",
    "spread > Iterator":
      "Iterator a# = m#($x); @{a#} || $P static Iterator m#(Object o) { if (o instanceof Collection) return ((Collection) o).iterator(); return Collections.singletonList(o).iterator(); }",
    "first-of-one-or-many > List":
      "List a# = new ArrayList(); a#.add(m#($x)); @{a#} || $P static Object m#(Object o) { return o instanceof Collection ? ((Collection) o).iterator().next() : o; }",
  },
  Vector: {
    "vector-clone > Vector": "@{((Vector) $x.clone())}",
    "elements > Enumeration": "Enumeration a# = $x.elements(); @{a#}",
  },
  Deque: { "descending-iterator > Iterator": "Iterator a# = $x.descendingIterator(); @{a#}" },
  Blocking: { "drained > List": "List a# = new ArrayList(); a#.add($a); $x.drainTo(a#); @{a#}" },
  Map: {
    "values > Collection": "@{$x.values()}",
    "map-copy > Map": "@{new TreeMap($x)}",
    "put-all > Map": 'Map a# = new TreeMap(); a#.put("a", $a); a#.putAll($x); @{a#}',
    "inverted > Keys": "Map a# = new LinkedHashMap(); $x.forEach((k#, w#) -> a#.put(w#, k#)); @{a#}",
  },
  Hashtable: { "table-elements > Enumeration": "Enumeration a# = $x.elements(); @{a#}" },
  Keys: { "key-set > Set": "@{$x.keySet()}" },
  Enumeration: {
    "listed > List": "List a# = Collections.list($x); @{a#}",
    "as-iterator > Iterator": "Iterator a# = $x.asIterator(); @{a#}",
  },
  Stream: {
    filtered: "@{$x.filter(p# -> p# != null)}",
    mapped: "@{$x.map(p# -> p#)}",
    "stream-to-list > List": "List a# = (List) $x.collect(Collectors.toList()); @{a#}",
  },
  Array: { "array-copy-of": "@{Arrays.copyOf($x, 2)}", "array-stream > Stream": "@{Arrays.stream($x)}" },
  Indexed: {
    "own-to-list > List":
      "@{$x.m#()} ||  || $P List m#() { List all = new ArrayList(); for (int i = 0; i < size(); i++) all.add(get(i)); return all; }",
    "own-to-array > Array":
      "@{$x.m#()} ||  || $P Object[] m#() { Object[] all = new Object[size()]; for (int i = 0; i < all.length; i++) all[i] = get(i); return all; }",
    "own-copy": "@{$x.m#()} ||  || $P $T m#() { $T to = new $T(); to.put(get(size() - 1)); return to; }",
  },
};
