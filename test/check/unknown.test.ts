// What a missing library or an unsolved site leaves causes no error, and is not mistaken for knowledge.

import { expect, test } from "vitest";
import { bodiesOf, checkBody } from "../../src/check/check.ts";
import type { Assumptions } from "../../src/symbols/assumptions.ts";
import { overriddenMethods } from "../../src/symbols/overriding.ts";
import { Program } from "../../src/symbols/program.ts";
import { PRIMITIVES, typeVariable } from "../../src/types/construct.ts";
import { describe, describeMethod } from "../../src/types/describe.ts";
import type { Type, TypeVariable } from "../../src/types/type.ts";
import { check, library, unitOf } from "./snippet.ts";

test.each([
  ["a member", "x.size().next", "?"],
  ["arithmetic", "x * 2", "?"],
  ["a sum that may be a string", "x + 1", "?"],
  ["a concatenation", '"" + x', "String"],
  ["a comparison", "x < 1", "boolean"],
  ["an inference variable", "Optional.of(x)", "Optional<?>"],
  ["a variable with a declared bound", "Collections.max(x)", "?"],
  ["a variable with another bound", 'Objects.requireNonNullElse(x, "")', "String"],
  ["overloads that agree", "String.valueOf(x)", "String"],
  ["overloads that differ", "Math.abs(x)", "?"],
  ["overloads whose results wait for a target", "List.of(x)", "List<?>"],
  ["a diamond", "new ArrayList<>(x)", "ArrayList<?>"],
  ["a lambda's parameter", "Stream.of(1).flatMap(i -> x).map(y -> y.name())", "Stream<?>"],
])("unknown in %s", (_, expression, expected) => {
  const checked = check(`x; /// var result = ${expression};`);
  expect(checked.errors).toEqual([]);
  expect(checked.typeOf(expression)).toBe(expected);
});

test("a call that unknown leaves open has candidates and no method", () => {
  const invocation = check("x; /// List<Long> l = null; l.remove(x);").invocationOf("l.remove(x)")!;
  expect(invocation.method).toBeUndefined();
  expect(invocation.candidates.map((method) => describeMethod(method)).sort()).toEqual([
    "remove(Object)",
    "remove(int)",
  ]);
  expect(describe(invocation.site)).toBe("List<Long>");
});

test("the arguments of an unknown call are checked", () => {
  const checked = check('x; /// x.each(y -> "".lenght(), 1 + 2);');
  expect(checked.diagnostics.map(({ code }) => code)).toEqual(["unresolved-member"]);
  expect(checked.typeOf("1 + 2")).toBe("int");
});

test("an untyped method may return a value or none", () => {
  expect(check("f() { return; } g() { return 1; } ///").errors).toEqual([]);
});

test("a class with a missing superclass may have any member and supertype", () => {
  const checked = check("class A extends Widget { Inner i = make(size); } /// Runnable r = new A(); new A().paint();");
  expect(checked.diagnostics.map(({ code, missing }) => [code, missing])).toEqual([["unresolved-type", "Widget"]]);
});

test("an untyped method overrides by name and arity", () => {
  const { program } = check("class A implements Comparable<A> { public compareTo(other) { return 0; } } ///");
  const [method] = program.findClass("Main.A")!.methods.get("compareTo")!;
  expect(overriddenMethods(method).map(({ owner }) => owner.name)).toEqual(["Comparable"]);
});

test("assumptions are read as if written, and can change between checks", () => {
  const unit = unitOf(
    "Cell.jav",
    "class Cell { value; Cell(first) {} static long use() { return new Cell(1L).value; } }",
  );
  let assumed: Type | undefined;
  let parameters: TypeVariable[] = [];
  const assumptions: Assumptions = {
    typeOf: () => assumed,
    typeParametersOf: ({ name, kind }) => (kind === "class" && name === "Cell" ? parameters : undefined),
    argumentsOf: () => undefined,
    infersArguments: () => true,
  };
  const program = new Program({ units: [unit], library, assumptions });
  const errorsWith = (type: Type | undefined): string[] => {
    assumed = type;
    program.assumptionsChanged();
    return checkBody(program, bodiesOf(program, unit).at(-1)!).diagnostics.map(({ message }) => message);
  };
  expect(errorsWith(undefined)).toEqual([]);
  expect(errorsWith(PRIMITIVES.double)).toEqual(["this is `double`, but `long` is needed"]);
  parameters = [typeVariable("T", program.types.object)];
  expect(errorsWith(parameters[0])).toEqual([]);
});

test("local classes and type variables are the same in every check", () => {
  const { program, unit } = check("<T> void f() { class Local { T t; } var l = new Local() {}.t; } ///");
  const body = bodiesOf(program, unit)[1];
  const typesOf = (): Type[] => [...checkBody(program, body).types.values()];
  const first = typesOf();
  program.assumptionsChanged();
  expect(typesOf().map(({ id }) => id)).toEqual(first.map(({ id }) => id));
});
