import { describe, expect, test } from "vitest";
import { singularOf } from "../../codemods/for-each/names.ts";
import { lines, reasonsOf, rewritten, run } from "../engine/run.ts";

const OPTIONS = { codemods: ["for-each"] };
const PARAMETERS = "List<String> names, int[] sizes, int[][] rows, Map<String, Long> ages, List raw";

function program(body: string, members = ""): string {
  return `import java.util.*; class A { void use(Object o) {} ${members} void f(${PARAMETERS}) { ${body} } }`;
}

describe("changes", () => {
  test.each([
    [
      "an iterator that serves two loops",
      "Iterator<String> i = names.iterator(); while (i.hasNext()) use(i.next()); i = ages.keySet().iterator(); while (i.hasNext()) use(i.next());",
      "for (String name : names) use(name); for (String key : ages.keySet()) use(key);",
    ],
    [
      "a loop whose variable is declared above it",
      "Iterator<String> i = names.iterator(); String current; while (i.hasNext()) { current = i.next(); use(current); }",
      "for (String current : names) { use(current); }",
    ],
    [
      "a raw iterator over a typed list",
      "for (Iterator i = names.iterator(); i.hasNext();) use(((String) i.next()).trim());",
      "for (String name : names) use(name.trim());",
    ],
    [
      "a cast that still checks something",
      "Collection<?> all = names; for (Iterator<?> i = all.iterator(); i.hasNext();) { String s = (String) i.next(); }",
      "Collection<?> all = names; for (Object element : all) { String s = (String) element; }",
    ],
    [
      "a raw list whose elements are only objects",
      "for (Iterator i = raw.iterator(); i.hasNext();) use(i.next());",
      "for (Object element : raw) use(element);",
    ],
    [
      "a loop over a missing class, but for its cast",
      "List<Missing> all = null; for (Iterator i = all.iterator(); i.hasNext();) { Other o = (Other) i.next(); }",
      "List<Missing> all = null; for (Object element : all) { Other o = (Other) element; }",
    ],
    [
      "nested loops over a matrix",
      "int n = 0; for (int i = 0; i < rows.length; i++) for (int j = 0; j < rows[i].length; j++) n += rows[i][j];",
      "int n = 0; for (int[] row : rows) for (int value : row) n += value;",
    ],
    [
      "nested loops over one list",
      "for (Iterator<String> i = names.iterator(); i.hasNext();) { use(i.next()); for (Iterator<String> j = names.iterator(); j.hasNext();) use(j.next()); }",
      "for (String name : names) { use(name); for (String value : names) use(value); }",
    ],
    [
      "a length that is kept above the loop",
      "int n = sizes.length; for (int i = 0; i < n; i++) { long size = sizes[i]; }",
      "for (long size : sizes) { }",
    ],
    [
      "brackets after the name, and padded parentheses",
      "for ( int i = 0; i < rows.length; i++ ) { int row[] = rows[i]; use(row); }",
      "for ( int row[] : rows ) { use(row); }",
    ],
    [
      "a list that only harmless code runs beside",
      "List<String> out = new ArrayList<>(); for (int i = 0; i < names.size(); i++) out.add(names.get(i).trim());",
      "List<String> out = new ArrayList<>(); for (String name : names) out.add(name.trim());",
    ],
    [
      "the keys of a table that is handed out only afterwards",
      "Hashtable<String, Long> t = new Hashtable<>(); for (Enumeration<String> e = t.keys(); e.hasMoreElements();) use(e.nextElement()); use(t);",
      "Hashtable<String, Long> t = new Hashtable<>(); for (String key : t.keySet()) use(key); use(t);",
    ],
  ])("%s", (_, before, after) => {
    expect(rewritten("A.java", program(before), OPTIONS)).toBe(program(after));
  });

  test("a private array that only the constructor sets", () => {
    const members = "private int[] own; A() { own = new int[1]; }";
    expect(
      rewritten("A.java", program("for (int i = 0; i < own.length; i++) use(own[i]);", members), OPTIONS),
    ).toContain("for (int value : own) use(value);");
  });

  test("a loop over this", () => {
    const text =
      "abstract class A implements Iterable<Long> { void f() { for (var i = iterator(); i.hasNext();) { long n = i.next(); } } }";
    expect(rewritten("A.java", text, OPTIONS)).toContain("for (long n : this) { }");
  });

  test("comments, and an import that only prose mentions", () => {
    const head = ["import java.util.List;", "/** Needs no Iterator. */", "class A {", "  void f(List<String> names) {"];
    const before = lines(
      "import java.util.Iterator;",
      ...head,
      "    Iterator<String> i = /* all */ names.iterator(); // in order",
      "    while (i.hasNext() // any left?",
      "    ) {",
      "      String name = /* next */ i.next();",
      "    }",
      "} }",
    );
    const after = [
      "    /* all */ // in order",
      "    for (String name : names // any left?",
      "    ) {",
      "      /* next */",
    ];
    expect(rewritten("A.java", before, OPTIONS)).toBe(lines(...head, ...after, "    }", "} }"));
  });
});

