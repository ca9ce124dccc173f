import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { insertTypes, openLibrary, type Request, type Result } from "../../src/index.ts";

const JARS = [
  "gson",
  "jackson-core",
  "jackson-databind",
  "jackson-annotations",
  "guava",
  "guice",
  "geronimo-jpa_2.0_spec",
].map((name) => `/usr/share/java/${name}.jar`);
const hasJars = JARS.every((jar) => existsSync(jar));
const withJars = openLibrary({ jdk: "embedded", classpath: hasJars ? JARS : [] }).library;
const withoutJars = openLibrary({ jdk: "embedded" }).library;

const IMPORTS = `import java.lang.reflect.*; import java.util.*; import java.util.function.*;
  import com.google.gson.Gson; import com.google.gson.reflect.TypeToken; import com.google.inject.Provides;
  import com.fasterxml.jackson.databind.ObjectMapper; import javax.persistence.Entity; import javax.persistence.EntityManager;`;
const SAMPLES = "private List samples = new ArrayList(); void reset() { samples.add(0); }";
const GAUGE = `class Gauge { ${SAMPLES} }`;
const TALLY = {
  path: "Tally.java",
  text: 'import java.util.*; class Tally { private List seen = Arrays.asList("a"); }',
};

const fileOf = (path: string, code: string) => ({ path, text: `${IMPORTS}\n${code}\n` });

function run(code: string, request: Partial<Request> = {}): Result {
  return insertTypes({ sources: [fileOf("Gauge.java", code), TALLY], library: withoutJars, ...request });
}

function expectLeft({ files: [gauge, tally], skipped }: Result, kept = "List samples"): void {
  expect(gauge.output).toContain(kept);
  expect(tally.output).toContain("List<String> seen");
  expect(skipped.map(({ reason }) => reason)).toContain("read-at-run-time");
}

const TO_A_LIBRARY: [string, string][] = [
  ["a class literal", 'void f() { new Gson().fromJson("", Gauge.class); }'],
  ["an object", "void f() throws Exception { new ObjectMapper().readerForUpdating(new Gauge()); }"],
  ["a type token", "Object token = new TypeToken<List<Gauge>>() {};"],
  [
    "a field of a superclass",
    "class Base { Gauge[] all; } class Top extends Base {} void f(Top top) { new Gson().toJson(top); }",
  ],
  ["a helper", "static void write(Object value) { new Gson().toJson(value); } void f() { write(new Gauge()); }"],
  [
    "a raw map that another method fills",
    'void fill(Map all) { all.put("a", new Gauge()); } void f() { Map all = new HashMap(); fill(all); new Gson().toJson(all); }',
  ],
  [
    "a field of a generic class",
    'class Store<T> { Class<T> type; Store(Class<T> type) { this.type = type; } T load() { return new Gson().fromJson("", type); } } Object store = new Store<>(Gauge.class);',
  ],
  ["a method reference", "void f() { Function<Object, String> write = new Gson()::toJson; write.apply(new Gauge()); }"],
  [
    "a lambda",
    "interface Sink { void take(Object value); } Sink sink = value -> new Gson().toJson(value); void f() { sink.take(new Gauge()); }",
  ],
  [
    "its name in a variable",
    'void f() throws Exception { String name = Gauge.class.getName(); new Gson().fromJson("", Class.forName(name)); }',
  ],
  [
    "the result of a lambda",
    'interface Kind { Class<?> type(); } Kind kind = () -> Gauge.class; void f() { new Gson().fromJson("", kind.type()); }',
  ],
  ["its name", 'void f() throws Exception { new Gson().fromJson("", Class.forName("Gauge")); }'],
  ["an interface whose provider is elsewhere", "void f(EntityManager store) { store.persist(new Gauge()); }"],
];

describe.for([
  ["present", withJars],
  ["missing", withoutJars],
] as const)("where the jars are %s", ([state, library]) => {
  const check = test.skipIf(state === "present" && !hasJars);

  check.for(TO_A_LIBRARY)("a class stays that reaches a binder through %s", ([, members]) => {
    expectLeft(run(`${GAUGE} class User { ${members} }`, { library }));
  });

  check("an annotated class stays", () => expectLeft(run(`@Entity ${GAUGE}`, { library })));

  check("an annotated method stays, and the private fields of its class are typed", () => {
    const result = run(`class Gauge { ${SAMPLES} @Provides List all() { return Arrays.asList(1); } }`, { library });
    expectLeft(result, "List all()");
    expect(result.files[0].output).toContain("List<Integer> samples");
  });

  check("the variable that a token's diamond takes its arguments from stays", () => {
    const code = `class Gauge { <T> T read(TypeToken<T> token) { return null; }
      void f() { List<Map> rows = read(new TypeToken<>() {}); rows.get(0).put("a", "b"); } }`;
    expect(run(code, { library }).files[0].output).toContain("List<Map> rows");
  });

  check("a class that is read gains no type parameter", () => {
    const code =
      "class Gauge { Object value; Object get() { return value; } void set(Object v) { value = v; new Gson().toJson(this); } }";
    const options = { codemods: ["raw-types", "parameterize"], classes: ["Gauge"] };
    expectLeft(run(code, { library, options }), "class Gauge { Object value;");
  });

  check("a run on some files sees the readers in the others", () => {
    const context = [
      fileOf("Json.java", "class Json { static String write(Object value) { return new Gson().toJson(value); } }"),
      { path: "Panel.java", text: "class Panel { Gauge gauge; }" },
      { path: "User.java", text: "class User { String f(Panel panel) { return Json.write(panel); } }" },
    ];
    const gauge = { path: "Gauge.java", text: `import java.util.*; ${GAUGE}` };
    expectLeft(run("", { library, context, sources: [gauge, TALLY] }));
  });
});

