import { describe, expect, test } from "vitest";
import { lines, rewritten } from "../engine/run.ts";

const inClass = (...members: string[]): string =>
  lines("import java.util.*;", "class A {", ...members.map((member) => `\t${member}`), "}");

describe("a type goes", () => {
  test.each([
    ["after modifiers and annotations", "@Deprecated static final N = 1;", "@Deprecated static final int N = 1;"],
    ["after a comment", "private /* count */ n = 1;", "private /* count */ int n = 1;"],
    [
      "after type parameters",
      "<E> first(List<E> l) { return l.get(0); }",
      "<E> E first(List<E> l) { return l.get(0); }",
    ],
    ["after new type parameters", "static id(final x) { return x; }", "static <T> T id(final T x) { return x; }"],
    ["ahead of brackets after the name", "xs[] = {1, 2};", "int xs[] = {1, 2};"],
    ["in the place of var", "f() { var /* c */ n = 1L; }", "void f() { long /* c */ n = 1L; }"],
  ])("%s", (_, before, after) => {
    expect(rewritten("A.jav", inClass(before))).toBe(inClass(after));
  });
});

describe("joint declarators", () => {
  test("of one type stay together", () => {
    expect(rewritten("A.jav", inClass("a = 1, b = 2;"))).toBe(inClass("int a = 1, b = 2;"));
  });

  test("are split where their types differ, each with the modifiers and the indent", () => {
    expect(rewritten("A.jav", inClass('private static a = 1, b = 2, c = "c";'))).toBe(
      inClass("private static int a = 1, b = 2;", 'private static String c = "c";'),
    );
  });

  test("keep the comments between them", () => {
    expect(rewritten("A.jav", inClass("a = 1, // first", 'b = "b";'))).toBe(
      inClass("int a = 1; // first", 'String b = "b";'),
    );
  });

  test("on lines of their own line up once split", () => {
    expect(rewritten("A.jav", inClass("private a = 1, // first", '        b = "b";'))).toBe(
      inClass("private int a = 1; // first", 'private String b = "b";'),
    );
  });

  test("of a raw type are split too", () => {
    expect(rewritten("A.java", inClass('private List a = List.of(1), b = List.of("b");'))).toBe(
      inClass("private List<Integer> a = List.of(1);", 'private List<String> b = List.of("b");'),
    );
  });

  test("of a for loop cannot be split, and get what they have in common", () => {
    const loop = (type: string): string =>
      `void f() { for (${type} a = List.of(1).iterator(), b = List.of("b").iterator();;) {} }`;
    expect(rewritten("A.java", inClass(loop("Iterator")))).toBe(inClass(loop("Iterator<?>")));
  });
});
