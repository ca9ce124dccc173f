import { describe, expect, it } from "vitest";
import { parse } from "../../src/syntax/parse.ts";
import { fileOf, messagesOf, shape } from "./support.ts";

/** Line 3, from column 5. */
const inMethod = (text: string): string => `class A {\n  void f() {\n    ${text}\n  }\n  int g() { return 1; }\n}\n`;
/** Line 2, from column 3. */
const inClass = (text: string): string => `class A {\n  ${text}\n  int g() { return 1; }\n}\n`;

describe("one cause gives one error", () => {
  it.each([
    ["f(1, 2;", "3:11 expected ')' before ';'"],
    ["int x = 1\n    int y;", "3:13 expected ';' at the end of this line"],
    ["x = ;", "3:9 expected an expression before ';'"],
    ["a + b;", "3:5 this expression is not a statement"],
    ["else f();", "3:5 this 'else' has no 'if' before it"],
    ["try { }", "3:5 this 'try' has no 'catch' or 'finally'"],
    ["if (x) int y = 1;", "3:14 a declaration cannot stand here"],
    ["List<String x = 1;", "3:17 expected '>' before 'x'"],
    ["List<> x;", "3:9 expected a type between '<' and '>'"],
    ["int class = 1;", "3:9 expected a name before 'class'"],
    ["x = new Foo;", "3:16 expected '(' or '[' before ';'"],
    ["int[] a = {1, 2;", "3:20 expected ',' or '}', but found ';'"],
    ["switch (x) { case 1: case 2 -> f(); }", "3:31 a switch cannot mix cases with ':' and cases with '->'"],
    ['s = "abc;', "3:9 this string has no closing quote"],
    ["c = 'ab';", "3:9 a character literal must hold exactly one character"],
    ["x = 09;", "3:9 this is not a well-formed number"],
    ["x = 99999999999;", "3:9 this number is out of the range of 'int'"],
    ["x = 1e-50f;", "3:9 this number is out of the range of 'float'"],
    ["x =\u00a01;", "3:8 the character U+00A0 cannot stand outside a string or comment"],
    ["caf\udce9 = 1;", "3:8 this byte is not a character in the file's encoding"],
    ["/* open", "3:5 this comment has no closing '*/'"],
    ["// c:\\users", "3:10 expected four hexadecimal digits after '\\u'"],
    ["if (a) {\n      b();", "4:10 expected '}' after this line"],
    ["if (a)\n      b();\n    }", "5:5 by the indentation, this '}' has no '{' to close"],
  ])("in the statement %j", (text, expected) => {
    expect(messagesOf(inMethod(text))).toEqual([expected]);
  });

  it.each([
    ["int x", "2:7 expected ';' at the end of this line"],
    ["void f(int a {}", "2:16 expected ')' before '{'"],
    ["void f(int) {}", "2:13 expected a parameter name before ')'"],
    ["void f() int a, int b) {}", "2:12 expected '{' or ';' before 'int'"],
    ["void f()\n    g();\n  }", "2:10 expected '{' or ';' at the end of this line"],
    ["if (x) { y(); }", "2:3 expected a field, method or class, but found 'if'"],
    ["pubic int x;", "2:3 expected a modifier or a type, but found 'pubic'"],
    ["enum E { A B }", "2:14 expected ',', ';' or '}', but found 'B'"],
    ["void x;", "2:3 'void' can only be the result of a method"],
  ])("in the member %j", (text, expected) => {
    expect(messagesOf(inClass(text))).toEqual([expected]);
  });

  it.each([
    ["class A {\n  int x;\n", "2:8 expected '}', but the file ends"],
    ["class A {}\n}", "2:1 this '}' closes nothing"],
    ["class A {}\nimport a.B;", "2:1 an import must stand before the file's declarations"],
    ["package a;\nvoid main() {}", "2:1 this declaration is outside any class"],
  ])("in the file %j", (text, expected) => {
    expect(messagesOf(text)).toEqual([expected]);
  });
});

it("reports each broken method and field", () => {
  expect(messagesOf(inClass("a() { f(; g(; }\n  b() { ok(); }\n  c() { y = ; }\n  d = (1;\n  int e"))).toEqual([
    "2:11 expected ')' before ';'",
    "4:13 expected an expression before ';'",
    "5:9 expected ')' before ';'",
    "6:7 expected ';' at the end of this line",
  ]);
});

it("points a note at the brace left open", () => {
  const text = inMethod("if (a) {\n      b();");
  expect(parse(fileOf(text)).diagnostics[0].notes).toMatchObject([{ place: { start: text.indexOf("(a) {") + 4 } }]);
});

describe("the outline of a broken file", () => {
  const f = "(method f void (block))";
  const g = "(method g int (block))";

  it.each([
    ["a broken body", inMethod("f(;"), `(class A ${f} ${g})`],
    ["a missing '}'", inMethod("if (a) {\n      b();"), `(class A ${f} ${g})`],
    ["a missing '{'", inClass("void f()\n    h();\n  }"), `(class A ${f} ${g})`],
    ["a missing ';'", inClass("int x"), `(class A (variables int (variable x)) ${g})`],
    ["a broken initializer", inClass("int x = (1;"), `(class A (variables int (variable x)) ${g})`],
    ["a missing ')'", inClass("void f(int a {}"), `(class A (method f void (variable a int) (block)) ${g})`],
    ["a broken header", "class A extends { int g() {} }", `(class A ${g})`],
    ["no end", "class A { void f() { x(", `(class A ${f})`],
  ])("survives %s", (_, text, expected) => {
    const { unit, outline } = parse(fileOf(text));
    expect(unit).toBeUndefined();
    expect(outline?.classes.map(shape)).toEqual([expected]);
  });
});
