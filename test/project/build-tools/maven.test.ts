import { expect, test } from "vitest";
import { coordinates, dependencies, jarsOf, managed, pom, published, workspace } from "./projects.ts";

const SOURCE = { "p/src/main/java/A.java": "" };
const parent = (notation: string) => `<parent>${coordinates(notation)}</parent>`;
const plugin = (name: string, body: string) =>
  `<plugins><plugin><artifactId>${name}</artifactId>${body}</plugin></plugins>`;

test("finds the whole reactor from within one module", () => {
  const properties =
    "<properties><java>1.8</java><maven.compiler.source>${java}</maven.compiler.source>" +
    "<project.build.sourceEncoding>ISO-8859-1</project.build.sourceEncoding></properties>";
  const { discover } = workspace({
    "p/pom.xml": pom(
      "g:all:1",
      `<modules><module>app</module><module>core</module></modules>${properties}${managed("x.y:lib:2")}`,
    ),
    "p/core/pom.xml": pom(":core", parent("g:all:1") + dependencies("x.y:lib")),
    "p/core/src/main/java/A.java": "",
    "p/app/pom.xml": pom(":app", parent("g:all:1") + dependencies("${project.groupId}:core:${project.version}")),
    "p/app/src/test/java/B.java": "",
    "p/app/target/generated-sources/antlr/a/b/P.java": "package a.b;",
    ...published("x.y:lib:2"),
    ...published("g:core:1"),
  });
  const shared = {
    classpath: ["home/.m2/repository/x/y/lib/2/lib-2.jar"],
    mayBeNewer: "api",
    release: 8,
    encoding: "ISO-8859-1",
  };
  expect(discover("p/app/src/test")).toEqual({
    tool: "maven",
    directory: "p",
    sourceSets: [
      {
        ...shared,
        name: "core",
        module: "core",
        directory: "p/core",
        sourceRoots: [{ directory: "p/core/src/main/java" }],
        dependsOn: [],
      },
      {
        ...shared,
        name: "app",
        module: "app",
        directory: "p/app",
        sourceRoots: [{ directory: "p/app/target/generated-sources/antlr", generated: true }],
        dependsOn: ["core"],
      },
      {
        ...shared,
        name: "app (test)",
        module: "app",
        directory: "p/app",
        sourceRoots: [{ directory: "p/app/src/test/java" }],
        dependsOn: ["app", "core"],
      },
    ],
    missing: [],
    outputFolders: ["p/target", "p/app/target", "p/core/target"],
    warnings: [],
  });
});

test("takes versions from a published parent and a BOM, with the child's properties", () => {
  const { discover } = workspace({
    ...SOURCE,
    "p/pom.xml": pom("g:p:1", `${parent("g:base:7")}<properties><v>2</v></properties>${dependencies("x:a", "x:b")}`),
    ...published(
      "g:base:7",
      `<properties><v>1</v></properties>${managed("x:bom:1 <scope>import</scope>", "x:a:${v}")}`,
    ),
    ...published("x:bom:1", managed("x:a:1", "x:b:3")),
    ...["x:a:1", "x:a:2", "x:a:9", "x:b:3", "x:b:9"].reduce(
      (files, notation) => ({ ...files, ...published(notation) }),
      {},
    ),
  });
  expect(jarsOf(discover())).toEqual(["a-2", "b-3"]);
});

test("follows dependencies as Maven does", () => {
  const exclusion = `<exclusions><exclusion>${coordinates("x:excluded")}</exclusion></exclusions>`;
  const { discover } = workspace({
    ...SOURCE,
    "p/pom.xml": pom("g:p:1", managed("x:pinned:2") + dependencies(`x:a:1 ${exclusion}`, "x:near:1", "x:range:[1,2)")),
    ...published(
      "x:a:1",
      dependencies("x:near:2", "x:pinned:1", "x:t:1 <scope>test</scope>", "x:o:1 <optional>true</optional>"),
    ),
    ...published("x:pinned:2", dependencies("x:excluded:1", "x:a:1")),
    ...["x:near:1", "x:near:2", "x:range:1.9", "x:range:1.10", "x:range:2.0"].reduce(
      (files, notation) => ({ ...files, ...published(notation) }),
      {},
    ),
  });
  expect(jarsOf(discover())).toEqual(["a-1", "near-1", "range-1.10", "pinned-2"]);
  expect(discover()?.warnings).toEqual([]);
});

test("reads custom folders, the compiler's settings and a default profile", () => {
  const added =
    "<executions><execution><configuration><sources><source>${basedir}/more</source></sources></configuration></execution></executions>";
  const compiler = plugin("maven-compiler-plugin", "<configuration><release>11</release></configuration>");
  const profile = `<profile><activation><activeByDefault>true</activeByDefault></activation><build>${compiler}</build></profile>`;
  const build = `<sourceDirectory>java</sourceDirectory><directory>out</directory>${plugin("build-helper-maven-plugin", added)}`;
  const { discover } = workspace({
    "p/pom.xml": pom("g:p:1", `<build>${build}</build><profiles>${profile}</profiles>`),
    "p/java/A.java": "",
    "p/more/B.java": "",
  });
  expect(discover()).toMatchObject({
    sourceSets: [{ release: 11, sourceRoots: [{ directory: "p/java" }, { directory: "p/more" }] }],
    outputFolders: ["p/out"],
  });
});

