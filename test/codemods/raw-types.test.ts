import { describe, expect, test } from "vitest";
import type { Options } from "../../src/index.ts";
import { lines, outputsOf, rewritten, run } from "../engine/run.ts";

function typed(members: string, options: Options = {}): string {
  return rewritten("Main.java", lines("import java.util.*;", `public class Main { ${members} }`), options);
}

describe("raw-types", () => {
  test("class literals of related classes share a wildcard", () => {
    const output = typed(
      `Map names = new HashMap(); void fill() { names.put(Integer.class, "i"); names.put(Long.class, "l"); }`,
    );
    expect(output).toContain("Map<Class<? extends Number>, String> names");
  });

  test("a class literal that a caller passes does not narrow a parameter that is only read", () => {
    expect(typed(`static String name(Class c) { return c.getName(); } String s = name(String.class);`)).toContain(
      "Class<?> c",
    );
  });

  test.each([`"names"`, "which"])("a field that reflection fills, looked up by %s, gains no cast", (name) => {
    const output = typed(`private List names = new ArrayList();
      String last(String which) throws Exception {
        names.add("a");
        ((List) Main.class.getDeclaredField(${name}).get(this)).add(1);
        return names.get(1).toString();
      }`);
    expect(output).toContain("private List names");
  });

  test("a public method that fills its parameter leaves it raw", () => {
    expect(typed(`public void fill(List out, Object o) { out.add(o); }`)).toContain("fill(List out");
  });

  test("an overload stays raw where its arguments would make a call to its rival ambiguous", () => {
    const sources = {
      "Bag.java": "public interface Bag extends java.util.Collection {}",
      "Wrap.java":
        "class Wrap { static int of(java.util.Collection c) { return c.size(); } static int of(Bag b) { return 0; } }",
      "User.java": "class User { int size(Bag bag) { return Wrap.of(bag); } }",
    };
    expect(outputsOf(run(sources))).toEqual(sources);
  });

  test("a header whose method returns one class points to --narrow-overrides", () => {
    const text = `class Words implements java.util.Enumeration {
      public boolean hasMoreElements() { return true; } public Object nextElement() { return "w"; } }`;
    expect(run({ "Words.java": text }).skipped.map(({ next }) => next)).toEqual(["--narrow-overrides"]);
    expect(rewritten("Words.java", text, { narrowOverrides: true })).toContain("public String nextElement()");
  });
});

describe("--narrow-overrides", () => {
  test("narrows a method that only casts its parameters", () => {
    const output = typed(
      `static class Version implements Comparable { int n; public int compareTo(Object o) { return n - ((Version) o).n; } }
      Comparator byLength = new Comparator() { public int compare(Object a, Object b) { return ((String) a).length() - ((String) b).length(); } };`,
      { narrowOverrides: true },
    );
    expect(output).toContain("Comparable<Version> { int n; public int compareTo(Version o) { return n - o.n; }");
    expect(output).toContain("compare(String a, String b) { return a.length() - b.length(); }");
  });

  test("leaves one whose narrower signature is taken", () => {
    const members = `static class V implements Comparable { public int compareTo(Object o) { return compareTo((V) o); } int compareTo(V v) { return 0; } }`;
    expect(typed(members, { narrowOverrides: true })).toContain(members);
  });

  test("leaves one that tests its parameter", () => {
    const members = `static class Any implements Comparable { public int compareTo(Object o) { return o instanceof Any ? 0 : 1; } }`;
    expect(typed(members, { narrowOverrides: true })).toContain(members);
  });
});
