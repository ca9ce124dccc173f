import { expect, test } from "vitest";
import type { Options } from "../../src/index.ts";
import { lines, rewritten } from "../engine/run.ts";

const RAW = (name: string): string => `private List ${name} = List.of("a");`;
const TYPED = (name: string): string => `private List<String> ${name} = List.of("a");`;

function check(before: string[], after: string[], options?: Options): void {
  const source = (members: string[]): string => lines("import java.util.*;", "class A {", ...members, "}");
  expect(rewritten("A.java", source(before), options)).toBe(source(after));
}

test.each([
  ["a marker after code covers its line", [`${RAW("a")} // typeinsert-ignore`]],
  ["a marker ahead of code covers it", [`/* typeinsert-ignore */ ${RAW("a")}`]],
  ["a marker may give a reason", ["// typeinsert-ignore: read by reflection", RAW("a")]],
  ["a marker covers the whole declaration below", ["// typeinsert-ignore", "/** B. */", "class B {", RAW("a"), "}"]],
  ["rawtypes is suppressed on a field", ['@SuppressWarnings("rawtypes")', RAW("a")]],
  ["rawtypes is suppressed among others", ['@SuppressWarnings({"unchecked", "rawtypes"})', "class B {", RAW("a"), "}"]],
])("%s, and no more", (_, kept) => {
  check([...kept, RAW("z")], [...kept, TYPED("z")]);
});

test.each([
  ["another suppressed warning", '@SuppressWarnings("unchecked")'],
  ["a marker in a string", 'String s = "// typeinsert-ignore";'],
  ["a longer word", "// typeinsert-ignored-nothing"],
])("%s covers nothing", (_, line) => {
  check([line, RAW("a")], [line, TYPED("a")]);
});

test("a marker above the package covers the file", () => {
  const text = lines("// typeinsert-ignore", "package p;", "import java.util.*;", `class A { ${RAW("a")} }`);
  expect(rewritten("A.java", text)).toBe(text);
});

test("a marker holds for every codemod, and a suppressed warning only for raw types", () => {
  const method = (type: string): string[] => [
    '@SuppressWarnings("rawtypes") void f() {',
    "var a = 1; // typeinsert-ignore",
    `${type} b = 2;`,
    "}",
  ];
  check(method("var"), method("int"), { codemods: ["explicit-var"] });
});