test("the sources of an inactive profile are source sets that use the main code", () => {
  const execution = (id: string, list: string, path: string, more = "") =>
    `<executions><execution><id>${id}</id><configuration><${list}><x>${path}</x></${list}>${more}</configuration></execution></executions>`;
  const build =
    plugin("maven-compiler-plugin", execution("java11", "compileSourceRoots", "new", "<release>11</release>")) +
    plugin("build-helper-maven-plugin", execution("add", "sources", "more"));
  const profile = `<profile><id>modern</id><activation><jdk>[11,)</jdk></activation><build>${build}</build></profile>`;
  const { discover } = workspace({
    ...SOURCE,
    "p/pom.xml": pom("g:p:1", `<profiles>${profile}</profiles>`),
    "p/new/B.java": "",
    "p/more/C.java": "",
  });
  expect(discover()?.sourceSets).toMatchObject([
    { name: "p", dependsOn: [] },
    { name: "p (main of modern)", dependsOn: ["p"], sourceRoots: [{ directory: "p/more", excludes: ["**"] }] },
    { name: "p (java11 of modern)", dependsOn: ["p"], release: 11, sourceRoots: [{ directory: "p/new" }] },
  ]);
});

test("looks in the local repository that the settings name", () => {
  const { discover } = workspace({
    ...SOURCE,
    "p/pom.xml": pom("g:p:1", dependencies("x:a:1")),
    "home/.m2/settings.xml": "<settings><localRepository>${user.home}/jars</localRepository></settings>",
    ...published("x:a:1", "", "home/jars"),
  });
  expect(jarsOf(discover())).toEqual(["a-1"]);
});

test.each([
  ["a byte-order mark", (text: string) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["Latin-1", (text: string) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\r\n${text}`, "latin1")],
])("reads a POM saved with %s", (_, save) => {
  const { discover } = workspace({ ...SOURCE, "p/pom.xml": save(pom("g:café:1", "<name>&oslash;</name>")) });
  expect(discover()?.sourceSets[0].name).toBe("café");
});

test("says what is broken or missing, and reads the rest", () => {
  const modules = "<modules><module>bad</module><module>gone</module><module>.</module></modules>";
  const { discover } = workspace({
    ...SOURCE,
    "p/pom.xml": pom(
      "g:p:1",
      `${parent("g:p:1")}<properties><v>\${v}\${v}</v></properties>${modules}${dependencies("x:absent:1")}<name>\${v}</name>`,
    ),
    "p/bad/pom.xml": "<project><oops></project>",
  });
  expect(discover()?.sourceSets).toHaveLength(1);
  expect(discover()?.warnings).toEqual([
    expect.stringMatching(/^p\/bad\/pom.xml is left out, as it is not well-formed XML: .*line 1/),
    "The module p/gone is left out, as it does not exist.",
  ]);
  expect(discover()?.missing).toContain("x:absent:1");
});

test("does not take an unrelated POM above for the project's root, or look beyond the repository", () => {
  const { discover } = workspace({
    ...SOURCE,
    "pom.xml": pom("o:other:1"),
    "p/pom.xml": pom("g:p:1"),
    "q/.git/HEAD": "",
  });
  expect(discover()?.directory).toBe("p");
  expect(discover("q")).toBeUndefined();
});

test("the tests have a release and a class path of their own", () => {
  const releases =
    "<maven.compiler.release>8</maven.compiler.release><maven.compiler.testRelease>11</maven.compiler.testRelease>";
  const { discover } = workspace({
    ...SOURCE,
    "p/src/test/java/B.java": "",
    "p/pom.xml": pom("g:p:1", `<properties>${releases}</properties>${dependencies("x:t:1 <scope>test</scope>")}`),
    ...published("x:t:1"),
  });
  expect(discover()?.sourceSets.map(({ release }) => release)).toEqual([8, 11]);
  expect([jarsOf(discover(), 0), jarsOf(discover(), 1)]).toEqual([[], ["t-1"]]);
});

test("follows a relocation, finds a timestamped snapshot, and orders versions as Maven does", () => {
  const relocation =
    "<distributionManagement><relocation><artifactId>new</artifactId></relocation></distributionManagement>";
  const { discover } = workspace({
    ...SOURCE,
    "p/pom.xml": pom("g:p:1", dependencies("x:old:1", "x:snap:1-20240101.101010-3", "x:order:[1.0,2)")),
    "home/.m2/repository/x/old/1/old-1.pom": pom("x:old:1", relocation),
    "home/.m2/repository/x/snap/1-SNAPSHOT/snap-1-20240101.101010-3.jar": "",
    ...published("x:new:1"),
    ...published("x:order:1.0.RC1"),
    ...published("x:order:1.0.Final"),
  });
  expect(jarsOf(discover())).toEqual(["new-1", "snap-1-20240101.101010-3", "order-1.0.Final"]);
});
