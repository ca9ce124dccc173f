// Untyped programs do what their readers would think, and their mistakes are named as what they are.

import { describe, expect, test } from "vitest";
import { positionAt } from "../../src/index.ts";
import { compileAndRun } from "../engine/javac.ts";
import { errorsOf, outputsOf, run } from "../engine/run.ts";
import { hasJavac } from "../support/java.ts";

/** The members are on line 3, and the statements of `main` on line 4. */
function program(members: string, main: string): string {
  return `import java.util.*;\npublic class Main {\n${members}\npublic static main(args) { ${main} }\n}\n`;
}

/** The members, the statements of `main`, what the output has, and what it prints. */
const MENDED: Readonly<Record<string, readonly [string, string, string, string]>> = {
  "a box that a fraction is added to": [
    `static stock = new HashMap(); static plus(k) { var n = stock.get(k); n += 0.5; return n; }`,
    `stock.put("a", 1); System.out.print(plus("a"));`,
    "double n",
    "1.5",
  ],
  "a sum that is stored in an array beside a literal": [
    `static total(xs) { var out = new double[2]; out[0] = 0; var sum = 0; for (var x : xs) sum += x; out[1] = sum; return out[1]; }`,
    `System.out.print(total(new double[] {0.5, 0.25}));`,
    "double sum",
    "0.75",
  ],
  "an index that moves by a long": [
    `static at(text) { var i = 0; i += 1L; return text.charAt(i); }`,
    `System.out.print(at("ab"));`,
    "i += (int) 1L",
    "b",
  ],
  "two elements that are compared": [
    `static xs = new ArrayList();`,
    `xs.add(500); xs.add(500); System.out.print(xs.get(0) == xs.get(1));`,
    "(int) xs.get(0) ==",
    "true",
  ],
  "numbers and strings that one method compares": [
    `static same(a, b) { return a == b; }`,
    `System.out.print(same(500, 500) + " " + same("a", "a"));`,
    "same(int a, int b)",
    "true true",
  ],
  "an index that comes in a box": [
    ``,
    `var names = new ArrayList<>(List.of("a", "b")); for (var i : List.of(0)) names.remove(i); System.out.print(names);`,
    "for (int i",
    "[b]",
  ],
  "an index that a lambda gets": [
    ``,
    `var names = new ArrayList<>(List.of("a", "b")); List.of(0).forEach(i -> names.remove(i)); System.out.print(names);`,
    "remove((int) i)",
    "[b]",
  ],
  "a box that would mean another overload": [
    `static show(int n) { return "int"; } static show(Object o) { return "any"; } static via(x) { return show(x); }`,
    `System.out.print(via(List.of(1).get(0)));`,
    "via(int x)",
    "int",
  ],
  "functions that return different numbers": [
    `static map(xs, f) { var out = new ArrayList(); for (var x : xs) out.add(f.apply(x)); return out; }`,
    `System.out.print(map(List.of(1), n -> n * 2).get(0) + 1 + " " + map(List.of(1), n -> n * 0.5));`,
    "<T> List<T> map(",
    "3 [0.5]",
  ],
  "different numbers that a method puts into lists": [
    `static pair(x) { return List.of(x, x); }`,
    `System.out.print(pair(1) + " " + pair(0.5));`,
    "<T> List<T> pair(T x)",
    "[1, 1] [0.5, 0.5]",
  ],
  "an instance whose number is divided": [
    `record Cell(value) {}`,
    `var a = new Cell(7); var b = new Cell(2.5); System.out.print(a.value() / 2 < b.value() + 1);`,
    "record Cell<T>",
    "true",
  ],
  "lists of different numbers that one method measures": [
    `record Cons(head, tail) {} static size(xs) { return xs == null ? 0 : 1 + size(xs.tail()); }`,
    `var a = new Cons(7, new Cons(8, null)); var b = new Cons(0.5, null); System.out.print(a.head() + 1 + " " + size(a) + size(b));`,
    "Cons<T>(T head, Cons<T> tail)",
    "8 21",
  ],
  "different numbers in a map that is printed": [
    `static all = new TreeMap(); static set(key, value) { all.put(key, value); }`,
    `set("a", 80); set("b", 0.5); System.out.print(all);`,
    "Object value",
    "{a=80, b=0.5}",
  ],
  "counters of characters and of numbers": [
    `static class Tally { all = new TreeMap(); add(k) { all.merge(k, 1, Integer::sum); } of(k) { return all.getOrDefault(k, 0); } }`,
    `var a = new Tally(); var b = new Tally(); a.add('x'); b.add(1); System.out.print(a.of('x') + " " + a.all);`,
    "of(T k)",
    "1 {x=1}",
  ],
  "different numbers on which `equals` is called": [
    `static same(a, b) { return a.equals(b); }`,
    `System.out.print(same(3, 3) + " " + same(2.5, 2.5));`,
    "same(Object a, Object b)",
    "true true",
  ],
  "a zero that starts a generic fold over fractions": [
    `static fold(xs, zero, f) { var acc = zero; for (var x : xs) acc = f.apply(acc, x); return acc; }`,
    `var sum = fold(List.of(0.5), 0, (a, b) -> a + b); System.out.print(sum + fold(List.of("a"), "", (a, b) -> a + b));`,
    "(double) 0",
    "0.5a",
  ],
  "varargs of two widths": [
    `static sum(... xs) { var s = 0; for (var x : xs) s += x; return s; }`,
    `System.out.print(sum(1, 2.5));`,
    "double... xs",
    "3.5",
  ],
  "varargs that are printed": [
    `static show(... xs) { for (var x : xs) System.out.print(x); }`,
    `show(1, 2.5);`,
    "Object... xs",
    "12.5",
  ],
  "arrays of two numbers": [
    `static sum(xs) { var s = 0; for (var x : xs) s += x; return s; }`,
    `System.out.print(sum(new int[] {1}) + " " + sum(new double[] {0.5}));`,
    "sum(double[] xs)",
    "1 0.5",
  ],
  "a component that gets a number and a character": [
    `record Token(value) {}`,
    `var all = List.of(new Token(1), new Token('+')); for (var t : all) System.out.print(t.value().equals('+'));`,
    "Token(Object value)",
    "falsetrue",
  ],
  "instances that a factory makes": [
    `static class Ok { v; Ok(v) { this.v = v; } static of(v) { return new Ok(v); } public toString() { return "ok " + v; } }`,
    `var a = Ok.of(4); var b = Ok.of(Math.sqrt(a.v * 1)); System.out.print(a + " " + b);`,
    "class Ok<T>",
    "ok 4 ok 2.0",
  ],
  "instances that keep their numbers in lists": [
    `static class Cell { v; past = new ArrayList(); Cell(v) { this.v = v; } change(f) { past.add(v); v = f.apply(v); } }`,
    `var a = new Cell(1); var b = new Cell(0.5); a.change(x -> x + 1); b.change(x -> x * 3); System.out.print(a.past + " " + b.past);`,
    "class Cell<T>",
    "[1] [0.5]",
  ],
  "a literal among wider keys": [
    `static ids = new HashSet();`,
    `ids.add(7L); System.out.print(ids.contains(7));`,
    "contains((long) 7)",
    "true",
  ],
  "a key that is wider than the elements": [
    `static ids = new HashSet(); static has(id) { return ids.contains(id); }`,
    `ids.add(7); System.out.print(has(7L));`,
    "Set<Long> ids",
    "true",
  ],
  "keys of two widths": [
    `static ids = new HashSet();`,
    `ids.add(7); ids.add(8L); System.out.print(ids.contains(7L));`,
    "Set<Long> ids",
    "true",
  ],
  "equals on numbers of two widths": [
    `static ids = new ArrayList(); static isFirst(id) { return ids.get(0).equals(id); }`,
    `ids.add(7L); System.out.print(isFirst(7));`,
    "isFirst(long id)",
    "true",
  ],
  "values of two widths that are computed with": [
    `static memo = new HashMap();`,
    `memo.put(0, 1); memo.put(1, 3_000_000_000L); System.out.print(memo.get(0) + memo.get(1));`,
    "Map<Integer, Long> memo",
    "3000000001",
  ],
  "a letter and a number that are only printed": [
    `static show(value) { System.out.print(value); }`,
    `show('B'); show(1);`,
    "show(Object value)",
    "B1",
  ],
  "numbers that are returned as they come": [
    `static first(a, b) { return a; }`,
    `System.out.print(first(3, "") + " " + first(2.5, ""));`,
    "<T> T first(",
    "3 2.5",
  ],
  "numbers that are computed with and printed": [
    `static square(x) { return x * x; }`,
    `System.out.print(square(3) + " " + square(0.5));`,
    "int square(int x)",
    "9 0.25",
  ],
  "two holders of different numbers": [
    `static class Box { value; Box(value) { this.value = value; } get() { return value; } }`,
    `var a = new Box(1); var b = new Box(2.5); System.out.print((a.get() + 1) + " " + b.get());`,
    "Box<Integer> a",
    "2 2.5",
  ],
  "pairs of different numbers that methods return": [
    `static class Pair { a; b; Pair(a, b) { this.a = a; this.b = b; } } static whole() { return new Pair(1, 2); } static parts() { return new Pair(0.5, 1.5); }`,
    `System.out.print(whole().a + 1 + " " + parts().b);`,
    "Pair<Integer, Integer> whole()",
    "2 1.5",
  ],
  "items of different numbers in one list": [
    `static class Item { price; Item(price) { this.price = price; } }`,
    `var a = new Item(1); var b = new Item(0.5); for (var item : List.of(a, b)) System.out.print(item.price * 2);`,
    "double price;",
    "2.01.0",
  ],
  "a default that is narrower than the values": [
    `static starts = new HashMap();`,
    `var end = starts.getOrDefault("a", 0) + 0.5; starts.put("b", Math.max(end, 0)); System.out.print(starts);`,
    "Map<String, Double> starts",
    "{b=0.5}",
  ],
  "a box that is only stored in an array of primitives": [
    `static cells = new double[1]; static keep(value) { cells[0] = value; }`,
    `keep(Double.valueOf(1)); System.out.print(cells[0]);`,
    "keep(double value)",
    "1.0",
  ],
  "Objects.equals on numbers of two widths": [
    `static ids = new ArrayList();`,
    `ids.add(7L); System.out.print(Objects.equals(ids.get(0), 7));`,
    "(long) 7)",
    "true",
  ],
  "a quantity that is divided": [
    `static half(x) { return x / 2; }`,
    `System.out.print(half(3) + " " + half(0.5));`,
    "half(double x)",
    "1.5 0.25",
  ],
  "a box that may be null and is not always unboxed": [
    `static ages = new HashMap(); static next(known, age) { return known ? age + 1 : 0; }`,
    `ages.put("a", 1); System.out.print(next(false, ages.get("b")));`,
    "Integer age",
    "0",
  ],
  "an element of a new array of boxes": [
    `static isLarge(known, x) { return known && x / 2 > 1; }`,
    `var cells = new Double[2]; System.out.print(isLarge(false, cells[0]));`,
    "Double x",
    "false",
  ],
  "such a box that is passed on": [
    `static ages = new HashMap(); static next(known, age) { return twice(known, age); } static twice(known, n) { if (!known) return 0; return n * 2; }`,
    `ages.put("a", 1); var age = ages.get("b"); System.out.print(next(age != null, age));`,
    "Integer n",
    "0",
  ],
  "such a box that is unboxed in a loop": [
    `static ages = new HashMap(); static times(count, age) { var sum = 0; for (var i = 0; i < count; i++) sum += age; return sum; }`,
    `ages.put("a", 1); System.out.print(times(0, ages.get("b")));`,
    "Integer age",
    "0",
  ],
  "such a box that a public method prints": [
    `static ages = new HashMap(); public static show(age) { System.out.print("age " + age); }`,
    `ages.put("a", 1); show(ages.get("b"));`,
    "Integer age",
    "age null",
  ],
  "such boxes that are compared": [
    `static ages = new HashMap(); static same(known, a, b) { return known && a == b; }`,
    `ages.put("a", 500); ages.put("b", 500); System.out.print(same(false, ages.get("c"), ages.get("a")) + " " + same(true, ages.get("a"), ages.get("b")));`,
    "Integer a, int b",
    "false true",
  ],
  "such a box that is always unboxed": [
    `static ages = new HashMap(); static next(age) { return twice(age * 1) + 1; } static twice(n) { return n * 2; }`,
    `ages.put("a", 1); System.out.print(next(ages.get("a")));`,
    "next(int age)",
    "3",
  ],
  "such a box that is always cast to a number": [
    `static ages = new HashMap(); static age(name) { if (name.isEmpty()) return 0; return ages.get(name); }`,
    `ages.put("a", 1L); var age = age("a"); System.out.print((int) age);`,
    "long age =",
    "1",
  ],
  "a box that is tested before it is passed": [
    `static ages = new HashMap(); static next(known, age) { return known ? age + 1 : 0; }`,
    `ages.put("a", 1); var age = ages.get("a"); if (age != null) System.out.print(next(true, age));`,
    "known, int age",
    "2",
  ],
  "a result that mixes a number with a wider box that may be null": [
    `static ages = new HashMap(); static age(name) { if (name.isEmpty()) return 0; return ages.get(name); }`,
    `ages.put("a", 1L); System.out.print(age("b") + " " + age(""));`,
    "Long age(",
    "null 0",
  ],
  "a result that mixes a number with a narrower box that may be null": [
    `static ages = new HashMap(); static age(name) { if (name.isEmpty()) return 0L; return ages.get(name); }`,
    `ages.put("a", 1); System.out.print(age("b") + " " + age(""));`,
    "Number age(",
    "null 0",
  ],
  "a parameter that mixes them and is computed with": [
    `static ages = new HashMap(); static show(known, age) { if (known) System.out.print(age + 1); }`,
    `ages.put("a", 1); show(false, ages.get("b")); show(true, 2L);`,
    "known, Integer age",
    "3",
  ],
  "a result that mixes them after a test for the key": [
    `static memo = new HashMap(); static fib(n) { if (n < 2) return n; if (memo.containsKey(n)) return memo.get(n); long r = fib(n - 1) + fib(n - 2); memo.put(n, r); return r; }`,
    `System.out.print(fib(50));`,
    "long fib(",
    "12586269025",
  ],
  "boxes whose types follow from generics that are found together": [
    `static class Seq { head; tail; Seq(head, tail) { this.head = head; this.tail = tail; } static none() { return new Seq(null, null); } with(x) { return new Seq(x, this); } second() { return tail.head; } }`,
    `System.out.print((Seq.none().with(500).with(2).second() == Seq.none().with(500).head) + " " + Seq.none().with("a").head.length() + Seq.none().with(7L).head.equals(7));`,
    "equals((long) 7)",
    "true 1true",
  ],
  "a whole number in a format for fractions": [
    `static total = 0;`,
    `total += 3; System.out.print(String.format(Locale.ROOT, "%s %.1f", "sum", total));`,
    "double total",
    "sum 3.0",
  ],
};

