import { describe, expect, test } from "vitest";
import { insertTypes, type Options, positionAt, type Result } from "../../src/index.ts";
import { renderSkipped } from "../../src/report/index.ts";

const NODE = { path: "Node.java", text: "public interface Node { String name(); }" };
const INSTRUCTION = { path: "PageBreak.java", text: "public interface PageBreak extends Node {}" };

function run(code: string, options: Options = {}): Result {
  return insertTypes({
    sources: [{ path: "Branch.java", text: `import java.util.*;\n${code}\n` }, NODE, INSTRUCTION],
    options,
  });
}

const outputOf = (code: string, options: Options): string => run(code, options).files[0].output;

const TREE = `public interface Branch {
  /** @return a list of {@link Node}s */
  List content();
  class Leaf implements Branch {
    private Object held;
    public List content() { return (List) held; }
  }
  class Printer {
    String first(Branch branch) { Iterator i = branch.content().iterator(); return ((Node) i.next()).name(); }
  }
}`;

describe("evidence", () => {
  test.for([
    ["/** Returns a list of <code>Node</code> instances. */ List all();", "List<Node> all"],
    ["/** @return the page breaks of this branch */ Iterator all();", "Iterator<PageBreak> all"],
    ["/** @return a {@code List<String>} */ List all();", "List<String> all"],
    ["/** @param all a map from strings to {@link Node}s */ void take(int n, Map all);", "Map<String, Node> all"],
    ["Collection getNodes();", "Collection getNodes"],
    ["@interface Many { Class<?> targetEntity(); } @Many(targetEntity = Node.class) Set all();", "Set<Node> all"],
    ["List all(); } class User { Object f(Branch b) { return (Node) b.all().get(0); }", "List<Node> all"],
    ["class Axis { static int CHILD; } /** @return an iterator over the Axis */ Iterator all();", "Iterator all"],
    [
      "void call(List all); class Join implements Branch { /** @param all a list of strings */ public void call(List all) { held = all; } Object held; }",
      "void call(List all);",
    ],
    ["/** @return the names of the nodes */ List all();", "List all"],
    ["/** @return the Node names */ List all();", "List all"],
    ["/** Holds String and Node objects. */ List all();", "List all"],
    [
      "/** @return a list of strings */ List all(); } class User { Object f(Branch b) { return b.all().get(0) instanceof Long; }",
      "List all",
    ],
    ["/** @return a list containing a Node, a String, or a Boolean */ List all();", "List all"],
    ["/** @return a list of files */ List all();", "List all"],
  ])("%s gives `%s`", ([member, expected]) => {
    const code = `public interface Branch { ${member} }`;
    expect(outputOf(code, { likely: true })).toContain(expected);
    expect(run(code).files[0].output).not.toContain(expected.includes("<") ? expected : "List<");
  });
});

