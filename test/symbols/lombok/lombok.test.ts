import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { insertTypes, openLibrary } from "../../../src/index.ts";
import { lombokConfigs } from "../../../src/project/build-tools/lombok-config.ts";
import { Program } from "../../../src/symbols/program.ts";
import { parse } from "../../../src/syntax/parse.ts";
import { Flag } from "../../../src/syntax/tree.ts";
import { describe as describeType } from "../../../src/types/describe.ts";
import type { ClassSymbol, MethodSymbol } from "../../../src/types/type.ts";
import { Sandbox } from "../../cli/sandbox.ts";
import { compile, hasLombok, LOMBOK_JAR } from "../../support/java.ts";

const WITH_LOMBOK = ["-classpath", LOMBOK_JAR, "-processorpath", LOMBOK_JAR];
const HEAD = "import java.util.*;\nimport lombok.*;\n";

function run(body: string, context: string[] = []) {
  const result = insertTypes({
    sources: [{ path: "A.java", text: HEAD + body }],
    context: context.map((text, i) => ({ path: `User${i}.java`, text })),
  });
  // Lombok's jar is not on the class path.
  expect(result.diagnostics.filter(({ missing }) => !missing?.startsWith("lombok"))).toEqual([]);
  return result.files[0].output;
}

/** A class and what its field must become. */
const TYPED = [
  [
    "a getter",
    '@Getter class G { private List all = new ArrayList(); void m(G g) { g.getAll().add("x"); } }',
    "List<String> all",
  ],
  ["a setter", "@Setter class S { List all; void m(List<Long> l) { setAll(l); } }", "List<Long> all"],
  ["a constructor", "@Value class V { List all; static V m(List<Long> l) { return new V(l); } }", "List<Long> all"],
  [
    "a builder",
    "@Builder class B { List all; static B m(List<Long> l) { return builder().all(l).build(); } }",
    "List<Long> all",
  ],
  [
    "@With",
    "@With @AllArgsConstructor class W { List all; W m(List<Long> l) { return withAll(l); } }",
    "List<Long> all",
  ],
  ["a use that mixes", '@Data class D { List all; void m() { all.add("x"); getAll().add(7); } }', "List<Object> all"],
  [
    "val",
    'class L { void m() { val text = "x"; List all = new ArrayList(); for (val c : Arrays.asList(text)) all.add(c); } }',
    "List<String> all",
  ],
  [
    "@SneakyThrows",
    "class T { @SneakyThrows void m(List<Long> l) { List all = l; Thread.sleep(1); } }",
    "List<Long> all",
  ],
  [
    "@Singular",
    '@Builder class P { @Singular("one") List all; void m() { all.add("x"); builder().one(7); } }',
    "List all",
  ],
  [
    "onMethod_ and onConstructor_",
    "@RequiredArgsConstructor(onConstructor_ = @Deprecated) class X { @Getter(onMethod_ = {@Deprecated}) final List all; X m(List<Long> l) { return new X(l); } }",
    "List<Long> all",
  ],
  [
    "val as a constant",
    "class C { void m(int i) { val one = 1; List all = new ArrayList(); switch (i) { case one: all.add(one); } } }",
    "List<Integer> all",
  ],
  [
    "@ExtensionMethod",
    `@lombok.experimental.ExtensionMethod(M.More.class) class M {
      void m() { List all = new ArrayList(); all.add("x"); all.clear(); List own = new ArrayList(); own.add(1L); }
      static class More { public static void clear(List<Object> l) { l.add(7); } } }`,
    'List all = new ArrayList(); all.add("x"); all.clear(); List<Long> own',
  ],
  [
    "a method that is called as an extension",
    `@lombok.experimental.ExtensionMethod(N.More.class) class N { void m(List<Long> l) { l.fill(); }
      static class More { public static void fill(List all) { all.add("x"); } } }`,
    "fill(List all)",
  ],
  ["@SuperBuilder", '@lombok.experimental.SuperBuilder class U { List all; void m() { all.add("x"); } }', "List all"],
  [
    "a generic builder",
    '@Builder class E<T> { List all; void m() { all.add("x"); builder().all(Arrays.asList(7)); } }',
    "List all",
  ],
  [
    "an override",
    'interface I { List<Long> getAll(); } @Getter class O implements I { List all; void m() { all.add("x"); } }',
    "List all",
  ],
];

test.for(TYPED)("the field's type follows from %s", ([, body, expected]) => {
  expect(run(body)).toContain(expected);
});

