// What a public or protected signature gets under `--api open`, and which proof is missing where it stays raw.

import { describe, expect, test } from "vitest";
import type { Options } from "../../src/index.ts";
import { outputsOf, run } from "../engine/run.ts";

/** Each public class goes into a file of its own. */
function migrate(classes: readonly string[], options: Options = {}): { text: string; reasons: string[] } {
  const files = classes.map((text) => [
    `${/(?:class|interface) (\w+)/.exec(text)![1]}.java`,
    `import java.util.*;\n${text}\n`,
  ]);
  const result = run(Object.fromEntries(files), options);
  return { text: Object.values(outputsOf(result)).join(""), reasons: result.skipped.map(({ reason }) => reason) };
}

const HOLDER = `public class Holder { private final Set all; public Holder(Set all) { this.all = all; } public Set all() { return all; } }`;
const CLIENT = `class Client { Integer first(Holder h) { return (Integer) h.all().iterator().next(); } }`;
const PLUGIN = `public interface Plugin { void init(List limits); }`;
const plugin = (name: string, body: string): string =>
  `public class ${name} implements Plugin { int most; public void init(List limits) { ${body} } }`;
const CASTS = "most = (Integer) limits.get(0);";

describe("a proven signature is written", () => {
  test.each<[string, string[], string]>([
    [
      "a result that its class fills",
      [
        `public class A { private List all = new ArrayList(); void add(String s) { all.add(s); } public List all() { return all; } }`,
      ],
      "public List<String> all()",
    ],
    [
      "a getter and a setter whose class casts the values, without a wildcard",
      [
        `public class A { private List all; public void setAll(List all) { this.all = all; } public List getAll() { return all; }
         int first() { return ((Number) all.get(0)).intValue(); } }`,
      ],
      "setAll(List<Number> all) { this.all = all; } public List<Number> getAll()",
    ],
    [
      "a setter that copies, with the type of its getter",
      [
        `public class A { private List all; public void setAll(Collection c) { all = new ArrayList(c); }
         public Collection getAll() { return all; } int first() { return ((Number) all.get(0)).intValue(); } }`,
      ],
      "setAll(Collection<Number> c)",
    ],
    [
      "a table whose values are cast to unrelated classes",
      [
        `public class A { protected Map all = new HashMap(); public void set(String key, Object value) { all.put(key, value); }
         Thread owner() { return (Thread) all.get("owner"); } Date start() { return (Date) all.get("start"); } }`,
      ],
      "protected Map<String, Object> all",
    ],
    [
      "a map class of unrelated things, and a method that reads one of them",
      [
        `public class Style extends Hashtable { public void apply(Object key, Object value) { put(key, value); }
         String text() { return Styles.owner(this) + " " + Styles.start(this); } }`,
        `public class Styles { public static Thread owner(Map style) { return (Thread) style.get("owner"); }
         public static Date start(Map style) { return (Date) style.get("start"); } }`,
      ],
      "owner(Map<?, ?> style)",
    ],
    [
      "a result that may be an iterator which only throws",
      [
        `public class A { private Vector all = new Vector(); void add(String s) { all.add(s); }
         public Enumeration all() { if (all.isEmpty()) return new None(); return all.elements(); } }`,
        `public final class None implements Enumeration { public boolean hasMoreElements() { return false; }
         public Object nextElement() { throw new NoSuchElementException(); } }`,
      ],
      "public Enumeration<String> all()",
    ],
    [
      "a method that stores one parameter in another, without a type parameter",
      [`public class A { public static void setRows(Map style, List rows) { style.put("rows", rows); } }`],
      "public static void setRows(",
    ],
    [
      "a parameter that is only read",
      [`public class A { public int count(List all) { return all.size(); } }`],
      "count(List<?> all)",
    ],
    [
      "values that the class takes as any Object",
      [`public class A { protected Map all = new HashMap(); public void set(String k, Object v) { all.put(k, v); } }`],
      "protected Map<String, Object> all",
    ],
    [
      "an interface on which two implementations agree",
      [PLUGIN, plugin("A", CASTS), plugin("B", CASTS)],
      "void init(List<Integer> limits);",
    ],
  ])("%s", (_, classes, expected) => {
    expect(migrate(classes).text).toContain(expected);
  });
});

describe("an unproven signature stays raw", () => {
  test.each<[reason: string, classes: string[], kept: string]>([
    ["only-users", [HOLDER, CLIENT], "public Holder(Set all)"],
    [
      "one-implementation",
      [PLUGIN, plugin("A", CASTS), plugin("B", "most = limits.size();")],
      "void init(List limits);",
    ],
    [
      "unknown-source",
      [`public class A { public List all(Object o) { List all = (List) o; all.add("a"); return all; } }`],
      "public List all(",
    ],
    [
      "no-evidence",
      [`public class A { protected Map defaults() { return new HashMap(); } }`],
      "protected Map defaults()",
    ],
    [
      "no-evidence",
      [
        `public class A { public int size(List all) { Object o = all.get(0); return o instanceof String ? ((String) o).length() : 0; } }`,
      ],
      "size(List all)",
    ],
    [
      "needs-wildcard",
      [`public class A { public List either(List<Integer> a, List<Long> b) { return a.isEmpty() ? b : a; } }`],
      "public List either(",
    ],
    ["public-parameter", [`public class A { public void fill(List out, Object o) { out.add(o); } }`], "fill(List out"],
    [
      "nested-raw-type",
      [`public class A { public int count(List<Map> rows) { return rows.size(); } }`],
      "List<Map> rows",
    ],
    [
      "less-visible-class",
      [
        `public class A { private static class Cell {} protected List cells = new ArrayList(); { cells.add(new Cell()); } }`,
      ],
      "protected List cells",
    ],
    [
      "needs-type-parameter",
      [`public class A { public static Object make(Class type) throws Exception { return type.newInstance(); } }`],
      "make(Class type)",
    ],
    [
      "raw-signature",
      [
        `public class A { public void copy(List sizes, List out, Object o) { out.add(o); int n = (Integer) sizes.get(0); } }`,
      ],
      "copy(List sizes, List out",
    ],
  ])("%s %#", (reason, classes, kept) => {
    const { text, reasons } = migrate(classes);
    expect(text).toContain(kept);
    expect(reasons).toContain(reason);
  });

  test("and puts no wildcard on the field behind it", () => {
    expect(migrate([HOLDER, CLIENT]).text).toContain("private final Set all;");
  });

  test("where only the class around it uses it", () => {
    const outer = `public class A { public static class Bin { private final List all = new ArrayList(); public List all() { return all; } }
      void fill(Bin bin) { bin.all().add("x"); } }`;
    expect(migrate([outer]).text).toContain("public List all()");
  });

  test("where no class literal would fit it", () => {
    const factory = `public class A { public static Collection make(Class kind) throws Exception { return (Collection) kind.newInstance(); } }`;
    expect(migrate([factory]).text).toContain("public static Collection make(Class kind)");
  });

  test("where a private class keeps it", () => {
    const lookup = `public class A { public static Object of(Map map) { return new Impl(map); }
      private static class Impl { final Map map; Impl(Map map) { this.map = map; } } }`;
    expect(migrate([lookup]).text).not.toContain("Map<");
  });

  test("unless the run sees all its users", () => {
    expect(migrate([HOLDER, CLIENT], { api: "closed" }).text).toContain("public Holder(Set<Integer> all)");
  });
});