describe("leaves", () => {
  const iterating = (body: string): string => `for (Iterator<String> i = names.iterator(); i.hasNext();) { ${body} }`;

  test.each([
    ["an effect before next()", iterating("use(1); use(i.next());")],
    ["a next() that may not run", iterating("if (sizes == null) use(i.next());")],
    ["a next() whose exception is caught", iterating("try { use(i.next()); } finally { }")],
    ["a next() in a lambda", iterating("Runnable r = () -> use(i.next());")],
    [
      "an iterator from outside an outer loop",
      "var i = names.iterator(); for (int n : sizes) while (i.hasNext()) use(i.next());",
    ],
    [
      "a call between the iterator and its loop",
      "var i = names.iterator(); boolean b = names.add(null); while (i.hasNext()) use(i.next());",
    ],
    [
      "an iterator that knows more than its source",
      "for (Iterator<String> i = raw.iterator(); i.hasNext();) { String s = i.next(); }",
    ],
    ["an index that is read after the loop", "int i; for (i = 0; i < sizes.length; i++) use(sizes[i]); use(i);"],
    [
      "a raw list under an iterator of a missing class",
      "for (Iterator<Missing> i = raw.iterator(); i.hasNext();) { Missing m = i.next(); }",
    ],
    [
      "a suppression on the iterator",
      '@SuppressWarnings("unchecked") var i = ((List<Long>) raw).iterator(); while (i.hasNext()) use(i.next());',
    ],
    ["a line that is marked", iterating("\nString s = i.next(); // typeinsert-ignore\n")],
  ])("%s", (_, body) => {
    expect(rewritten("A.java", program(body), OPTIONS)).toBe(program(body));
  });

  const OWN_ITERATOR =
    'int count; Iterator<String> own = new Iterator<>() { public boolean hasNext() { return true; } public String next() { return "" + count++; } }; { f(new ArrayList<>() { public Iterator<String> iterator() { return own; } }, null, null, null, null); }';

  test("a field that the program's own iterator may write", () => {
    const text = program(iterating("use(count + i.next());"), OWN_ITERATOR);
    expect(rewritten("A.java", text, OPTIONS)).toBe(text);
  });

  test.each([
    ["an element read after a call", "for (int i = 0; i < sizes.length; i++) { use(1); use(sizes[i]); }", ""],
    ["an array that a call may replace", "for (int i = 0; i < own.length; i++) use(own[i]);", "int[] own;"],
    ["a list beside a toString()", "for (int i = 0; i < names.size(); i++) { String s = names.get(i) + ages; }", ""],
    [
      "a Vector that threads may share",
      "for (int i = 0; i < v.size(); i++) { String s = v.get(i); }",
      "final Vector<String> v = null;",
    ],
    [
      "a list that may have a get of its own",
      "for (int i = 0; i < names.size(); i++) { String s = names.get(i); }",
      "class B extends ArrayList<String> {} class C extends B { public String get(int i) { return null; } } { f(new C(), null, null, null, null); }",
    ],
    [
      "a list that an outer loop hands out",
      "var l = new ArrayList<String>(); while (true) { for (int i = 0; i < l.size(); i++) use(l.get(i)); use(l); }",
      "",
    ],
  ])("%s, and says why", (_, body, members) => {
    expect(reasonsOf(run({ "A.java": program(body, members) }, OPTIONS))).toEqual(["1 collection-may-change"]);
  });

  test("raw elements for a later run", () => {
    const text = program("for (Iterator i = raw.iterator(); i.hasNext();) use((String) i.next());");
    expect(reasonsOf(run({ "A.java": text }, OPTIONS))).toEqual(["1 raw-source"]);
  });
});

test.each(
  Object.entries({
    names: "name",
    getChildren: "child",
    fRuleList: "rule",
    ALL_KEYS: "key",
    entries: "entry",
    matches: "match",
    caches: "cache",
    indices: "index",
    entrySet: "entry",
    status: undefined,
    toArray: undefined,
    list: undefined,
  }),
)("names an element of %s %s", (word, name) => expect(singularOf(word)).toBe(name));
