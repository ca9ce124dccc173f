// The most general signatures, as unification finds them before the solver and the checker have a say.

import { describe, expect, test } from "vitest";
import { openLibrary } from "../../src/index.ts";
import { principalSignatures } from "../../src/infer/index.ts";
import { Program } from "../../src/symbols/program.ts";
import { parse } from "../../src/syntax/parse.ts";

const { library } = openLibrary({ jdk: "embedded" });

/** The declarations that gain type parameters, such as `Pair<T, U>`. */
function genericsIn(text: string): string[] {
  const units = [parse({ path: "Main.jav", text: `import java.util.*;\n${text}` }).unit!];
  const { typeParameters } = principalSignatures(new Program({ units, library }), units, "together")!;
  return typeParameters.map(({ node, variables }) => `${node.name}<${variables.map(({ name }) => name).join(", ")}>`);
}

describe("unification", () => {
  test.each([
    ["themselves", "abstract class A implements Iterable<A> {} abstract class B implements Iterable<B> {}"],
    ["each other", "abstract class A implements Iterable<B> {} abstract class B implements Iterable<A> {}"],
    [
      "ever larger types",
      "abstract class A<X> implements Iterable<A<A<X>>> {} abstract class B<X> implements Iterable<B<B<X>>> {}",
    ],
  ])("ends where two classes meet whose supertypes name %s", (_, classes) => {
    const main = `class Main { static same(x) { return x; } static pick(A a, B b, first) { return first ? a : b; } }`;
    expect(genericsIn(`${classes} ${main}`)).toContain("same<T>");
  });

  test("links a key with the keys that it is looked up among", () => {
    const text = `class Index { all = new HashMap(); put(k) { all.put(k, 1); } last; has() { return all.containsKey(last); }
      Index(last) { this.last = last; } } class Main { m() { new Index(1).put(2); new Index("a").put("b"); } }`;
    expect(genericsIn(text)).toEqual(["Index<T>"]);
  });

  test("reaches a type argument at any depth", () => {
    const nested = (x: string): string => `${"List.of(".repeat(14)}${x}${")".repeat(14)}`;
    const text = `class Main { static pick(a, b, first) { return first ? ${nested("a")} : ${nested("b")}; } }`;
    expect(genericsIn(text)).toEqual(["pick<T>"]);
  });
});

describe("type parameters for which each user has one type", () => {
  test("are one where they are parts of functions", () => {
    const text = `class Step { f; Step(f) { this.f = f; } run(x) { return f.apply(x); } }
      class Main { m() { new Step(n -> n + 1).run(1); new Step(s -> s + "!").run("a"); } }`;
    expect(genericsIn(text)).toEqual(["Step<T>"]);
  });

  test("stay apart where they are whole fields", () => {
    const text = `record Pair(a, b) {} class Main { m() { new Pair(1, 2); new Pair("a", "b"); } }`;
    expect(genericsIn(text)).toEqual(["Pair<T, U>"]);
  });
});
