// Ways to put the value `$v` into a container `$x`, or to show it to code that the container holds.

import { type Parts, textOrder } from "./sorts.ts";

export const WRITES: Parts = {
  List: {
    set: "$x.set(1, $v);",
    insert: "$x.add(0, $v);",
    "add-first (21)": "$x.addFirst($v);",
    "replace-all": "$x.replaceAll(p# -> $v);",
    fill: "Collections.fill($x, $v);",
    "replace-equal": "Collections.replaceAll($x, $b, $v);",
    "copy-into": "Collections.copy($x, Collections.singletonList($v));",
    "search-for": `System.out.println(Collections.binarySearch($x, $v, (p#, q#) -> ${textOrder("p#", "q#")}));`,
    "remove-equal": "$x.remove($v);",
  },
  Collection: {
    add: "$x.add($v);",
    "add-as-object": "Object o# = $v; $x.add(o#);",
    "add-result": "$x.add(m#()); || $P static Object m#() { return $v; }",
    "add-either": "$x.add(Main.class == null ? $a : $v);",
    "add-all-of-list": "List s# = new ArrayList(); s#.add($v); $x.addAll(s#);",
    "add-all-of-array": "$x.addAll(Arrays.asList(new Object[] {$v}));",
    "add-all-varargs": "Collections.addAll($x, $a, $v);",
    "add-by-bound-reference": "Consumer c# = $x::add; c#.accept($v);",
    "add-by-unbound-reference": "BiConsumer<Collection, Object> c# = Collection::add; c#.accept($x, $v);",
    "add-by-generic-method": "m#($x, $v); || static <E> void m#(Collection<E> to, E e) { to.add(e); }",
    "add-by-legacy-method": "m#($x, $v); || $P static void m#(Collection to, Object o) { to.add(o); }",
    "add-by-unchecked-cast":
      'm#($x); || @SuppressWarnings("unchecked") static <E> void m#(Collection<E> to) { to.add((E) (Object) $v); }',
    "add-by-cast-of-wildcard":
      'm#($x); || @SuppressWarnings("unchecked") static void m#(Collection<?> to) { ((Collection<Object>) to).add($v); }',
    "add-unchecked-result":
      '$x.add(m#()); || @SuppressWarnings("unchecked") static <E> E m#() { return (E) (Object) $v; }',
    "add-by-reflection":
      'try { Collection.class.getMethod("add", Object.class).invoke($x, $v); } catch (ReflectiveOperationException e#) { throw new Error(e#); }',
    "add-by-collector": "Collection c# = $x; Stream.of($v).collect(Collectors.toCollection(() -> c#));",
    "add-by-drain": "BlockingQueue s# = new LinkedBlockingQueue(); s#.add($v); s#.drainTo($x);",
    "look-for": "System.out.println($x.contains($v));",
  },
  Vector: {
    "set-element": "$x.setElementAt($v, 1);",
    "set-by-table":
      "javax.swing.table.DefaultTableModel t# = new javax.swing.table.DefaultTableModel(0, 2); t#.addRow($x); t#.setValueAt($v, 0, 1);",
    "add-by-combo-box": "new javax.swing.DefaultComboBoxModel($x).addElement($v);",
  },
  SortedSet: { "add-sorted": "$x.add($v);", ceiling: "System.out.println($x.ceiling($v));" },
  Deque: { push: "$x.push($v);", offer: "$x.offerLast($v);" },
  Map: {
    put: '$x.put("k1", $v);',
    "put-if-absent": '$x.putIfAbsent("k2", $v);',
    replace: '$x.replace("k1", $v);',
    compute: '$x.compute("k1", (k#, p#) -> $v);',
    "compute-if-absent": '$x.computeIfAbsent("k2", k# -> $v);',
    merge: '$x.merge("k1", $a, (p#, q#) -> $v);',
    "replace-values": "$x.replaceAll((k#, p#) -> $v);",
    "put-all-of-map": '$x.putAll(Collections.singletonMap("k2", $v));',
    "put-all-of-properties": 'Properties s# = new Properties(); s#.put("k2", $v); $x.putAll(s#);',
    "get-or-default": 'System.out.println($x.getOrDefault("none", $v).toString());',
  },
  Keys: {
    "put-key": '$x.put($v, "v");',
    "get-key": "System.out.println($x.get($v));",
    "remove-key": "$x.remove($v);",
    "key-set-contains": "System.out.println($x.keySet().contains($v));",
    "key-set-remove-all": "$x.keySet().removeAll(Collections.singleton($v));",
    "equal-maps": 'System.out.println(Map.of($v, "v", $a, "v").equals($x));',
    "set-from-map": "$x.clear(); Collections.newSetFromMap($x).add($v);",
  },
  Entry: { "set-value": "$x.setValue($v);" },
  ListIterator: { "iterator-add": "$x.add($v);", "iterator-set": "ListIterator i# = $x; i#.next(); i#.set($v);" },
  Array: { store: "$x[1] = $v;", "fill-array": "Arrays.fill($x, $v);", "store-by-reflection": "Array.set($x, 1, $v);" },
  Slot: { "set-slot": "$x.set($v);" },
  Atomic: { "get-and-set": "$x.getAndSet($v);", update: "$x.updateAndGet(p# -> $v);" },
  Indexed: {
    "own-put": "$x.put($v);",
    "own-put-by-reference": "Consumer c# = $x::put; c#.accept($v);",
    "own-put-by-static": "m#($x, $v); || $P static void m#($T to, Object o) { to.put(o); }",
    "own-put-from-other":
      "$T s# = new $T(); s#.put($v); $x.m#(s#); ||  || $P void m#($T from) { (($T) this).put(from.get(0)); }",
    "own-put-inside": "$x.m#(); ||  || $P void m#() { (($T) this).put($v); }",
  },
  Box: { "box-put": "$x.put($v);", "box-puts-itself": "$x.m#(); ||  || $P void m#() { put($v); }" },
  Names: {
    "names-set": "$x.set(1, $v);",
    "add-inherited": "$x.m#(); ||  || $P void m#() { add($v); }",
    "add-by-super": "$x.m#($v); ||  || $P void m#(Object o) { super.add(o); }",
  },
  Table: { "table-put": '$x.put("k1", $v);', "put-inherited": '$x.m#(); ||  || $P void m#() { put("k1", $v); }' },
};