test("a caller in the context is found by the generated name", () => {
  const body = '@Getter class A { private List all = new ArrayList(); void m() { all.add("x"); } }';
  expect(run(body, ["class User0 { void m(A a) { a.getAll().add(7); } }"])).toContain("List<Object> all");
});

test("explicit-var leaves `val`", () => {
  const text = `${HEAD}class A { void m() { val a = 1; var b = 2; } }`;
  const { files } = insertTypes({ sources: [{ path: "A.java", text }], options: { codemods: ["explicit-var"] } });
  expect(files[0].output).toContain("val a = 1; int b = 2;");
});

test("lombok.config: the nearer file wins, up to one that stops the search", () => {
  const box = new Sandbox({
    "lombok.config": "lombok.log.fieldName = outer",
    "a/lombok.config":
      "config.stopBubbling = true\r\nimport more.config\r\nlombok.accessors.chain=true\r\n# lombok.x = 1",
    "a/more.config": "lombok.accessors.prefix += m\nlombok.accessors.prefix += f\nlombok.accessors.fluent = true",
    "a/b/lombok.config": "lombok.accessors.prefix -= m\nclear lombok.accessors.Fluent\nlombok.accessors.chain = false",
  });
  expect(Object.fromEntries(lombokConfigs()(box.path("a/b")))).toEqual({
    "config.stopbubbling": ["true"],
    "lombok.accessors.prefix": ["f"],
    "lombok.accessors.chain": ["false"],
  });
});

describe.skipIf(!hasLombok)("with Lombok itself", { timeout: 120_000 }, () => {
  const SHOWN = Flag.Public | Flag.Protected | Flag.Private | Flag.Static;

  function membersOf(symbol: ClassSymbol): string[] {
    const signature = ({ flags, name, isConstructor, parameterTypes, result, throws }: MethodSymbol): string =>
      `${flags & SHOWN} ${isConstructor ? "new" : name}(${parameterTypes.map(describeType).join()}) ${[result, ...throws].map(describeType).join()}`;
    // Nothing but Lombok's own code creates a builder, or names what has a `$`.
    const methods = [...[...symbol.methods.values()].flat(), ...(symbol.enclosing ? [] : symbol.constructors)];
    const fields = symbol.enclosing ? [] : [...symbol.fields.values()];
    return [
      ...methods.map(signature),
      ...fields.map(({ flags, name, type }) => `${flags & (SHOWN | Flag.Final)} ${name} ${describeType(type)}`),
    ]
      .filter((text) => !text.includes("$"))
      .map((text) => `${symbol.qualifiedName} ${symbol.flags & (Flag.Static | Flag.Final)}: ${text}`)
      .sort();
  }

  const CONFIGS = [
    ["Members.java", ""],
    [
      "Configured.java",
      "lombok.noArgsConstructor.extraPrivate = true\nlombok.fieldDefaults.defaultPrivate = true\nlombok.fieldDefaults.defaultFinal = true",
    ],
  ];

  test.for(CONFIGS)("the model of %s has the members that Lombok generates", ([path, config]) => {
    const text = readFileSync(new URL(path, import.meta.url), "utf8");
    const box = new Sandbox({
      [path]: text,
      "lombok.config": config,
      "Nonnull.java": "package javax.annotation; public @interface Nonnull {}",
      "NotNull.java": "package javax.validation.constraints; public @interface NotNull {}",
    });
    const classes = box.path("classes");
    execFileSync("javac", [...WITH_LOMBOK, "-nowarn", "-d", classes, path, "Nonnull.java", "NotNull.java"], {
      cwd: box.root,
    });
    const build = { lombokConfig: () => lombokConfigs()(box.root) };
    const { library } = openLibrary({ classpath: [classes] });
    const model = new Program({ units: [parse({ path, text }).unit!], library: openLibrary().library, build });
    const real = new Program({ units: [], library });
    const names = library.classNames("").map((name) => name.replace("$", "."));
    const allIn = (program: Program): string[] => names.flatMap((name) => membersOf(program.findClass(name)!));
    expect(names.filter((name) => name.includes(".")).length).toBeGreaterThan(0);
    expect(allIn(model)).toEqual(allIn(real));
  });

  test("what is written compiles", () => {
    const output = run(TYPED.map(([, body]) => body).join("\n"));
    expect(() => compile({ "A.java": output }, new Sandbox().root, WITH_LOMBOK)).not.toThrow();
  });
});