test
  .skipIf(!hasJars)
  .for([
    "com.google.common.base.Preconditions.checkNotNull(this);",
    "com.google.common.collect.Lists.newArrayList(this);",
    'com.google.common.collect.ArrayListMultimap.create().put("a", this);',
  ])("a class is typed that goes only to code which reads nothing: %s", (call) => {
  const { files } = run(`class Gauge { ${SAMPLES} void f() { ${call} } }`, { library: withJars });
  expect(files[0].output).toContain("List<Integer> samples");
});

test.for([
  [
    "a stream of fields",
    "void f(Object any) { Arrays.stream(any.getClass().getDeclaredFields()).map(Field::getGenericType); } { f(new Gauge()); }",
  ],
  ["a loop", "void f() { for (Field field : Gauge.class.getDeclaredFields()) field.toGenericString(); }"],
])("the sources' own reflection reads a field in %s", ([, members]) => {
  expectLeft(run(`${GAUGE} class User { ${members} }`));
});

test.for([
  ["is handed to a missing logger", "Object log = org.slf4j.LoggerFactory.getLogger(Gauge.class);"],
  ["has only its supertypes read", "Object base = Gauge.class.getGenericSuperclass();"],
  ["is only introspected", "Object f() throws Exception { return java.beans.Introspector.getBeanInfo(Gauge.class); }"],
  ["is looked up only in a comment", '// getField("samples")\n String first() { return samples.get(0).toString(); }'],
])("a field is typed whose class %s", ([, members]) => {
  expect(run(`class Gauge { ${SAMPLES} ${members} }`).files[0].output).toContain("List<Integer> samples");
});

test("the reason names the reader", () => {
  const { skipped } = run(
    `${GAUGE} class User { Object f() throws Exception { return Gauge.class.getField("a").getGenericType(); } }`,
  );
  expect(skipped[0].message).toBe("`Field.getGenericType` (Gauge.java:4) may read its generic signature at run time");
});

test.for(['<bean class="shop.Gauge"/>', '<mapping package="shop"><class name="Gauge"/></mapping>'])(
  "a class stays that a resource file names: %s",
  (text) => {
    const sources = [{ path: "Gauge.java", text: `package shop; import java.util.*; ${GAUGE}` }, TALLY];
    expectLeft(run("", { sources, build: { resourceFiles: () => [{ path: "beans.xml", text }] } }));
  },
);

test.for([
  ["manual.xml", '<?xml version="1.0"?><book><classname>com.shop.Gauge</classname></book>'],
  ["beans.xml", '<beans><!-- <bean class="com.shop.Gauge"/> --></beans>'],
  ["shop.properties", "com.shop.gauge.class = com.shop.Gauge"],
  ["report.json", '{ "version": 1, "files": [], "signatures": [{ "class": "com.shop.Gauge" }] }'],
  ["app.properties", "# gauge = com.shop.Gauge"],
])("%s only mentions a class: %s", ([path, text]) => {
  const sources = [{ path: "Gauge.java", text: `package com.shop; import java.util.*; ${GAUGE}` }];
  expect(run("", { sources, build: { resourceFiles: () => [{ path, text }] } }).skipped).toEqual([]);
});

test("a class that the sources load by a property of their own stays if they read its signatures", () => {
  const loader =
    "class Loader { Object f(String name) throws Exception { return Class.forName(name).getFields()[0].getGenericType(); } }";
  const sources = [{ path: "Gauge.java", text: `package com.shop; import java.util.*; ${GAUGE} ${loader}` }, TALLY];
  const resource = { path: "shop.properties", text: "com.shop.gauge.class = com.shop.Gauge" };
  expectLeft(run("", { sources, build: { resourceFiles: () => [resource] } }));
});

test("a missing servlet library only keeps an attribute", () => {
  const servlet = `class Page extends HttpServlet {
    public void init(ServletConfig config) { super.init(config); config.getServletContext().setAttribute("gauge", new Gauge()); } }`;
  expect(run(`${GAUGE} ${servlet}`).files[0].output).toContain("List<Integer> samples");
});

test("a bean's interface is not followed through its other methods", () => {
  const text = `package shop; import java.util.*; ${GAUGE} interface Job { void run(Gauge gauge); } class Bean implements Job { public void run(Gauge gauge) {} }`;
  const resource = { path: "beans.xml", text: '<bean class="shop.Bean"/>' };
  expect(
    run("", { sources: [{ path: "Gauge.java", text }], build: { resourceFiles: () => [resource] } }).skipped,
  ).toEqual([]);
});

describe("a getter and its setter", () => {
  const bean = (setter: string): string =>
    run(`public class Gauge { private List tags = new ArrayList(); void tag(Date tag) { tags.add(tag); }
      Date first() { return (Date) tags.get(0); }
      public List getTags() { return tags; } public void setTags(List all) { ${setter} } }`).files[0].output;

  test("get one type where only a wildcard would set them apart", () => {
    expect(bean("tags = new ArrayList(all);")).toMatch(/List<Date> getTags.*setTags\(List<Date> all/);
  });

  test("stay raw where they would differ", () => {
    expect(bean("System.out.println(all);")).toMatch(/List getTags.*setTags\(List all/);
  });
});