describe("a site that is left for want of proof", () => {
  test("is one choice with its overrides, and says what speaks for each type and what is missing", () => {
    const result = run(TREE);
    expect(result.choices).toMatchObject([{ id: "Branch.content", written: "List", likely: "List<Node>" }]);
    const [likely, raw] = result.alternatives("Branch.content");
    expect(likely.reason).toMatch(/^its Javadoc says so, and its readers cast to it; it is not proven, as ./);
    expect([likely.taken, raw.taken, raw.written]).toEqual([false, true, "List"]);
  });

  test("gets from each pick just what its alternative shows", () => {
    for (const { picks, rank, files } of run(TREE).alternatives("Branch.content")) {
      expect(outputOf(TREE, { picks })).toBe(files[0].output);
      expect(outputOf(TREE, { picks: { "Branch.content": rank } })).toBe(files[0].output);
    }
  });

  test("takes any type that compiles, and the rest follows", () => {
    const output = outputOf(TREE, { picks: { "Branch.content": "List<PageBreak>" } });
    expect(output).toContain("public List<PageBreak> content()");
    expect(output).toContain("Iterator<PageBreak> i = branch.content().iterator(); return i.next().name();");
  });

  test.for([
    ["List<Nowhere>", "it names no known class"],
    ["Set<Node>", "only the arguments of `List` can be picked"],
    ["List<Node, Node>", "is no type that works there"],
    ["7", "there is no alternative 7"],
  ])("refuses %s", ([pick, why]) => {
    expect(() => run(TREE, { picks: { "Branch.content": pick } })).toThrow(why);
  });

  test("refuses a type that would not compile", () => {
    const code = 'public class Branch { public void fill(List all, Object raw) { all.add("a"); all.add(raw); } }';
    expect(() => run(code, { picks: { "Branch.fill.all": "List<Node>" } })).toThrow("is no type that works there");
  });

  test("takes a type though its list is of a class that holds anything", () => {
    const code = `public class Branch {
      static class Nodes extends ArrayList { public boolean add(Object node) { return super.add(node); } }
      private final Nodes nodes = new Nodes();
      public List content() { return nodes; } }`;
    expect(outputOf(code, { picks: { "Branch.content": "List<Node>" } })).toContain("List<Node> content()");
  });

  test("stays raw under --likely if it is picked so", () => {
    expect(outputOf(TREE, { likely: true, picks: { "Branch.content": "List" } })).toContain("  List content();");
  });

  test("gets the same from --likely after a default run, and a second run changes nothing", () => {
    const once = outputOf(TREE, { likely: true });
    const again = (text: string): string => outputOf(text.slice(text.indexOf("\n") + 1, -1), { likely: true });
    expect(again(outputOf(TREE, {}))).toBe(once);
    expect(again(once)).toBe(once);
  });

  test("can be picked though a binder may read it", () => {
    const code =
      "public class Branch { List all = new ArrayList(); void f(Missing binder) { all.add(1); binder.write(this); } }";
    expect(run(code).skipped.map(({ reason }) => reason)).toContain("read-at-run-time");
    expect(outputOf(code, { picks: { "Branch.all": "List<Integer>" } })).toContain(
      "List<Integer> all = new ArrayList<>()",
    );
  });

  test("comes first in the summary, which counts the warnings that are left", () => {
    const summary = renderSkipped(run(TREE));
    expect(summary).toContain("  4  Branch.content, Branch.java:4:3, likely --pick 'Branch.content=List<Node>'");
    expect(summary).toContain("about 3 raw type warnings and 0 unchecked warnings");
  });
});

describe("explain", () => {
  const linesOf = (result: Result, line: number): (number | undefined)[] =>
    result.explain("Branch.java", line)!.steps.map(({ place }) => place && positionAt(place.file, place.start).line);

  test("names both uses of a conflict", () => {
    const code = `class Branch { void s(List<String> all) {} void n(List<Long> all) {} void f() {
      List both = new ArrayList();
      s(both);
      n(both); } }`;
    expect(linesOf(run(code), 3)).toEqual([4, 5]);
  });

  test("names the `==` that keeps a box", () => {
    const code = `class Branch {
      private final Integer none = new Integer(-1);
      boolean f(Integer found) { return found == none; } }`;
    expect(linesOf(run(code, { codemods: ["autoboxing"] }), 3)).toEqual([4]);
  });
});

describe("linked declarations", () => {
  const sources = [{ path: "Main.jav", text: "class Main { static larger(a, b) { return a > b ? a : b; } }" }];
  const typed = (picks: Options["picks"]): string => insertTypes({ sources, options: { picks } }).files[0].output;

  test("are one choice, whose picks are by type and give what was shown", () => {
    const result = insertTypes({ sources });
    expect(result.choices.map(({ id }) => id)).toEqual(["Main.larger"]);
    const alternatives = result.alternatives("Main.larger");
    expect(alternatives[1].picks).toEqual({ "Main.larger": "long" });
    for (const { picks, files } of alternatives) expect(typed(picks)).toBe(files[0].output);
  });

  test("count their ranks in a run without picks", () => {
    expect(typed({ "Main.larger.a": 2, "Main.larger.b": 2 })).toContain("long larger(long a, long b)");
  });
});

test("a default run writes nothing that keeps a later `--api closed` from its types", () => {
  const code = `public class Branch {
    static class Row {}
    protected Map groups = new HashMap();
    void add(String key) { Map rows = new HashMap(); rows.put(key, new Row()); groups.put(key, rows); }
    Row first(String key) { Map rows = (Map) groups.get(key); return (Row) rows.get(key); } }`;
  const first = outputOf(code, {});
  expect(outputOf(first.slice(first.indexOf("\n") + 1, -1), { api: "closed" })).toBe(outputOf(code, { api: "closed" }));
});

