import { expect, test } from "vitest";
import { insertTypes } from "../../src/index.ts";

const fileOf = (path: string, body: string) => ({ path, text: `import java.util.*; import kit.Base;\n${body}\n` });
const ITEMS = 'List items() { return Arrays.asList("a"); }';

test.for([
  ["an override's parameter", "class A extends Base { public void load(List rows) { rows.size(); } }"],
  ["an override's result", `class A extends Base { public ${ITEMS} }`],
  ["a static method that may hide one", "class A extends Base { static void load(List rows) { rows.size(); } }"],
  ["an anonymous class's method", "class A { Base b = new Base() { public void load(List rows) { rows.size(); } }; }"],
  [
    "a method that a subclass may offer to a missing interface",
    `class A { public ${ITEMS} } class B extends A implements Base {}`,
  ],
  [
    "a method that a missing superclass may implement",
    "interface A { void load(List rows); } class B extends Base implements A {}",
  ],
  [
    "a supertype beside a missing one",
    "abstract class A extends Base implements Iterable { String s = (String) iterator().next(); }",
  ],
  ["a method called on an unknown receiver", `class A { ${ITEMS} void m() { Base.make(A.class).items().add(1); } }`],
  ["one called on a `var` of unknown type", `class A { ${ITEMS} void m() { var a = Base.make(); a.items().add(1); } }`],
  ["a field read on one", 'class A { List all = Arrays.asList("a"); void m() { Base.make(A.class).all.add(1); } }'],
  [
    "a method called in a lambda of a missing interface",
    `class A { ${ITEMS} void m() { Base.with(this, a -> a.items().add(1)); } }`,
  ],
  [
    "a method that is handed to missing code",
    "class A { void take(List l) { l.size(); } void m() { Base.each(this::take); } }",
  ],
  ["a constructor that is", "class A { A(List l) { l.size(); } void m() { Base.each(A::new); } }"],
  ["a lambda's parameter for a missing interface", "class A { void m() { Base.each((List l) -> l.size()); } }"],
  [
    "overloads that an unknown argument chooses from",
    "class A { void f(List l) { l.size(); } void f(Set s) {} void m() { f(Base.get()); } }",
  ],
])("%s stays raw", ([, body]) => {
  const source = fileOf("A.java", body);
  const { files, diagnostics } = insertTypes({ sources: [source] });
  expect(files[0].output).toBe(source.text);
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
});

test.for([
  ["is private, in a class with a missing supertype", `class A extends Base { private ${ITEMS} }`],
  ["takes other arguments than the unknown call", `class A { ${ITEMS} void m() { Base.make().items(1); } }`],
  ["only shares its name with a missing class's static method", `class A { ${ITEMS} void m() { Base.items(); } }`],
])("a method is typed that %s", ([, body]) => {
  expect(insertTypes({ sources: [fileOf("A.java", body)] }).files[0].output).toContain("List<String> items");
});

test("an unknown call counts in the context too, and in later passes", () => {
  const source = fileOf("A.java", `class A { ${ITEMS} List other = Arrays.asList(1); }`);
  const context = [fileOf("B.java", "class B { void m() { Base.make().items().add(1); } }")];
  const { files, skipped } = insertTypes({ sources: [source], context });
  expect(files[0].output).toMatch(/List items.*List<Integer> other/);
  expect(skipped).toMatchObject([{ reason: "unknown-use" }]);
});

test.for(["Asserts.max", "Asserts.*"])("a call that may mean an overload of the missing %s is no error", (imported) => {
  const text = `import static gone.${imported}; import static java.lang.Math.max; class A { Object o = max("a"); }`;
  expect(insertTypes({ sources: [{ path: "A.java", text }] }).diagnostics).toMatchObject([{ severity: "warning" }]);
});

test("a cast to an array of a missing class holds back no other edit in its method", () => {
  const text = `import java.util.*;
import lib.Missing;
class A {
  int f(Object all) {
    Missing[] some = (Missing[]) all;
    List names = new ArrayList();
    names.add("a");
    return some.length + names.size();
  }
}
`;
  const result = insertTypes({ sources: [{ path: "A.java", text }] });
  expect(result.files[0].output).toContain("List<String> names");
  expect(result.stats.retreats).toBe(0);
});
