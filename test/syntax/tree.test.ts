import { describe, expect, it } from "vitest";
import { parse } from "../../src/syntax/parse.ts";
import { Flag } from "../../src/syntax/tree.ts";
import { skipParentheses, walk } from "../../src/syntax/walk.ts";
import { checkSpans, expressionOf, fileOf, FIXTURES, membersOf, shape, statementsOf, unitOf } from "./support.ts";

describe.each(FIXTURES)("$path", (file) => {
  const { unit, diagnostics } = parse(file);

  it("parses, with spans that nest", () => {
    expect(diagnostics).toEqual([]);
    checkSpans(unit!);
    expect(unit!.lacksTypes).toBe(file.path.endsWith(".jav"));
  });

  it("gives the same tree with deferred bodies", () => {
    const deferred = parse(file, { deferBodies: true }).unit!;
    expect(shape(deferred)).toBe(shape(unit!));
    checkSpans(deferred);
  });
});

it("gives all nodes of a kind one order of properties", () => {
  const orders = new Map<string, string>();
  for (const file of FIXTURES) {
    walk(parse(file).unit!, (node) => {
      const order = Object.keys(node).join();
      expect(order).toBe(orders.get(node.kind) ?? order);
      orders.set(node.kind, order);
    });
  }
});

describe("expressions", () => {
  it.each([
    ["a + b - c * d / e + f", "(a + b - (c * d / e) + f)"],
    ["a || b && c | d ^ e & f == g < h << i", "(a || (b && (c | (d ^ (e & (f == (g < (h << i))))))))"],
    ["a * b + c < d == e", "((((a * b) + c) < d) == e)"],
    ["a == b + c instanceof D && e", "((a == (instanceOf (b + c) D)) && e)"],
    ["a instanceof B<?> b == c", "((instanceOf a (typePattern (variable b (classType B (wildcardType))))) == c)"],
    ["a = b += c ? d : e ? f : g", "(assign a (assign b (conditional c d (conditional e f g))))"],
    ["(a) - b", "((parenthesized a) - b)"],
    ["(int) - b", "(cast int (unary b))"],
    ["(a) (b) c.d", "(cast a (cast b (select d c)))"],
    ["(a & b)", "(parenthesized (a & b))"],
    ["(A & B) () -> c + d", "(cast (intersectionType A B) (lambda (c + d)))"],
    ["f(a < b, c > d)", "(call f (a < b) (c > d))"],
    ["f(A<b, c>::d)", "(call f (methodReference d (classType A b c)))"],
    ["(a < b >> c)", "(parenthesized (a < (b >> c)))"],
    ["a ? x -> b : y -> c", "(conditional a (lambda (variable x) b) (lambda (variable y) c))"],
    ["a.b::c", "(methodReference c (select b a))"],
    ["a.B[].class", "(classLiteral (arrayType (classType B a)))"],
    ["a.B.this.<C>d()", "(call d (this (classType B a)) C)"],
    ["new int[a][b][].length", "(select length (newArray int a b))"],
    ["new int[] {1}[0]", "(index (newArray int (arrayInitializer 1)) 0)"],
    ["a.new B<>(c) {}", "(new a B c (class))"],
    ["-a[0]++", "(unary (unary (index a 0)))"],
    ["switch (a) { case B -> c -> d; }", "(switchExpression a (case B (yield (lambda (variable c) d))))"],
  ])("%s", (text, expected) => {
    expect(shape(expressionOf(text))).toBe(expected);
  });

  it.each([
    ["0", "int", 0],
    ["2147483648", "int", -2147483648],
    ["0xFFFF_FFFF", "int", -1],
    ["0_17", "int", 15],
    ["0b101L", "long", 5n],
    ["0x8000000000000000l", "long", -(2n ** 63n)],
    ["1e3", "double", 1000],
    ["09.5", "double", 9.5],
    [".1f", "float", Math.fround(0.1)],
    ["0x1.8p1", "double", 3],
    ["0x0.0000000000001P-1022", "double", Number.MIN_VALUE],
    [String.raw`'\n'`, "char", 10],
    [String.raw`"\101\477\s\\u0041"`, "String", "A'7 \\u0041"],
    ['"""\r\n    a  \r\n\r\n      b\\\r\n    c\r\n  """', "String", "  a\n\n    b  c\n"],
  ])("the literal %j", (text, type, value) => {
    expect(expressionOf(text)).toMatchObject({ type, value });
  });

  it("sees through parentheses", () => {
    expect(shape(skipParentheses(expressionOf("((a))")))).toBe("a");
  });
});