describe("a raw supertype", () => {
  const LISTS = `public interface Branch {
    interface NodeList extends List { Node item(int i); }
    class Breaks extends AbstractList implements NodeList {
      private PageBreak[] all;
      public Node item(int i) { return all[i]; }
      public Object get(int i) { return all[i]; }
      public int size() { return all.length; }
    }
  }`;

  test("is likely what its interface returns for an index, and its classes follow", () => {
    expect(run(LISTS).choices).toContainEqual(expect.objectContaining({ id: "NodeList.List", likely: "List<Node>" }));
    for (const options of [{ likely: true }, { picks: { "NodeList.List": "List<Node>" } }]) {
      const output = outputOf(LISTS, options);
      for (const part of ["extends List<Node>", "AbstractList<Node>", "Node get(int i)"])
        expect(output).toContain(part);
    }
  });

  test("is likely what its methods return", () => {
    const code =
      "public class Branch extends AbstractList { Node[] all; public Object get(int i) { return all[i]; } public int size() { return 0; } }";
    expect(outputOf(code, { likely: true })).toContain("extends AbstractList<Node>");
  });
});

test.for([
  ["", "Vector<Object> all"],
  ["Object held; void load() { all = (Vector) held; }", "Vector all"],
])("plain objects that are put in are likely `Object`s, unless raw code fills it too: %s", ([more, expected]) => {
  const code = `public class Branch { public Vector all = new Vector(); void add(Object[] row) { all.add(row[0]); } ${more} }`;
  expect(outputOf(code, { likely: true })).toContain(expected);
});

test("a constructor that only reads its parameter gets a wildcard", () => {
  const code = `public class Branch { private final Map byName; public Branch(Map byName) { this.byName = byName; }
    Node find(String name) { return (Node) byName.get(name); } }`;
  expect(outputOf(code, { likely: true })).toContain("Branch(Map<String, ? extends Node> byName)");
});

describe("under `parameterize`, a method is likely generic", () => {
  const options = { codemods: ["raw-types", "parameterize"] };

  test.for([
    [
      "static Object make(Class type) throws Exception { return type.getConstructors()[0].newInstance(); }",
      "static <T> T make(Class<T> type) throws Exception { return (T) type",
    ],
    [
      "static java.lang.reflect.Constructor first(Class<?> type) { for (java.lang.reflect.Constructor<?> each : type.getConstructors()) return each; return null; }",
      "Constructor<T> first(Class<T> type)",
    ],
    [
      "static Object again(Object one) { return one instanceof Date ? ((Date) one).clone() : one; }",
      "<T> T again(T one) { return one instanceof Date ? (T) ((Date) one).clone() : one; }",
    ],
    [
      'static Object again(Object one) throws Exception { return one instanceof Cloneable ? one.getClass().getMethod("clone").invoke(one) : null; }',
      "<T> T again(T one)",
    ],
  ])("%s", ([member, expected]) => {
    const code = `public class Branch { ${member} }`;
    expect(outputOf(code, { ...options, likely: true })).toContain(expected);
    expect(outputOf(code, options)).not.toContain("<T>");
  });

  test.for([
    'static Object make(Class type) throws Exception { return type.isArray() ? "none" : type.getConstructors()[0].newInstance(); }',
    "static Object make(Class type) throws Exception { type = type.getSuperclass(); return type.getConstructors()[0].newInstance(); }",
    "static Object copy(Object one) { return one.toString(); }",
    "static Object copy(Object one) { return ((Date) one).clone(); } static void show(Date day) { take(copy(day)); } static void take(Object o) {} static void take(Date d) {}",
  ])("but not in %s", (member) => {
    expect(outputOf(`public class Branch { ${member} }`, { ...options, likely: true })).not.toContain("<T>");
  });
});

test("a shared empty constant does not pass one implementation's type on to the others", () => {
  const code = `public interface Branch {
    Iterator NONE = Collections.EMPTY_LIST.iterator();
    Iterator all();
    class Full implements Branch { public Iterator all() { List nodes = new ArrayList(); nodes.add("a"); return nodes.isEmpty() ? NONE : nodes.iterator(); } }
    class Empty implements Branch { public Iterator all() { return NONE; } }
  }`;
  expect(outputOf(code, {})).toContain("Iterator NONE = Collections.EMPTY_LIST.iterator();\n    Iterator all();");
});

test("what one implementation puts in or documents is not likely for all", () => {
  const code = `public interface Branch {
    List all();
    class Numbers implements Branch { /** @return a list of strings */ public List all() { List l = new ArrayList(); l.add("1"); return l; } }
    class Any implements Branch { Object[] held; List more; public List all() { more.add(held[0]); return more; } void load(Object o) { more = (List) o; } }
  }`;
  expect(outputOf(code, { likely: true })).not.toContain("List<String> all()");
});
