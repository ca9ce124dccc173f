import { describe, expect, test } from "vitest";
import type { Options } from "../../src/index.ts";
import { compileAndRun } from "../engine/javac.ts";
import { lines, outputsOf, reasonsOf, rewritten, run } from "../engine/run.ts";
import { hasJavac } from "../support/java.ts";

const FOUND: Options = { codemods: ["raw-types", "parameterize"] };

interface Case {
  readonly name: string;
  readonly classes: string;
  readonly main: string;
  readonly options?: Options;
  readonly expected: readonly string[];
}

const CASES: readonly Case[] = [
  {
    name: "a stack on an array casts on the way out",
    classes: `class Pile { private Object[] items = new Object[4]; private int n;
      void push(Object o) { items[n++] = o; } Object pop() { return items[--n]; } }`,
    main: `Pile p = new Pile(); p.push("a"); System.out.println(p.pop());`,
    expected: ["class Pile<T>", "T pop() { return (T) items[--n]; }", "Pile<String> p"],
  },
  {
    name: "a class that hands out things of its own gains no parameter",
    classes: `class Pile { private Object[] items = new Object[4]; private int n;
      void push(Object o) { items[n++] = o; } void mark() { items[n++] = 7; } Object pop() { return items[--n]; } }`,
    main: `Pile p = new Pile(); p.push("a"); p.mark(); System.out.println(p.pop());`,
    expected: ["class Pile {", "Pile p"],
  },
  {
    name: "a named class takes its private node class along",
    classes: `class Chain { private static class Node { Object item; Node next; } private Node head;
      void add(Object o) { Node n = new Node(); n.item = o; n.next = head; head = n; } Object first() { return head.item; } }`,
    main: `Chain c = new Chain(); c.add("a"); System.out.println(((String) c.first()).length());`,
    options: { codemods: ["parameterize"], classes: ["Chain"] },
    expected: ["class Node<T> { T item; Node<T> next; }", "Chain<String> c", "c.first().length()"],
  },
  {
    name: "an inner class is named through the raw outer one in a new array and in static code",
    classes: `class Table { class Slot { Object item; } private Slot[] slots = new Slot[1];
      void set(Object o) { slots[0] = new Slot(); slots[0].item = o; } Object get() { return slots[0].item; }
      static boolean isFree(Slot slot) { return slot == null; } }`,
    main: `Table t = new Table(); t.set("a"); System.out.println((String) t.get());`,
    expected: ["class Table<T>", "new Table.Slot[1]", "isFree(Table<?>.Slot slot)"],
  },
  {
    name: "a class that makes another of its kind may swap the arguments",
    classes: `class Pair { final Object a; final Object b; Pair(Object a, Object b) { this.a = a; this.b = b; }
      Pair swap() { return new Pair(b, a); } static Pair of(Object x, Object y) { return new Pair(x, y); } }`,
    main: `Pair p = Pair.of("a", 1); System.out.println((String) p.swap().b);`,
    expected: ["Pair<U, T> swap()", "static <T, U> Pair<T, U> of(T x, U y)", "Pair<String, Integer> p"],
  },
  {
    name: "a collection passes its parameter on, and overrides toArray generically",
    classes: `class Bag extends AbstractCollection { private final List items = new ArrayList();
      public boolean add(Object o) { return items.add(o); } public Iterator iterator() { return items.iterator(); }
      public int size() { return items.size(); } public Object[] toArray(Object[] a) { return items.toArray(a); } }
      class Names extends Bag { String first() { return (String) iterator().next(); } }`,
    main: `Names n = new Names(); n.add("a"); System.out.println(n.first());`,
    expected: [
      "class Bag<E> extends AbstractCollection<E>",
      "<T> T[] toArray(T[] a)",
      "class Names extends Bag<String>",
    ],
  },
  {
    name: "one view class for keys and values does not run the two together",
    classes: `class One extends AbstractMap { Object key; Object value;
      public Object put(Object k, Object v) { key = k; value = v; return null; }
      public Object get(Object k) { return value; }
      public Set entrySet() { return Collections.singleton((Map.Entry) new SimpleEntry(key, value)); }
      public Set keySet() { return new View(true); } public Collection values() { return new View(false); }
      class View extends AbstractSet { final boolean keys; View(boolean keys) { this.keys = keys; }
        public int size() { return 1; } public Iterator iterator() { return Arrays.asList(new Object[] {keys ? key : value}).iterator(); } } }`,
    main: `One m = new One(); m.put("a", 1); System.out.println(m.keySet() + " " + m.values());`,
    expected: ["class One<K, V> extends AbstractMap<K, V>", "public V put(K k, V v)"],
  },
];

function programOf({ classes, main }: Case): string {
  return lines(
    "import java.util.*;",
    classes,
    `public class Main { public static void main(String[] args) { ${main} } }`,
  );
}

function outputOf(each: Case): string {
  return rewritten("Main.java", programOf(each), each.options ?? FOUND);
}

describe("parameterize", () => {
  test.each(CASES)("$name", (each) => {
    const output = outputOf(each);
    for (const part of each.expected) expect(output).toContain(part);
  });

  test.skipIf(!hasJavac)("each program prints the same afterwards", () => {
    const results = (textOf: (each: Case) => string) =>
      compileAndRun(CASES.map((each) => ({ "Main.java": textOf(each) }))).map(({ errors, stdout }) => ({
        errors,
        stdout,
      }));
    const before = results(programOf);
    expect(before.flatMap(({ errors }) => errors)).toEqual([]);
    expect(results(outputOf)).toEqual(before);
  });

  test("a class that holds an attachment among much else is no container", () => {
    const text = `class Option { String name; String help; String value; private Object tag;
      void setTag(Object tag) { this.tag = tag; } Object getTag() { return tag; } }`;
    expect(rewritten("Option.java", text, FOUND)).toBe(text);
  });

  test("a class stays as it is if a file outside the run would lose a member's type through its raw name", () => {
    const sources = {
      "Pile.java": `class Pile { private Object[] items = new Object[1]; java.util.List<String> log;
      void push(Object o) { items[0] = o; } Object pop() { return items[0]; } }`,
    };
    const context = { "User.java": "class User { int first(Pile pile) { return pile.log.get(0).length(); } }" };
    expect(outputsOf(run(sources, { codemods: ["parameterize"], classes: ["Pile"] }, context))).toEqual(sources);
  });

  test("the advice names the class that lacks the parameter, also for a site in an anonymous class", () => {
    const sources = {
      "Bags.java": `import java.util.*;
        class Bags { static class Bag extends AbstractCollection { private final List all = new ArrayList();
          public boolean add(Object o) { return all.add(o); } public int size() { return all.size(); }
          public Iterator iterator() { return new Iterator() { private final Iterator inner = all.iterator();
            public boolean hasNext() { return inner.hasNext(); } public Object next() { return inner.next(); } }; } } }`,
    };
    const advice = run(sources).skipped.flatMap(({ reason, next }) => (reason === "needs-type-parameter" ? next : []));
    expect(new Set(advice)).toEqual(new Set(["--codemod parameterize --class Bags.Bag"]));
    expect(outputsOf(run(sources, { codemods: ["parameterize"], classes: ["Bags.Bag"] }))["Bags.java"]).toContain(
      "Bag<E>",
    );
  });

  test("a named class that gains nothing says so", () => {
    const result = run(
      { "Lock.java": "class Lock { private final Object monitor = new Object(); }" },
      { codemods: ["parameterize"], classes: ["Lock"] },
    );
    expect(reasonsOf(result)).toEqual(["1 no-evidence"]);
  });
});
