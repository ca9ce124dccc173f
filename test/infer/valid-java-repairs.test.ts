// Each repair of valid Java has an input here whose output is worse without it.

import { describe, expect, test } from "vitest";
import { CODEMODS } from "../../codemods/index.ts";
import { openLibrary } from "../../src/classpath/open.ts";
import { Project } from "../../src/engine/project.ts";
import { OptionError, type Options } from "../../src/index.ts";
import * as strategies from "../../src/infer/repair/strategies.ts";

const { library } = openLibrary({ jdk: "embedded" });

/** The new text, and the reasons for what is left. */
function outputOf(members: string, options: Options, without: string[]): string {
  const text = `import java.util.*;\npublic class Main { ${members} }\n`;
  const setup = { sources: [{ path: "Main.java", text }], library, options: { codemods: ["raw-types"], ...options } };
  try {
    const { files, skipped } = new Project(setup, CODEMODS, without).run();
    return [files[0].output, ...skipped.map(({ message }) => message)].join("\n");
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    return "the pick is refused";
  }
}

const PARAMETERIZE = { codemods: ["raw-types", "parameterize"] };

/** `isRoute` has no site, and would stop compiling if `Route` extended `ArrayList<String>`. */
const UNBLAMED = `private static class Route extends ArrayList { void start() { add("depot"); } }
  static class Check { boolean isRoute(List<Object> values) { return values instanceof Route; } }
  void stop() { List stops = new ArrayList(); stops.add("quay"); }`;

