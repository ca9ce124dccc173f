import { describe, expect, test } from "vitest";
import { lines, rewritten } from "../engine/run.ts";

function source(argument: string, body: string): string {
  return lines(
    "import java.util.*;",
    "class A {",
    `  private final List${argument} names = Arrays.asList("a");`,
    "  void show(Object o) {}",
    "  void show(String s) {}",
    `  Object f() { ${body} }`,
    "}",
  );
}

describe("a cast that type arguments make redundant goes", () => {
  test.each([
    ["with its space", "String s = (String) names.get(0); return s;", "String s = names.get(0); return s;"],
    ["with the parentheses around it", "return ((String) names.get(0)).trim();", "return names.get(0).trim();"],
    ["with the parentheses of its operand", "return (String) (names.get(0));", "return names.get(0);"],
    ["and leaves a keyword apart", "return(String)names.get(0);", "return names.get(0);"],
    ["and leaves its comments", "return (/* sure */ String) names.get(0);", "return /* sure */ names.get(0);"],
    ["and leaves a line break", "return (String)\n      names.get(0);", "return\n      names.get(0);"],
    [
      "inside parentheses that an if needs",
      'if ((String) names.get(0) == "") {} return 1;',
      'if (names.get(0) == "") {} return 1;',
    ],
  ])("%s", (_, before, after) => {
    expect(rewritten("A.java", source("", before))).toBe(source("<String>", after));
  });
});

describe("a cast stays", () => {
  test.each([
    ["that selects an overload", "show((Object) names.get(0)); return null;"],
    ["that never did anything", 'return (String) "a";'],
  ])("%s", (_, body) => {
    expect(rewritten("A.java", source("", body))).toBe(source("<String>", body));
  });
});
