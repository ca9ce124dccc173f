// A draft's hints are those of a whole run on the same text, or there is no draft.

import { expect, test } from "vitest";
import { CODEMODS } from "../../codemods/index.ts";
import { openLibrary } from "../../src/classpath/open.ts";
import { baselineOf } from "../../src/engine/editor/baseline.ts";
import { draft } from "../../src/engine/editor/draft.ts";
import { type Hint, hintsIn } from "../../src/engine/editor/hints.ts";
import { Project } from "../../src/engine/project.ts";
import { parse } from "../../src/syntax/parse.ts";

const { library } = openLibrary({ jdk: "embedded" });

const SOURCES = {
  "Store.java": `import java.util.*;
class Store {
    private final List names = new ArrayList();
    private final Set ids = new HashSet();
    private final Runnable later = () -> { int unused = 0; };
    void add() { names.add("a"); }
    void count() { ids.add(1); }
    List names() { return names; }
}`,
  "User.java": `class User { Object first(Store store) { java.util.List all = store.names(); return all.get(0); } }`,
  "Row.java": `import java.util.*;
class Row extends AbstractList {
    public Object get(int i) { return "a"; }
    public int size() { return 1; }
    int width(Object other) { List cells = (List) other; return cells.size(); }
}`,
  "Main.jav": `class Main {
    static greet(name) { return name.trim(); }
    static run() { var text = greet("a"); }
    static next(n) { return n + 1; }
}`,
  // With 150 callers, the cluster of `next` is split.
  "Many.jav": `class Many { ${Array.from({ length: 150 }, (_, i) => `m${i}() { var v${i} = Main.next(${i}); } o${i}() { } p${i}() { }`).join("\n")} }`,
};

const sources = Object.entries(SOURCES).map(([path, text]) => ({ path, text }));
const project = new Project({ sources, library }, CODEMODS);
const baseline = baselineOf(project.analyze({}))!;

function shown(hintsOf: (path: string) => readonly Hint[]): string[] {
  return sources.flatMap(({ path }) => hintsOf(path).map(({ offset, text }) => `${path}:${offset}:${text}`));
}

function afterEdit(path: keyof typeof SOURCES, old: string, text: string) {
  const file = { path, text: SOURCES[path].replace(old, text) };
  expect(file.text).not.toBe(SOURCES[path]);
  return { file, drafted: draft(baseline, [parse(file).unit!]) };
}

test.each([
  ["a new raw local", "Store.java", "ids.add(1);", "ids.add(1); Map m = new HashMap(); m.put(1, 'c');"],
  ["another element, which shows in another file", "Store.java", '"a"', "0.5"],
  ["a use of a field that the body did not use", "Store.java", "ids.add(1);", "ids.add(1); names.add(true);"],
  ["a lambda in a field", "Store.java", "int unused = 0;", "ids.add(2L);"],
  ["a wildcard that another method of the class allows", "Row.java", "cells.size()", "cells.size() + 1"],
  [
    "a new method",
    "Store.java",
    "    void count()",
    "    /** Doc. */\n    void more() { names.add(1); }\n    void count()",
  ],
  [
    "a new last method",
    "Store.java",
    "names; }\n",
    "names; }\n    List fresh() { List l = new ArrayList(); l.add(1); return l; }\n",
  ],
  [
    "a new untyped method",
    "Main.jav",
    "    static run()",
    '    static hello() { return greet("b"); }\n    static run()',
  ],
  ["an untyped local", "Main.jav", '("a");', '("a"); var size = text.length();'],
  ["a new call of an untyped method", "Many.jav", "o7() { }", 'o7() { var s = Main.greet("b"); }'],
  ["a local in a cluster that is split", "Many.jav", "next(7);", "next(7); var twice = v7 * 2.0;"],
] as const)("a draft follows %s", (_, path, old, text) => {
  const { file, drafted } = afterEdit(path, old, text);
  project.update(path, file.text);
  const { outcome } = project.analyze({});
  project.update(path, SOURCES[path]);
  expect(shown(drafted!)).toEqual(shown((each) => hintsIn(outcome, each)));
});

test.each([
  ["a signature", "Store.java", "void add()", "void add(int n)"],
  ["the methods, by one that overloads another", "User.java", "{ Object", "{ void add(int n) { } Object"],
  [
    "the members, by a method and a field",
    "Store.java",
    "    void count()",
    "    List l; void more() { }\n    void count()",
  ],
  ["an import", "Store.java", "java.util.*", "java.awt.*"],
  ["an untyped result", "Main.jav", "name.trim()", "name.length()"],
  ["an argument in a cluster that is split", "Many.jav", "next(7)", "next(7L)"],
] as const)("a change of %s takes a whole run", (_, path, old, text) => {
  expect(afterEdit(path, old, text).drafted).toBeUndefined();
});