describe("a type that would change what the code says", () => {
  const outputOf = (members: string, main: string): string => {
    const result = run(program(members, main));
    expect(errorsOf(result)).toEqual([]);
    return outputsOf(result)["Main.jav"];
  };

  test.each(Object.entries(MENDED))("is avoided for %s", (_, [members, main, has]) => {
    expect(outputOf(members, main)).toContain(has);
  });

  test.skipIf(!hasJavac)("is avoided, so the programs print what they say", { timeout: 120_000 }, () => {
    const all = Object.values(MENDED);
    const verdicts = compileAndRun(all.map(([members, main]) => ({ "Main.jav": outputOf(members, main) })));
    expect(verdicts).toEqual(all.map(([, , , stdout]) => ({ errors: [], warnings: [], stdout })));
  });
});

/** The members, the statements of `main`, the line and text of the one error, and what stays without a type. */
const REFUSED: Readonly<Record<string, readonly [string, string, number, string, string]>> = {
  "a call with too many arguments": [
    `static class Lift { call(int floor) { } }`,
    `var lift = new Lift(); lift.call(3, 4);`,
    4,
    "no method `call` fits `(int, int)`",
    "var lift",
  ],
  "a number that may be an index or an element": [
    `static ids = new ArrayList<>(List.of(5, 0)); static drop(n) { ids.remove(n); }`,
    `drop(1); drop(ids.get(0));`,
    3,
    "could mean an index or an element",
    "drop(n)",
  ],
  "a fraction that is added to an index": [
    `static at(text) { var i = 0; i += 0.5; return text.charAt(i); }`,
    `at("a");`,
    3,
    "`+=` would cut a `double` down to `int`",
    "var i",
  ],
  "boxes that may be null and are compared": [
    `static find(n) { if (n < 0) return null; return n; }`,
    `System.out.print(find(500) == find(500));`,
    4,
    "would compare two boxes by identity",
    "static find(",
  ],
  "a result that mixes a long with an Integer that is tested for null and computed with": [
    `static Map<String, Integer> ages; static age(name) { if (name.isEmpty()) return 0L; return ages.get(name); }`,
    `var age = age("b"); System.out.print(age == null ? -1 : age + 1);`,
    3,
    "this may be null, and would throw",
    "static age(",
  ],
  "a fraction in a format for whole numbers": [
    `static total = 0;`,
    `total += 0.5; System.out.printf("%d", total);`,
    4,
    "the format takes only an integer here",
    "static total",
  ],
  "a misspelt member that feeds a sum": [
    `record Item(double price) {} static sum(Item item) { var total = 0; total += item.prise(); var twice = total * 2; return twice; }`,
    ``,
    3,
    "has no method `prise`",
    "var total = 0; total += item.prise(); var twice",
  ],
  "a function that is computed with": [
    `static twice(f) { return f * 2; }`,
    `twice(() -> 1);`,
    3,
    "`.get()` seems to be missing",
    "twice(f)",
  ],
  "a function whose result's member is called on it": [
    `static shout() { var name = () -> "a"; return name.toUpperCase(); }`,
    ``,
    3,
    "a value with the member `toUpperCase` is needed",
    "var name",
  ],
  "a function that is called like a method": [
    `static twice(f, x) { return f(f.apply(x)); }`,
    `twice(n -> n + 1, 1);`,
    3,
    "`f` is a variable, and cannot be called like a method",
    "twice(f,",
  ],
  "a missing var": [
    `static sum(n) { total = 0; total += n; return total; }`,
    `sum(1);`,
    3,
    "`var` seems to be missing",
    "static sum(",
  ],
  "swapped arguments of a constructor": [
    `static class Item { name; price; Item(name, price) { this.name = name; this.price = price; } } static items = new ArrayList(); static fill() { items.add(new Item("a", 1.5)); }`,
    `items.add(new Item(2.5, "b")); for (var item : items) System.out.print(item.name.trim() + item.price * 2);`,
    4,
    "arguments 1 and 2 of `Item` seem to be swapped",
    "",
  ],
};

