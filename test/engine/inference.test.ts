import { describe, expect, test } from "vitest";
import { hasJavac } from "../support/java.ts";
import { compileAndRun } from "./javac.ts";
import { rewritten, run } from "./run.ts";

const main = (members, calls = "") =>
  `import java.util.*;\nclass Main {\n${members}\npublic static void main(String[] args) throws Exception { ${calls} }\n}\n`;

/** From what is shown, to a program and the texts that its output must have. */
const PROGRAMS = {
  "a second type that only the first call's result brings": [
    main("static id(x) { return x; }", 'int n = id(id("a").length());'),
    "<T> T id(T x)",
  ],
  "a caller takes over the bound of its callee": [
    main(
      "static max(a, b) { return a.compareTo(b) > 0 ? a : b; }\nstatic top(xs) { return max(xs.get(0), xs.get(1)); }",
      'int n = top(List.of(1, 2)) + top(List.of("a", "b")).length();',
    ),
    "<T extends Comparable<T>> T top(List<T> xs)",
  ],
  "methods that call each other both become generic": [
    main(
      "static ping(x, n) { return n == 0 ? x : pong(x, n - 1); }\nstatic pong(y, n) { return ping(y, n); }",
      'int n = ping(1, 2) + ping("a", 2).length();',
    ),
    "<T> T ping(T x, int n)",
    "<T> T pong(T y, int n)",
  ],
  "a fair join still gives way to callers that need their own type back": [
    main(
      "interface Named { String name(); }\n" +
        'static class Cat implements Named { public String name() { return "c"; } int purr() { return 1; } }\n' +
        'static class Dog implements Named { public String name() { return "d"; } int bark() { return 2; } }\n' +
        "static longer(a, b) { return a.name().length() > b.name().length() ? a : b; }",
      "int n = longer(new Cat(), new Cat()).purr() + longer(new Dog(), new Dog()).bark();",
    ),
    "<T extends Named> T longer(T a, T b)",
  ],
  "the members of a written generic class find its parameter": [
    main(
      "static class Pile<E> { items = new ArrayList<>(); put(x) { items.add(x); } top() { return items.get(0); } }",
      'Pile<String> a = new Pile<>(); a.put("a"); Pile<Integer> b = new Pile<>(); b.put(a.top().length());',
    ),
    "List<E> items",
    "void put(E x)",
    "E top()",
  ],
  "a list that is only put into takes wider lists": [
    main(
      "static fill(xs) { xs.add(1); }",
      "List<Integer> a = new ArrayList<>(); List<Number> b = new ArrayList<>(); fill(a); fill(b);",
    ),
    "List<? super Integer> xs",
  ],
  "a constant gives way to a use that needs a byte": [
    main("static void take(byte b) {}\nstatic zero() { return 0; }", "take(zero());"),
    "byte zero()",
  ],
  "a result narrower than the one above it stays an object": [
    main(
      'interface Source { next(); }\nstatic class Words implements Source { public next() { return "w"; } }\n' +
        "static class Ones implements Source { public next() { return 1; } }",
      "int n = new Words().next().length() * new Ones().next();",
    ),
    "public String next()",
    "public Integer next()",
  ],
  "a typed method may overload the untyped one that it seems to override": [
    main(
      "static class A { run(flag, depth) { return flag ? depth : 0; } }\n" +
        "static class B extends A { int run(int depth, boolean flag) { return super.run(flag, depth); } }",
    ),
    "int run(boolean flag, int depth)",
  ],
  "a variable widens where a catch needs the exception of the method above": [
    main(
      "static class A { void f() throws java.io.IOException {} }\nstatic class B extends A { void f() {} }",
      "var a = new B(); try { a.f(); } catch (java.io.IOException e) {}",
    ),
    "A a = new B();",
  ],
  "a lambda takes the overload that lets it throw": [
    main(
      "static void run(Runnable r) {}\nstatic void run(java.util.concurrent.Callable<Object> c) {}",
      'var job = () -> new java.io.FileReader("x"); if (args.length > 0) run(job);',
    ),
    "Callable<Object> job",
  ],
  "a method that only throws can itself be thrown": [
    main("static fail() { throw new IllegalStateException(); }\nstatic check(int n) { if (n < 0) throw fail(); }"),
    "RuntimeException fail()",
  ],
  "a map that holds itself ends in Object": [
    main("", 'var tree = new HashMap<>(); tree.put("self", tree);'),
    "Map<String, Object> tree",
  ],
  "boxes that `==` compares are unboxed": [
    main("", "var xs = List.of(1000, 1000); var a = xs.get(0); var b = xs.get(1); System.out.println(a == b);"),
    "int a = xs.get(0); int b = xs.get(1);",
  ],
  "a declaration that nothing uses is an Object": [main("static spare;"), "static Object spare;"],
};

describe("whole-program inference", () => {
  const outputs = [];

  test.each(Object.entries(PROGRAMS))("%s", (_, [source, ...expected]) => {
    const output = rewritten("Main.jav", source);
    for (const text of expected) expect(output).toContain(text);
    outputs.push({ "Main.java": output });
  });

  test.skipIf(!hasJavac)(
    "javac takes them all without a warning",
    () => {
      expect(compileAndRun(outputs).flatMap(({ errors, warnings }) => [...errors, ...warnings])).toEqual([]);
    },
    60_000,
  );
});

test("many choices share their trial runs, and each gets the alternatives that it has alone", () => {
  const methods = [
    "a(x) { return x + x; }",
    "b(x) { return x * x; }",
    "c(x) { return x << 1; }\nd(y) { return c(y); }",
  ];
  const together = run(`class Main {\n${methods.join("\n")}\n}\n`);
  expect(together.choices).toHaveLength(3);
  together.choices.forEach(({ id }, i) => {
    const alternatives = together.alternatives(id);
    const alone = run(`class Main {\n${methods[i]}\n}\n`).alternatives(id);
    expect(alternatives.map(({ written }) => written)).toEqual(alone.map(({ written }) => written));
    for (const { rank, files } of alternatives) {
      expect(files[0].output).toBe(run(together.files[0].source.text, { picks: { [id]: rank } }).files[0].output);
    }
  });
});
