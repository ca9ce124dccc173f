import { describe, expect, test } from "vitest";
import { namesPackage } from "../../src/symbols/named-packages.ts";
import { Program } from "../../src/symbols/program.ts";
import { typeScopeAt } from "../../src/symbols/scope-at.ts";
import { Checked, library, unitOf } from "./snippet.ts";

describe("the source path", () => {
  const files: Record<string, string> = {
    "src/a/Used.java": "package a; public class Used { public static long n; }",
    "src/a/Other.java": "package a; class Other {} class Secondary {}",
    "src/misplaced/Stray.java": "package a; class Stray {}",
    "src/java/util/Stack.java": "package java.util; public class Stack {}",
  };

  function checkWithContext(text: string): { checked: Checked; parsed: string[] } {
    const units = new Map(Object.entries(files).map(([path, source]) => [path, unitOf(path, source)]));
    const parsed = new Set<string>();
    const unitAt = (path: string) => (parsed.add(path), units.get(path));
    const checked = new Checked(unitOf("src/a/Main.java", text), { context: { paths: [...units.keys()], unitAt } });
    return { checked, parsed: [...parsed] };
  }

  test("is parsed only where it is used", () => {
    const { checked, parsed } = checkWithContext(
      'package a; class Main { String s = java.util.List.of(Used.n) + ""; }',
    );
    expect(checked.errors).toEqual([]);
    expect(parsed).toEqual(["src/a/Used.java"]);
  });

  test("yields secondary and misplaced classes", () => {
    expect(checkWithContext("package a; class Main { Secondary s; Stray t; }").checked.errors).toEqual([]);
  });

  test("wins over the JDK", () => {
    const { program } = checkWithContext("package a; class Main {}").checked;
    expect(program.findClass("java.util.Stack")?.origin?.unit.file.path).toBe("src/java/util/Stack.java");
  });
});

test("of two classes with one name the same one wins in any order", () => {
  const units = ["x/A.java", "y/A.java"].map((path) => unitOf(path, "class A {}"));
  for (const order of [units, units.toReversed()]) {
    expect(new Program({ units: order, library }).findClass("A")?.origin?.unit).toBe(units[0]);
  }
});

test("a file names a package by an import or a qualified name, and not in a comment", () => {
  const namesIt = (text: string): boolean => namesPackage(unitOf("A.java", text), "sun.nio.ch");
  expect(namesIt("import sun.nio.ch.Net; class A {}")).toBe(true);
  expect(namesIt("class A { void m() { sun.nio.ch.Net.check(); } }")).toBe(true);
  expect(namesIt("class A { sun.nio.ch.Net net; }")).toBe(true);
  expect(namesIt('/** See sun.nio.ch.Net. */ class A { String name = "sun.nio.ch.Net"; }')).toBe(false);
});

describe("the scope at an offset", () => {
  const text = `
    import java.util.*; import java.awt.*;
    class A<T> extends /*header*/ AbstractMap<T, T> {
      class In {}
      static void f() { /*static*/ }
      <U> void g() { /*before*/ class Local {} /*after*/ new Thread() { /*anonymous*/ }; }
    }`;
  const unit = unitOf("A.java", text);
  const scopeAt = (mark: string) =>
    typeScopeAt(new Program({ units: [unit], library }), unit, text.indexOf(`/*${mark}`));

  test.each([
    ["header", "T", "T"],
    ["header", "In", undefined],
    ["before", "U", "U"],
    ["before", "Local", undefined],
    ["after", "Local", "Local"],
    ["after", "Entry", "java.util.Map.Entry"],
    ["after", "List", "ambiguous"],
    ["anonymous", "State", "java.lang.Thread.State"],
  ])("at %s, %s means %s", (mark, name, expected) => {
    const found = scopeAt(mark).findType(name);
    expect(typeof found !== "object" ? found : "qualifiedName" in found ? found.qualifiedName : found.name).toBe(
      expected,
    );
  });

  test("static code may not use the class's type parameters", () => {
    expect(["T", "In", "Entry"].map((name) => scopeAt("static").forbids(name))).toEqual([true, true, false]);
    expect(scopeAt("after").forbids("T")).toBe(false);
  });
});
