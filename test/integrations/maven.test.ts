// The Maven plug-in in real Maven, offline, with Debian's repository and no Node on the PATH.

import { existsSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { Sandbox } from "../cli/sandbox.ts";
import { coordinates, pom } from "../project/build-tools/projects.ts";
import { executable, hasExecutable, scratch } from "./built.ts";
import { copyOfClone, DEBIAN_REPOSITORY, onPath, outcome, runTool, sources, WRITTEN } from "./project.ts";

const NEEDED = [
  ...["plugin", "install", "jar", "surefire"].map((name) => `org/apache/maven/plugins/maven-${name}-plugin`),
  "org/codehaus/mojo/build-helper-maven-plugin",
];
const mvn = onPath("mvn");
const isInstalled = mvn !== undefined && NEEDED.every((path) => existsSync(join(DEBIAN_REPOSITORY, path)));
if (!isInstalled) console.warn("Skipping the Maven plug-in: .ci/run lists the Debian packages that it needs.");

const settings = join(scratch, "settings.xml");
const OFFLINE = [
  "--batch-mode",
  "--no-transfer-progress",
  "--settings",
  settings,
  "--offline",
  "-Daether.offline.protocols=file",
];
const maven = (cwd: string, args: string, path: string[] = []) =>
  runTool(mvn!, [...OFFLINE, ...args.split(" ")], cwd, { MAVEN_OPTS: "-XX:TieredStopAtLevel=1" }, path);

const plugin = (id: string, body = ""): string => `<plugin>${coordinates(id)}${body}</plugin>`;
const execution = (goals: string[], more = ""): string =>
  `<executions><execution><goals>${goals.map((goal) => `<goal>${goal}</goal>`).join("")}</goals>${more}</execution></executions>`;
const build = (...plugins: string[]): string => `<build><plugins>${plugins.join("")}</plugins></build>`;
const uses = (id: string, scope = "compile"): string =>
  `<dependency>${coordinates(id)}<scope>${scope}</scope></dependency>`;
const module = (name: string, body: string): string =>
  pom(`:${name}`, `<parent>${coordinates("g:all:1")}</parent>${body}`);

const GENERATED = "${project.build.directory}/generated-sources/templates";
const POMS = {
  "pom.xml": pom(
    "g:all:1",
    `<packaging>pom</packaging>
     <modules><module>app</module><module>words</module><module>core</module></modules>
     <properties><maven.compiler.release>11</maven.compiler.release><project.build.sourceEncoding>UTF-8</project.build.sourceEncoding></properties>
     ${build(
       plugin(":maven-compiler-plugin:3.10.1"),
       plugin(`typeinsert:typeinsert-maven-plugin:${manifest.version}`, execution(["generate", "check"])),
     )}`,
  ),
  "core/pom.xml": module(
    "core",
    build(
      plugin(
        ":maven-resources-plugin:3.3.0",
        execution(
          ["copy-resources"],
          `<phase>generate-sources</phase><configuration><outputDirectory>${GENERATED}</outputDirectory>
           <resources><resource><directory>templates</directory></resource></resources></configuration>`,
        ),
      ),
      plugin(
        "org.codehaus.mojo:build-helper-maven-plugin:3.3.0",
        execution(["add-source"], `<configuration><sources><source>${GENERATED}</source></sources></configuration>`),
      ),
    ),
  ),
  "words/pom.xml": module("words", `<dependencies>${uses("g:core:1")}</dependencies>`),
  "app/pom.xml": module("app", `<dependencies>${uses("g:words:1")}${uses("junit:junit:4.x", "test")}</dependencies>`),
};

describe.runIf(isInstalled && hasExecutable)("Maven", { timeout: 300_000 }, () => {
  const named = `-Dtypeinsert.executable=${executable}`;

  beforeAll(async () => {
    const mirror = `<mirror><id>debian</id><mirrorOf>*</mirrorOf><url>file://${DEBIAN_REPOSITORY}</url></mirror>`;
    // Debian's repository has no checksums, and Maven would warn of each file at length.
    const lax = `<id>central</id><url>file://${DEBIAN_REPOSITORY}</url><releases><checksumPolicy>ignore</checksumPolicy></releases>`;
    const profile = `<profile><activation><activeByDefault>true</activeByDefault></activation>
      <repositories><repository>${lax}</repository></repositories>
      <pluginRepositories><pluginRepository>${lax}</pluginRepository></pluginRepositories></profile>`;
    const local = `<localRepository>${join(scratch, "repository")}</localRepository>`;
    writeFileSync(settings, `<settings>${local}<mirrors>${mirror}</mirrors><profiles>${profile}</profiles></settings>`);
    expect(outcome(await maven(copyOfClone(), "--file integrations/maven install"), "BUILD SUCCESS")).toBe("passes");
  });

  test("check fails, write mends it, check passes, and the build compiles", async () => {
    const box = new Sandbox({ ...POMS, ...sources() });
    const run = (args: string) => maven(box.root, `${named} ${args}`);
    const listed = ["`mvn typeinsert:write` writes them", "[ERROR] core/src/main/java/core/Store.java: would change"];
    expect(outcome(await run("generate-sources typeinsert:diff typeinsert:check"), ...listed)).toBe("fails");
    expect(box.read("target/typeinsert/types.patch")).toContain("+++ b/app/src/test/java/app/AppTest.java");

    expect(outcome(await run("typeinsert:write"), "Changed 3 of")).toBe("passes");
    for (const [name, texts] of Object.entries(WRITTEN)) {
      for (const text of texts) expect(box.read(box.list().find((path) => path.endsWith(name))!)).toContain(text);
    }
    expect(box.read("core/target/generated-sources/templates/core/Codes.java")).toContain("List raw");
    expect(box.read("words/src/main/jav/words/Words.jav")).toContain("static length(");

    // The check that is bound to a phase runs once, and finds the executable on the PATH.
    const verified = await maven(box.root, "verify", [dirname(executable)]);
    expect(outcome(verified, "Tests run: 1, Failures: 0", "No changes in")).toBe("passes");
    expect(verified.log.split("No changes in")).toHaveLength(2);
    expect(box.list("words/target/classes")).toEqual(["words/Words.class"]);
  });

  test("says how to get an executable, takes the artifact, and shows an error in an untyped source", async () => {
    const generates = plugin(`typeinsert:typeinsert-maven-plugin:${manifest.version}`, execution(["generate"]));
    const box = new Sandbox({
      "pom.xml": pom("g:one:1", build(generates)),
      ".typeinsertrc.json": '{ "include": ["src/main/java"], "codemod": ["raw-types"] }',
      "src/main/jav/A.jav": "class A { count = 0; }",
      "src/main/jav/B.jav": "class B {\n  f() { return 1.x; }\n}",
    });
    const without = await maven(box.root, "process-sources");
    expect(outcome(without, "Found no typeinsert executable")).toBe("fails");

    const classifier = /with the classifier (\S+)/.exec(without.log)![1];
    const artifact = `-DgroupId=typeinsert -DartifactId=typeinsert -Dversion=${manifest.version} -Dpackaging=exe`;
    // Maven takes the ending from the file's name.
    symlinkSync(executable, box.path("typeinsert.exe"));
    const install = `install:install-file -Dfile=typeinsert.exe ${artifact} -Dclassifier=${classifier}`;
    expect(outcome(await maven(box.root, `${install} process-sources`), "[ERROR] src/main/jav/B.jav:2:")).toBe("fails");

    rmSync(box.path("src/main/jav/B.jav"));
    expect(outcome(await maven(box.root, "process-sources"), "BUILD SUCCESS")).toBe("passes");
    expect(box.list("target/generated-sources/typeinsert")).toEqual(["A.java"]);
    expect(box.read("target/generated-sources/typeinsert/A.java")).toBe("class A { int count = 0; }");
  });
});
