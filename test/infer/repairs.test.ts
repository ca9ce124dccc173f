// Each repair of untyped code, with a program that comes out wrong when that repair is switched off.

import { describe, expect, test } from "vitest";
import { CODEMODS } from "../../codemods/index.ts";
import { Project } from "../../src/engine/project.ts";
import { openLibrary, type Result } from "../../src/index.ts";
import { MOVE_NAMES } from "../../src/infer/repair/moves/moves.ts";
import { CONFLICT_REPAIRS, SUSPECT_REPAIRS, WRITING_REPAIRS } from "../../src/infer/repair/strategies.ts";
import { errorsOf } from "../engine/run.ts";

const { library } = openLibrary({ jdk: "embedded" });

interface Example {
  readonly code: string;
  /** What the output has. */
  readonly has: string;
  /** How many errors the program has of its own. */
  readonly errors?: number;
  /** Whether the user says no to each change. */
  readonly declinesAll?: boolean;
}

const EXAMPLES: Readonly<Record<string, Example>> = {
  "occurs-check": {
    code: `class A { m() { var tree = new HashMap<>(); tree.put("self", tree); } }`,
    has: "Map<String, Object> tree",
  },
  "spread-type-parameter": {
    code: `class Bag { items = new HashSet<>(); add(x) { items.add(x); } has(x) { return items.contains(x); }
      static m() { var words = new Bag(); words.add("a"); new Bag().add(1); return words.has("b"); } }`,
    has: "boolean has(T x)",
  },
  "split-false-override": {
    code: `class A { show(x) { return x.length(); } int m() { return show("a"); } }
      class B extends A { int show(int x) { return x; } }`,
    has: "int show(String x)",
  },
  "drop-weak-bound": {
    code: `class A { zero() { return 0; } void take(byte b) {} m() { take(zero()); } }`,
    has: "byte zero()",
  },
  "narrow-hidden-result": {
    code: `interface Pile { Pile plus(int n); }
      class A implements Pile { int size; public plus(n) { return new A(); }
        fill() { var all = new A(); while (all.size < 3) all = all.plus(1); } }`,
    has: "public A plus(int n)",
  },
  "use-any-wildcard: for what is cast": {
    code: `class A { final all; A(all) { this.all = (List<Object>) all; } static of(List<String> names) { return new A(names); } }`,
    has: "A(List<?> all)",
  },
  "unbox-mixed-numbers": {
    code: `class A { m(String text) { var last = null; if (text != "") last = text.charAt(0);
      var code; if (last == null) code = text.length(); else code = last; return Character.toChars(code); } }`,
    has: "int code;",
  },
  "join-arrays-to-object": {
    code: `class A { static size(array) { return java.lang.reflect.Array.getLength(array); }
      int n = size(new int[1]) + size(new char[1]); }`,
    has: "size(Object array)",
  },
  "widen-for-box": {
    code: `class A { cells = new Long[4]; set(i, x) { cells[i] = x; } m() { set(1, 5); } }`,
    has: "set(int i, long x)",
  },
  "keep-meaning": {
    code: `class A { static show(value) { System.out.println(value); } m() { show(3); show(2.5); } }`,
    has: "show(Object value)",
  },
  "add-missing-bound": {
    code: `class Box { final v; Box(v) { this.v = v; } }
      class A { static whole(box) { return box.v; } static less(a, b) { return a.compareTo(b) < 0 ? a : b; } }
      class Least { private best; add(x) { if (best == null || x.compareTo(best) < 0) best = x; } get() { return best; }
        static m() { Least<String> a = new Least<>(); a.add("a"); return a.get().length(); } }`,
    has: "class Least<T extends Comparable<T>>",
  },
  generalize: {
    code: `class A { static id(x) { return x; } }`,
    has: "<T> T id(T x)",
  },
  "widen-to-bound": {
    code: `class Shelf<T> { T item; label(x) { return "<" + x; } String own() { return label(item); }
      static <U> String other(Shelf<String> shelf, U value) { return shelf.label(value); } }`,
    has: "label(Object x)",
  },
  "use-super-wildcard": {
    code: `class A { static fill(out) { out.add(1); }
      m() { var numbers = new ArrayList<>(); numbers.add(2.5); fill(numbers); var all = new ArrayList<>(); all.add("a"); fill(all);
        return numbers.get(0).intValue(); } }`,
    has: "fill(List<? super Integer> out)",
  },
  "keep-var": {
    code: `class A { int m() { var o = new Object() { int n; }; return o.n; } }`,
    has: "var o",
  },
  "pin-class: for an ambiguous call": {
    code: `interface Both extends java.io.FileFilter, java.io.FilenameFilter {}
      class A { filter; A(Both both) { filter = both; } list(java.io.File folder) { return folder.listFiles(filter); } }`,
    has: "Filter filter;",
  },
  "pin-class: for what Java infers from": {
    code: `class A { static make(n) { return new StringBuilder(n); }
      List<CharSequence> all(List<String> names) { return names.stream().map(n -> make(n)).toList(); } }`,
    has: "CharSequence make(",
  },
  "pin-element": {
    code: `class A { show(letters) { return new String(letters) + letters.length; } }`,
    has: "show(char[] letters)",
  },
  "ban-class: for a public parameter": {
    code: `public class A { private final socket; public A(socket) { this.socket = socket; }
      void stop() throws java.io.IOException { socket.close(); } static A of(java.net.Socket s) { return new A(s); } }`,
    has: "public A(Closeable socket)",
  },
  "ban-class: for the next candidate": {
    code: `class A { static put(to) { try { to.append("a"); } catch (java.io.IOException e) {} } m() { put(new StringBuilder()); } }`,
    has: "put(Appendable to)",
  },
  "pin-class: for another overload": {
    code: `class A { Object code(Object o) { return o; } String code(String s) { return s; } int code(int n) { return n; }
      static int size(String s) { return 1; } m(x) { return size(code(x)); } }`,
    has: "m(String x)",
  },
  "use-generic-supertype": {
    code: `class Length implements Function<String, Integer> { public apply(text) { return text.length(); } }
      class Reader<T> { parser; Reader(parser) { this.parser = parser; } T read(String text) { return parser.apply(text); } }
      class A { int n = new Reader<>(new Length()).read("a"); }`,
    has: "Function<String, T> parser;",
  },
  "keep-raw-creation": {
    code: `class Lists<E> implements Supplier<List<E>> { public List<E> get() { return null; } }
      class A { <T> Supplier<T> any() { var lists = new Lists(); return lists; } }`,
    has: "Lists lists = new Lists();",
  },
  "use-any-wildcard: for a result that holds nothing": {
    code: `class Token<T> { static of(String name) { return new Token<>(); } }
      class A { Token<Boolean> flag; pick(boolean b) { return b ? flag : Token.of("a"); }
        Object m() { return (Token<Object>) Token.of("b"); } }`,
    has: "Token<?> of(",
  },
  "narrow-result": {
    code: `class Base { Base a() { return this; } Base b() { return this; } }
      class Sub extends Base { a() { return this; } b() { return this; } void own() {} m() { new Sub().a().b().own(); } }`,
    has: "Sub b()",
  },
  "use-extends-wildcard": {
    code: `class A { m(Class<?> c) { var all = c.getTypeParameters(); var first = all[0]; } }`,
    has: "? extends Class<?>> first",
  },
  "accept-supertypes": {
    code: `class A { env; a() { env = new Hashtable<String, String>(); env.put("a", "b"); }
      b(Hashtable<String, Object> all) { env = all; } }`,
    has: "? super String> env",
  },
  "withdraw-type-parameter": {
    code: `class Pool { class Slot { item; } slots = new Slot[2]; put(x) { slots[0].item = x; } get() { return slots[0].item; }
      static m() { new Pool().put("a"); new Pool().put(1); } }`,
    has: "class Pool {",
  },
  "use-raw-type": {
    code: `class Cache<T> { static shared; static <U> Cache<U> get(Cache<U> fresh) { if (shared == null) shared = fresh; return shared; } }`,
    has: "static Cache shared",
  },
  "withhold-uncertain": {
    code: `class A { total = 0; m() { total = Missing.count(); } }`,
    has: "{ total = 0;",
    errors: 1,
  },
  "withhold-suspect": {
    code: `class A { size(x) { return x.length(); } int n = size("a") + size(1); }`,
    has: "size(x)",
    errors: 1,
  },
  "withdraw-unused-parameter": {
    code: `class A { static id(x) { return x; } int n = id(1) + id("a").length(); }`,
    has: "static id(x)",
    declinesAll: true,
  },
};

