// Programs in which the first guess for a type is wrong, or nothing but a hint says what is meant. Each is cut down from an erased library.

import { expect, test } from "vitest";
import { outputsOf, rewritten, run } from "../engine/run.ts";

const typed = (code) => rewritten("Main.jav", `import java.util.*;\n${code}\n`);

test("a class that implements a method itself leaves the inherited namesake alone", () => {
  const output = typed(`interface Titled { String header(String title); }
    class Page { header(level) { return "h" + (level + 1); } top() { return header(1); } }
    class Index extends Page implements Titled { @Override public String header(String title) { return title + header(2); } }`);
  expect(output).toContain("header(int level)");
});

test("a receiver that was guessed from its method gives way when an argument does not fit", () => {
  const output = typed(`interface NameAction { void apply(String name, String other); }
    interface SizeAction { void apply(String name, Integer size); }
    class Main {
      iterate(action, Map<String, Integer> sizes) { var size = sizes.get("a"); action.apply("a", size); }
      show(name, size) { System.out.println(name + size); }
      run() { iterate(this::show, Map.of()); }
    }`);
  expect(output).toContain("iterate(SizeAction action");
});

test("a local that is cast to other arguments has a wildcard", () => {
  const output = typed(
    `class Main { @SuppressWarnings("unchecked") names(Object[] array) { var list = Arrays.asList(array); return (List<String>) list; } }`,
  );
  expect(output).toContain("List<?> list");
});

test("a value that goes into two unrelated collections takes the type of the one that is relied on", () => {
  const output = typed(`public class Main {
      private final seen = new HashSet<>();
      private final sizes = new HashMap<>();
      Main() { seen.add(1); sizes.put("a", 1); }
      public note(key) { seen.add(key); sizes.put(key, 2); }
      public List<String> keys() { return new ArrayList<>(sizes.keySet()); }
    }`);
  expect(output).toContain("void note(String key)");
  expect(output).toContain("Set<Object> seen");
});

test("an array's element is what its clone is cast to", () => {
  const output = typed(`class Item { public clone() { return new Item(); } }
    public class Main { public copyOfFirst(items) { return (Item) items[0].clone(); } }`);
  expect(output).toContain("copyOfFirst(Item[] items)");
});

test("the only argument of a varargs call is the whole array if its length is read", () => {
  const output = typed(`public class Main {
      static order() { return Comparator.<String>naturalOrder(); }
      public static best(all) { return all.length == 0 ? "" : Collections.max(Arrays.asList(all), order()); }
    }`);
  expect(output).toContain("best(String[] all)");
});

test("a parameter whose class is only tested does not get its class's type parameter", () => {
  const output = typed(`abstract class Factory<T> {
      make(value) { if (value instanceof Object[] array) return from(array); throw new Error(value.getClass().getName()); }
      abstract T from(Object[] values);
    }
    class Names extends Factory<String> { String from(Object[] values) { return "a"; } }
    class Main { use(Factory<String> names, Factory<Integer> sizes) { names.make("a"); sizes.make(1); } }`);
  expect(output).toContain("T make(Object value)");
});

test("a class literal says what is meant of a result that may be anything", () => {
  const output = typed(`class Label { String value() { return "a"; } }
    class Remark { String value() { return "b"; } }
    class Main {
      Map<Class<?>, Object> parts = new HashMap<>();
      @SuppressWarnings("unchecked") <T> T find(Class<?> key) { return (T) parts.get(key); }
      remark() { var found = find(Remark.class); return found.value(); }
    }`);
  expect(output).toContain("Remark found");
});

test("a `Class` that is compared with one outside its bound has none", () => {
  const output = typed(`class Main {
      static carrier(int size) { if (size == 4) return int.class; return long.class; }
      private static width(type) { return type == char.class ? 2 : 4; }
      static use() { return width(carrier(4)); }
    }`);
  expect(output).toContain("width(Class<?> type)");
});

test("a guess gives way to a class that it can be compared with", () => {
  const output = typed(`class Marker { static final NONE = new Marker(); }
    class Main {
      private selected;
      value(String text) { if (selected == Marker.NONE) return selected; return text; }
    }`);
  expect(output).toContain("Marker selected");
});

test("a value that goes into a map of a marker interface has that interface", () => {
  const output = typed(`public class Main {
      private final attributes;
      private Main(Map<String, java.io.Serializable> attributes) { this.attributes = Collections.unmodifiableMap(attributes); }
      public with(name, value) { var more = new HashMap<>(attributes); more.put(name, value); return more.size(); }
      public copy() { return new Main(attributes); }
    }`);
  expect(output).toMatch(/with\(String name, (java.io.)?Serializable value\)/);
});

test("a value that is cast to a type variable is a reference, and an array stays one", () => {
  const output = typed(`class Main {
      @SuppressWarnings("unchecked") static <T> T flag(String text) { var empty = text.isEmpty(); return (T) empty; }
      @SuppressWarnings("unchecked") static <T> T words() { var all = new String[1]; all[0] = "a"; return (T) all; }
    }`);
  expect(output).toContain("Boolean empty");
  expect(output).toContain("String[] all");
});

test("an overriding method keeps the box of the overridden one, though it compares it", () => {
  const output = typed(`class Main {
      static final java.util.function.UnaryOperator<Boolean> SURE = new java.util.function.UnaryOperator<>() {
        @Override public apply(given) { return given == Boolean.TRUE; }
      };
    }`);
  expect(output).toContain("Boolean apply(Boolean given)");
});

test("each overriding method in a chain of calls gets the narrower result that the last call needs", () => {
  const output = typed(`class Base { Base add(int x) { return this; } Base put(String s) { return this; } }
    class Own extends Base { add(x) { return this; } put(s) { return this; } size() { return 1; } }
    class Main { use() { return new Own().add(1).put("a").add(2).size(); } }`);
  expect(output).toContain("Own add(int x)");
  expect(output).toContain("Own put(String s)");
});

test("the subclasses of a class that was a wrong guess are not tried in turn", () => {
  const subclasses = Array.from({ length: 30 }, (_, i) => `class Parser${i} extends Parser {}`);
  const result = run({
    "text/Pattern.java": `package text;
      public class Pattern { public Pattern many() { return this; } public String scan() { return "a"; } }`,
    "Main.jav": `import text.Pattern;
      class Parser { Parser many() { return this; } }
      ${subclasses.join("\n")}
      public class Main { public static repeat(given) { return given.many().scan(); } }`,
  });
  expect(Object.values(outputsOf(result)).join("")).toContain("String repeat(Pattern given)");
});

test("a move that ends only one of two errors makes room for another", () => {
  const code = `import java.util.*;
    abstract class Handler<T> { abstract String name(); }
    class Settings {
      private sorter = BY_NAME;
      public withSorter(other) { this.sorter = other; return this; }
      getSorter() { return sorter; }
      static final BY_NAME = new Comparator<Handler>() { public int compare(Handler a, Handler b) { return 0; } };
    }
    class Main {
      private final options = new ArrayList<Handler>();
      sort(Settings settings) { if (settings.getSorter() != null) Collections.sort(options, settings.getSorter()); }
    }`;
  expect(rewritten("Main.jav", code, { codemods: ["missing-types"] })).toContain(
    "withSorter(Comparator<Handler> other)",
  );
});
