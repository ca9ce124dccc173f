import { expect, test } from "vitest";
import { compileAndRun } from "../engine/javac.ts";
import { lines, rewritten } from "../engine/run.ts";
import { hasJavac } from "../support/java.ts";

const OPTIONS = { codemods: ["suppressions"] };
const U = '@SuppressWarnings("unchecked")';
const R = '@SuppressWarnings("rawtypes")';

function program(members: string): string {
  const helpers = `static class Box<T> { T held; } ${R} static List raw; ${R} static Box box; public static void main(String[] args) {}`;
  return `import java.util.*; import java.util.function.*; public class Main { ${helpers} ${members} }`;
}

const NEEDED = [
  `${U} void f() { raw.add(1); }`,
  `${U} void f() { box.held = 1; }`,
  `${U} List<String> f(boolean b) { return b ? null : raw; }`,
  `${U} List<String> f(int n) { return switch (n) { default -> raw; }; }`,
  `${U} Supplier<List<String>> f = () -> raw;`,
  `${U} Consumer<Object> f = raw::add;`,
  `${U} IntFunction<List<String>[]> f = List[]::new;`,
  `${U} void f() { for (List<String> each : Collections.singleton(raw)) {} }`,
  `${U} void f() { Collections.sort(raw); }`,
  `${U} Object f(List<?> any) { return (ArrayList<String>) any; }`,
  `${U} Object a = null, b = (List<String>) a;`,
  `${R} static class Old implements Comparable { public int compareTo(Object o) { return 0; } } ${U} void f(List<Old> all) { Collections.sort(all); }`,
  `static class Old { ${R} public List get() { return null; } } ${U} static class New extends Old implements Supplier<List<String>> {}`,
  `${R} Object f(Object o) { return (List<List>) null; }`,
  `${R} Object f() { return new ArrayList() {}; }`,
  `${R} boolean f(Object o) { return o instanceof List l; }`,
  `${R} <T extends Comparable> void f() {}`,
  `${R} static class Old extends ArrayList {}`,
  `static class Rule<T> { ${U} Rule(T... parts) {} } ${U} static class Empty extends Rule<List<String>> {}`,
  `static class Rule<T> { ${U} Rule(T... parts) {} } static class Empty extends Rule<List<String>> { ${U} Empty() {} }`,
  `@SuppressWarnings({"rawtypes", "unchecked"}) static class Old implements Supplier<List<String>> { public List get() { return null; } } ${U} static class New extends Old {}`,
  `${U} static class Old implements Supplier<List<String>> { @SuppressWarnings({"rawtypes", "unchecked"}) public List get() { return null; } }`,
  `enum E { ${U} ONE((List<String>) raw); E(Object o) {} }`,
];

test.each(NEEDED)("keeps %s", (members) => {
  expect(rewritten("Main.java", program(members), OPTIONS)).toBe(program(members));
});

test.skipIf(!hasJavac)("javac warns of each of those without its last annotation, and of none with it", () => {
  const without = (members: string): string => members.replace(/(.*)@SuppressWarnings\("\w+"\)/, "$1");
  const verdicts = compileAndRun([...NEEDED, ...NEEDED.map(without)].map((each) => ({ "Main.java": program(each) })));
  expect(verdicts.flatMap(({ errors }) => errors)).toEqual([]);
  expect(NEEDED.filter((_, i) => verdicts[i].warnings.length >= verdicts[NEEDED.length + i].warnings.length)).toEqual(
    [],
  );
});

test.each([
  [`${U} int f() { return raw.size(); }`, "int f() { return raw.size(); }"],
  [`${U} List<?> f() { return raw; }`, "List<?> f() { return raw; }"],
  [`${R} Object f(Object o) { return (Map.Entry) o; }`, "Object f(Object o) { return (Map.Entry) o; }"],
  [`${U} int a, b;`, "int a, b;"],
  [`${U} class B { ${U} void f() { raw.add(1); } }`, `class B { ${U} void f() { raw.add(1); } }`],
  ['@SuppressWarnings({"a", "b", "rawtypes", "unchecked"}) int a;', '@SuppressWarnings({"a", "b"}) int a;'],
  ['@SuppressWarnings({"unchecked", /* why */ "a"}) int a;', '@SuppressWarnings(/* why */ "a") int a;'],
])("changes %s", (before, after) => {
  expect(rewritten("Main.java", program(before), OPTIONS)).toBe(program(after));
});

test("keeps both keys around a class that is not found", () => {
  const text = 'class A { @SuppressWarnings({"unchecked", "rawtypes"}) void f(Missing m) { m.add(1); } }';
  expect(rewritten("A.java", text, OPTIONS)).toBe(text);
});

test("lets raw-types type what is under rawtypes, and only then", () => {
  const text = lines("import java.util.*;", "class A {", `  ${R}`, "  int f(List all) { return all.size(); }", "}");
  expect(rewritten("A.java", text, { codemods: ["raw-types"] })).toBe(text);
  expect(rewritten("A.java", text, { codemods: ["raw-types", "suppressions"] })).toBe(
    lines("import java.util.*;", "class A {", "  int f(List<?> all) { return all.size(); }", "}"),
  );
});

test("sees that a for-each loop has taken the last raw type away", () => {
  const text = program(
    `${R} void f(List<String> all) { for (Iterator i = all.iterator(); i.hasNext();) { Object o = i.next(); } }`,
  );
  expect(rewritten("Main.java", text, { codemods: ["for-each", "suppressions"] })).toBe(
    program("void f(List<String> all) { for (Object o : all) { } }"),
  );
});
