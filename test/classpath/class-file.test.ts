import { beforeAll, describe, expect, test } from "vitest";
import type { Library } from "../../src/classpath/library.ts";
import { openLibrary } from "../../src/classpath/open.ts";
import { compile, hasJavac } from "../support/java.ts";
import { scratchFolders } from "./builders.ts";

const SOURCE = String.raw`
package p;
import java.util.*;
public class Box<T extends Number & Comparable<T>> implements Comparable<Box<T>> {
    static final int INT = -7;
    static final long LONG = Long.MIN_VALUE;
    static final float FLOAT = 1.5f;
    static final double DOUBLE = Double.NaN;
    static final char CHAR = 'a';
    static final boolean BOOLEAN = true;
    static final String größe = "\0é€😀";
    static final Runnable LAMBDA = () -> { assert LONG < INT; new Object() {}; };
    public int compareTo(Box<T> other) throws IllegalStateException { return 0; }
    protected class Inner { Inner(List<T> items, Box<T> box) {} }
    static class Nested { Nested(Box<?> box) {} }
    enum Color { RED(null, 0); Color(List<String> names, int code) {} }
    sealed interface Shape permits Point {}
    record Point(int x, List<String> tags) implements Shape {}
}`;

describe.skipIf(!hasJavac)("classes that javac wrote", () => {
  const classes = scratchFolders()();
  let library: Library;
  const constructorOf = (name: string) => library.findClass(name)?.methods.find((method) => method.name === "<init>");

  beforeAll(() => {
    compile({ "p/Box.java": SOURCE }, classes);
    library = openLibrary({ jdk: "embedded", classpath: [classes] }).library;
  }, 120_000);

  test("have their signatures, and no synthetic member", () => {
    expect(library.findClass("p/Box")).toMatchObject({
      signature:
        "<T:Ljava/lang/Number;:Ljava/lang/Comparable<TT;>;>Ljava/lang/Object;Ljava/lang/Comparable<Lp/Box<TT;>;>;",
      interfaceNames: ["java/lang/Comparable"],
      methods: [
        { name: "<init>" },
        { name: "compareTo", signature: "(Lp/Box<TT;>;)I", exceptions: ["java/lang/IllegalStateException"] },
      ],
    });
  });

  test("have their constants", () => {
    expect(
      Object.fromEntries(library.findClass("p/Box")!.fields.map((field) => [field.name, field.constant])),
    ).toStrictEqual({
      INT: -7,
      LONG: -(2n ** 63n),
      FLOAT: 1.5,
      DOUBLE: NaN,
      CHAR: 97,
      BOOLEAN: 1,
      größe: "\0é€😀",
      LAMBDA: undefined,
    });
  });

  test("know their nesting, permitted subclasses and components", () => {
    const members = [...library.findClass("p/Box")!.memberClasses.keys()];
    expect(members.sort()).toEqual(["Color", "Inner", "Nested", "Point", "Shape"]);
    expect(library.findClass("p/Box$Inner")).toMatchObject({
      flags: 4,
      nesting: { outerName: "p/Box", simpleName: "Inner" },
    });
    expect(library.findClass("p/Box$Shape")?.permitted).toEqual(["p/Box$Point"]);
    expect(library.findClass("p/Box$Point")?.components).toEqual(["x", "tags"]);
  });

  test.each([
    ["Inner", "(Ljava/util/List;Lp/Box;)V", "(Ljava/util/List<TT;>;Lp/Box<TT;>;)V"],
    ["Nested", "(Lp/Box;)V", "(Lp/Box<*>;)V"],
    ["Color", "(Ljava/util/List;I)V", "(Ljava/util/List<Ljava/lang/String;>;I)V"],
  ])("give the constructor of %s only the parameters that source code passes", (name, descriptor, signature) => {
    expect(constructorOf(`p/Box$${name}`)).toMatchObject({ descriptor, signature });
  });
});
