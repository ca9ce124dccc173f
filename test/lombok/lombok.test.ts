import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { insertTypes, openLibrary } from "../../src/index.ts";
import { lombokConfigs } from "../../src/project/lombok-config.ts";
import { Program } from "../../src/symbols/program.ts";
import { parse } from "../../src/syntax/parse.ts";
import { Flag } from "../../src/syntax/tree.ts";
import { describe as describeType } from "../../src/types/describe.ts";
import type { ClassSymbol, MethodSymbol } from "../../src/types/type.ts";
import { Sandbox } from "../cli/sandbox.ts";
import { compile, hasLombok, LOMBOK_JAR } from "../support/java.ts";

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

  test("the model has the members that Lombok generates", () => {
    const text = readFileSync(new URL("Members.java", import.meta.url), "utf8");
    const classes = new Sandbox().root;
    compile({ "Members.java": text }, classes, WITH_LOMBOK);
    const { library } = openLibrary({ classpath: [classes] });
    const model = new Program({ units: [parse({ path: "Members.java", text }).unit!], library: openLibrary().library });
    const real = new Program({ units: [], library });
    const names = library.classNames("").map((name) => name.replace("$", "."));
    const allIn = (program: Program): string[] => names.flatMap((name) => membersOf(program.findClass(name)!));
    expect(names).toContain("Box.Maker");
    expect(allIn(model)).toEqual(allIn(real));
  });

  test("what is written compiles", () => {
    const output = run(TYPED.map(([, body]) => body).join("\n"));
    expect(() => compile({ "A.java": output }, new Sandbox().root, WITH_LOMBOK)).not.toThrow();
  });
});