describe("statements", () => {
  it.each([
    ["if (a) if (b) ; else {}", "(if a (if b (empty) (block)))"],
    ["if (a) ; else if (b) ; else if (c) ; else {}", "(if a (empty) b (empty) c (empty) (block))"],
    ["a<b> c, d[] = {};", "(variables (classType a b) (variable c) (variable d (arrayInitializer)))"],
    ["A<B<C<D>>>[] e;", "(variables (arrayType (classType A (classType B (classType C D)))) (variable e))"],
    ["a[b] = c;", "(expressionStatement (assign (index a b) c))"],
    ["int[].class.f();", "(expressionStatement (call f (classLiteral (arrayType int))))"],
    ["for (final A a : b) ;", "(forEach (variable a A) b (empty))"],
    ["for (a = 0; ; a++) ;", "(for (expressionStatement (assign a 0)) (unary a) (empty))"],
    ["try (a; var b = c) {}", "(try a (variable b (varType) c) (block))"],
    [
      "switch (a) { case B b when c -> d(); }",
      "(switch a (case (typePattern (variable b B)) c (expressionStatement (call d))))",
    ],
    [
      "switch (a) { case 1: f = x -> y; }",
      "(switch a (case 1 (expressionStatement (assign f (lambda (variable x) y)))))",
    ],
    ["assert (a) : b;", "(assert (parenthesized a) b)"],
    ["assert (new A<B, C>().d);", "(assert (parenthesized (select d (new (classType A B C)))))"],
    ["assert(a, b);", "(expressionStatement (call assert a b))"],
    ["yield();", "(expressionStatement (call yield))"],
    ["y;", "(variables (variable y))"],
    ["var a = 1, b;", "(variables (varType) (variable a 1) (variable b))"],
  ])("%s", (text, expected) => {
    expect(statementsOf(text).map(shape)).toEqual([expected]);
  });
});

describe("declarations", () => {
  it("tells a constructor from a method that lacks its result", () => {
    expect(membersOf("A(x) {} b(final y) {} A A() {}")).toMatchObject([
      { form: "constructor", parameters: [{ name: "x", type: undefined }] },
      { form: "method", result: undefined, parameters: [{ flags: Flag.Final, type: undefined }] },
      { form: "method", result: { name: "A" } },
    ]);
  });

  it("counts neither a constructor, `var` nor a lambda's parameter as a lacking type", () => {
    expect(unitOf("class A { A() { var x; f(y -> y, (z) -> z); } }").lacksTypes).toBe(false);
    expect(unitOf("class A { A() { x; } }").lacksTypes).toBe(true);
  });

  it("shares the type of joint declarators, and spans each from its name", () => {
    const text = "class A { @B static int c[], d = 1; }";
    const [fields] = unitOf(text).classes[0].members;
    if (fields.kind !== "variables") throw new Error(fields.kind);
    expect(text.slice(fields.start, fields.end)).toBe("@B static int c[], d = 1;");
    expect(fields.variables.map(({ start, end }) => text.slice(start, end))).toEqual(["c[]", "d = 1"]);
    expect(fields.variables.every(({ type, flags }) => type === fields.type && flags === Flag.Static)).toBe(true);
  });

  it("makes one implicit class of a compact source file", () => {
    const { unit } = parse({ path: "src/Hello.java", text: "int n; class B {} void main() {}" });
    expect(unit?.classes).toMatchObject([{ name: "Hello", implicit: true, members: { length: 3 } }]);
  });

  it("reads imports and modules", () => {
    const { imports, module } = unitOf(`import module a.b; import module.C; import static d.E.*;
      module m { requires transitive; requires transitive t; exports to to to; provides p.P with q.Q, R; }`);
    expect(imports).toMatchObject([
      { form: "module", name: "a.b" },
      { form: "type", name: "module.C", onDemand: false },
      { form: "static", name: "d.E", onDemand: true },
    ]);
    expect(module?.directives).toMatchObject([
      { verb: "requires", name: "transitive", transitive: false },
      { verb: "requires", name: "t", transitive: true },
      { verb: "exports", name: "to", targets: ["to"] },
      { verb: "provides", name: "p.P", targets: ["q.Q", "R"] },
    ]);
  });

  it.each(["", ";", "// nothing", "@A package a;"])("takes the file %j", (text) => {
    expect(unitOf(text).classes).toEqual([]);
  });
});

describe("deferred bodies", () => {
  function bodyOf(body: string): string {
    const { unit } = parse(fileOf(`class A { void f() ${body} int after; }`), { deferBodies: true });
    return shape(unit!.classes[0]);
  }

  it("are not ended by a brace in a literal or comment", () => {
    const body = `{ g("}\\"", '}', """\n}""" /* } */); // }\n \\u007d`;
    expect(bodyOf(body)).toContain('(call g }" 125 })))) (variables int (variable after))');
  });

  it("read as empty when broken", () => {
    expect(bodyOf("{ g(; }")).toBe("(class A (method f void (block)) (variables int (variable after)))");
  });
});