/** An example's name starts with that of its repair. */
const repairOf = (name: string): string => name.split(":")[0];

function typed(
  { code, declinesAll }: Example,
  withoutRepairs: readonly string[],
  trace?: (line: string) => void,
): Result {
  const sources = [{ path: "Main.jav", text: `import java.util.*;\nimport java.util.function.*;\n${code}\n` }];
  const project = new Project({ sources, library, trace }, CODEMODS, withoutRepairs);
  const result = project.run({ options: { codemods: ["missing-types"] } });
  if (!declinesAll) return result;
  return project.run({ options: { codemods: ["missing-types"], declined: result.changes().map(({ id }) => id) } });
}

function faultsOf(example: Example, withoutRepairs: readonly string[]): string[] {
  const result = typed(example, withoutRepairs);
  const [errors, { output }] = [errorsOf(result), result.files[0]];
  return [...errors.slice(example.errors), ...(output.includes(example.has) ? [] : [output])];
}

describe("repairs of untyped code", () => {
  test("each has an example", () => {
    const repairs = [...CONFLICT_REPAIRS, ...SUSPECT_REPAIRS, ...WRITING_REPAIRS];
    const names = repairs.filter(({ input }) => input !== "valid-java").map(({ name }) => name);
    expect(new Set(Object.keys(EXAMPLES).map(repairOf))).toEqual(new Set([...names, ...MOVE_NAMES]));
  });

  test.each(Object.entries(EXAMPLES))("%s", (name, example) => {
    expect(faultsOf(example, [])).toEqual([]);
    expect(faultsOf(example, [repairOf(name)]), "it comes out right without the repair").not.toEqual([]);
  });

  test.each(Object.entries(EXAMPLES))("the trace names %s, and what it decides", (name, example) => {
    const lines: string[] = [];
    typed(example, [], (line) => lines.push(line));
    expect(lines).toContainEqual(expect.stringMatching(new RegExp(`^  ${repairOf(name)}: [a-z-]+ \\S`)));
  });
});