describe("one error at its line, with at most three notes", () => {
  test.each(Object.entries(REFUSED))("for %s", (_, [members, main, line, text, untyped]) => {
    const result = run(program(members, main));
    const errors = result.diagnostics.filter(({ severity }) => severity === "error");
    const found = errors.map(({ place, message }) => [positionAt(place.file, place.start).line, message]);
    expect(found).toEqual([[line, expect.stringContaining(text)]]);
    expect(errors[0].notes?.length ?? 0).toBeLessThanOrEqual(3);
    expect(outputsOf(result)["Main.jav"]).toContain(untyped);
  });
});

describe("a pick of a type that is no listed alternative", () => {
  const picked = (path: string, text: string, picks: Record<string, string>): string =>
    outputsOf(run({ [path]: text }, { picks }))[path];

  test("is written with its imports, and the rest follows", () => {
    const text = `class A { static first(words) { return words.iterator().next(); } }`;
    const output = picked("A.jav", text, { "A.first.words": "NavigableSet<BigDecimal>" });
    expect(output).toContain("import java.math.BigDecimal;\nimport java.util.NavigableSet;");
    expect(output).toContain("BigDecimal first(NavigableSet<BigDecimal> words)");
  });

  test("may differ only in its arguments", () => {
    const text = `import java.util.*;\nclass A { names = new ArrayList(); m() { names.add("a"); } }`;
    expect(picked("A.jav", text, { "A.names": "List<CharSequence>" })).toContain("List<CharSequence> names");
  });

  test("may be for a raw type", () => {
    const text = `import java.util.*;\nclass A { private List names = new ArrayList(); void m() { names.add("a"); } }`;
    expect(picked("A.java", text, { "A.names": "List<Object>" })).toContain("List<Object> names = new ArrayList<>()");
  });

  test("is refused, with the error, where it does not compile", () => {
    const text = `class A { static size(text) { return text.length(); } }`;
    expect(() => picked("A.jav", text, { "A.size.text": "Thread" })).toThrow(
      /Thread is no type that works there \(A.jav:1: `Thread` has no method `length`\)/,
    );
  });
});