/** The repair, the members of `Main`, and what only the output with the repair has. */
const INPUTS: [string, string, string, Options?][] = [
  ["occurs-check", `void m() { Map tree = new HashMap(); tree.put("self", tree); }`, "Map<String, Object> tree"],
  ["generalize-method", `public static List copy(List all) { return new ArrayList(all); }`, "<T> List<T> copy("],
  [
    "adopt-type-parameters",
    `interface Lookup { <T> List<T> all(Class<T> kind); } class Nothing implements Lookup { public List all(Class kind) { return null; } }`,
    "public <T> List<T> all(Class<T> kind)",
  ],
  [
    "is-assumed",
    `static class Bag extends ArrayList { Iterator view() { return iterator(); } }`,
    "Iterator<?> view()",
    { picks: { "Bag.view": "Iterator<?>" } },
  ],
  [
    "drop-unused-variable",
    `public static Comparable first(Comparable a, Comparable b) { return a.compareTo(b) < 0 ? a : "none"; }
     Object m(Object o) { return first((Comparable) o, 1); }`,
    "public static Comparable",
  ],
  [
    "mark-unchecked-variable",
    `static class Box { Object held; void put(Object o) { held = o; } Object get() { return held; } void load(Object[] all) { held = all[0]; } }
     String m() { Box box = new Box(); box.put("a"); return box.get().toString(); }`,
    "Box box",
    { ...PARAMETERIZE, classes: ["Box"] },
  ],
  [
    "exclude-conflict",
    `void m() { List[] rows = new List[2]; List row = new ArrayList(); row.add("a"); rows[0] = row; rows[0].add("b"); }`,
    "Java allows only `<?>` here",
  ],
  [
    "meets-missing-code",
    `void m(Missing lib) { List names = new ArrayList(); names.add("a"); names.add(lib.next()); }`,
    "List names",
  ],
  [
    "contains-itself",
    `<T> void put(List<List<T>> all, List<T> one) {} void m(List l) { put(l, l); }`,
    "contain itself",
  ],
  ["compares-unknown-values", `int m(Object a, Object b) { return ((Comparable) a).compareTo(b); }`, "(Comparable) a"],
  [
    "hides-evidence",
    `native void keep(Object o); String m() { List names = new ArrayList(); names.add("a"); keep(names); return names.get(0).toString(); }`,
    "List names",
  ],
  [
    "feeds-raw-variable",
    `@SuppressWarnings("rawtypes") List kept; void m() { kept = new ArrayList(); }`,
    "new ArrayList()",
  ],
  ["extends-at-object", `static class Bag extends ArrayList {}`, "extends ArrayList {"],
  [
    "awaits-type-parameter",
    `static class Bag extends ArrayList { int count(Collection all) { return all.size(); } }`,
    "count(Collection all)",
  ],
  ["writes-to-raw-value", `void m(Object o, Object x) { List all = (List) o; all.add(x); }`, "List all"],
  ["lacks-proof", `public List listeners = new ArrayList();`, "public List listeners"],
  ["hides-unproven-site", `private List all = new ArrayList(); public List all() { return all; }`, "private List all"],
  [
    "undo-shortcut",
    `void show(CharSequence o) {} void show(String s) {} void m() { List names = new ArrayList(); names.add("a"); show((CharSequence) names.get(0)); }`,
    "List<String> names",
  ],
  [
    "loosen-argument",
    `void show(Object o) {} void show(String s) {} void m(List<String> typed) { List names = typed; show(names.get(0)); }`,
    "List<?> names",
  ],
  [
    "unplan-creation",
    `static class Bag extends ArrayList { Bag(Collection all) { super(all); } public boolean containsAll(Collection other) { return has(new Bag(other)); }
       boolean has(Bag other) { return super.containsAll(other); } }`,
    "has(new Bag(other))",
    PARAMETERIZE,
  ],
  [
    "cast-to-raw",
    `static class Bag extends AbstractCollection { static final List<String> NONE = new ArrayList<>(); public int size() { return 0; } public Iterator iterator() { return NONE.iterator(); } List all = new ArrayList(); public boolean add(Object o) { return all.add(o); } Iterator own() { return size() > 0 ? all.iterator() : iterator(); } }`,
    "(Iterator) NONE",
    PARAMETERIZE,
  ],
  [
    "leave-unproven",
    `static class Cell<T> { T held; void spoil() { held = (T) Boolean.TRUE; } }
     void m() { Cell cell = new Cell(); cell.held = "a"; cell.spoil(); cell.held.toString(); }`,
    "Cell cell = new Cell();",
  ],
  [
    "exclude-blamed",
    `void show(Object o) {} void show(String s) {} void m() { List names = new ArrayList(); names.add("a"); show(names.get(0)); List other = new ArrayList(); other.add(1); }`,
    "other = new ArrayList<>()",
  ],
  [
    "exclude-near-error",
    `void m() { List names = new ArrayList(); names.add("a"); names.add(1, 2, 3); }`,
    "List names",
  ],
  ["exclude-cause", UNBLAMED, "List<String> stops"],
];

describe("repairs of valid Java", () => {
  test.each(INPUTS)("%s", (name, members, expected, options = {}) => {
    expect(outputOf(members, options, [])).toContain(expected);
    expect(outputOf(members, options, [name])).not.toContain(expected);
  });

  test("exclude-without-blame, once no cause is known", () => {
    expect(outputOf(UNBLAMED, {}, ["exclude-cause"])).toContain("it would not compile");
    expect(outputOf(UNBLAMED, {}, ["exclude-cause", "exclude-without-blame"])).not.toContain("it would not compile");
  });

  test("each has an input", () => {
    const { CONFLICT_REPAIRS, FINAL_REPAIRS, ERROR_REPAIRS, SITE_REPAIRS, FAULT_REPAIRS, CHECK_REPAIRS } = strategies;
    const all = [CONFLICT_REPAIRS, FINAL_REPAIRS, ERROR_REPAIRS, SITE_REPAIRS, FAULT_REPAIRS, CHECK_REPAIRS].flat();
    const names = all.filter(({ input }) => input !== "untyped").map(({ name }) => name);
    expect([...INPUTS.map(([name]) => name), "exclude-without-blame"].sort()).toEqual(names.sort());
  });
});
