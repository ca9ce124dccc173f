// The release and the source roots that each kind of build gives, and where they count as unknown.

import { expect, test } from "vitest";
import { dependencies, type Files, pom, workspace } from "./projects.ts";

type Row = [what: string, files: Files, expected: string];

/** Each source set, as in `src/main/java: 8 api`. */
function read(files: Files): string {
  const inProject = Object.entries({ "src/main/java/A.java": "", ...files }).map(([path, text]) => [`p/${path}`, text]);
  const { sourceSets } = workspace(Object.fromEntries(inProject)).discover()!;
  return sourceSets
    .map(({ sourceRoots, release = "unknown", mayBeNewer = "" }) =>
      `${sourceRoots.map(({ directory }) => directory.slice(2)).join()}: ${release} ${release === "unknown" ? "" : mayBeNewer}`.trim(),
    )
    .join("; ")
    .replace(/^src\/main\/java: /, "");
}

const release = (level: number | string) =>
  `<properties><maven.compiler.release>${level}</maven.compiler.release></properties>`;
const profile = (body: string) => `<profiles><profile><id>old</id>${body}</profile></profiles>`;
const compiler = (body: string) =>
  `<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId>${body}</plugin></plugins></build>`;
const maven = (body: string, config = ""): Files => ({ "pom.xml": pom("g:a:1", body), ".mvn/maven.config": config });
const maven4 = (body: string) => `<project xmlns="http://maven.apache.org/POM/4.1.0">${body}</project>`;
const MISSING_PARENT = "<parent><groupId>x</groupId><artifactId>y</artifactId><version>1</version></parent>";

test.for<Row>([
  ["nothing", maven(""), "unknown"],
  ["the plugin's default", maven(compiler("<version>3.10.1</version>")), "7 language"],
  ["that default below a missing parent", maven(MISSING_PARENT + compiler("<version>3.13.0</version>")), "unknown"],
  [
    "a property of a missing parent",
    maven(MISSING_PARENT + release(17) + compiler("<configuration><release>${level}</release></configuration>")),
    "unknown",
  ],
  [
    "compilerArgs",
    maven(compiler("<configuration><compilerArgs><arg>--release</arg><arg>8</arg></compilerArgs></configuration>")),
    "8",
  ],
  [
    "an older <jdk> profile",
    maven(release(11) + profile(`<activation><jdk>[9,)</jdk></activation>${release(7)}`)),
    "7",
  ],
  ["a newer <jdk> profile", maven(release(8) + profile(`<activation><jdk>17</jdk></activation>${release(17)}`)), "8"],
  [
    "a second execution",
    maven(
      release(11) +
        compiler(
          "<executions><execution><id>base</id><goals><goal>compile</goal></goals><configuration><release>7</release></configuration></execution></executions>",
        ),
    ),
    "7",
  ],
  [
    "a target below the default",
    maven(compiler("<version>3.13.0</version><configuration><target>1.7</target></configuration>")),
    "7 language",
  ],
  ["a profile that is off", maven(release(11) + profile(release(7))), "11"],
  ["-P", maven(release(11) + profile(release(7)), "-P fast,old"), "7"],
  [
    "-P!",
    maven(
      release(8) + profile(`<activation><activeByDefault>true</activeByDefault></activation>${release(17)}`),
      "-P!old",
    ),
    "8",
  ],
  [
    "a profile that -D turns on",
    maven(
      release(11) + profile(`<activation><property><name>legacy</name></property></activation>${release(7)}`),
      "-Dlegacy",
    ),
    "7",
  ],
  ["a comment in maven.config", maven(release(7), "# -Dmaven.compiler.release=17"), "7"],
  [
    "Maven 4's sources",
    {
      "pom.xml": maven4(
        "<build><sources><source><targetVersion>8</targetVersion></source><source><directory>more</directory></source><source><directory>new</directory><targetVersion>11</targetVersion></source></sources></build>",
      ),
      "more/B.java": "",
      "new/A.java": "",
    },
    "src/main/java,more: 8; new: 11",
  ],
  [
    "Maven 4's empty parent, in a subproject that is not listed",
    {
      "pom.xml": maven4(`<groupId>g</groupId><packaging>pom</packaging>${release(8)}`),
      "core/pom.xml": maven4("<parent/><artifactId>core</artifactId>"),
      "core/src/main/java/B.java": "",
    },
    "core/src/main/java: 8; src/main/java: 8",
  ],
  ["a filtered copy", maven(`${release(8)}<build><sourceDirectory>target/filtered</sourceDirectory></build>`), "8"],
])("Maven: %s", ([, files, expected]) => {
  expect(read(files)).toBe(expected);
});

const TOOLCHAIN = "java { toolchain { languageVersion = JavaLanguageVersion.of(17) } }";
const EIGHT = "tasks.withType<JavaCompile>().configureEach { options.release = 8 }";

test.for<Row>([
  ["a toolchain", { "build.gradle": TOOLCHAIN }, "17"],
  [
    "a toolchain beside a plugin from elsewhere",
    { "build.gradle": `plugins { id 'com.acme.java' }\n${TOOLCHAIN}` },
    "7 language",
  ],
  [
    "tasks that a test picks",
    { "build.gradle": `${TOOLCHAIN}\ntasks.each { t -> if (t instanceof JavaCompile) t.options.release = 8 }` },
    "8",
  ],
  [
    "a variable that a branch sets",
    { "build.gradle": "if (a) { ext.v = 8 } else { ext.v = 17 }\ncompileJava.options.release = v" },
    "unknown",
  ],
  ["a branch that may not be taken", { "build.gradle": "if (ci) { compileJava.options.release = 17 }" }, "8 language"],
  [
    "a hook in the settings",
    { "build.gradle": TOOLCHAIN, "settings.gradle": `gradle.beforeProject { ${EIGHT} }` },
    "unknown",
  ],
  ["a computed release", { "build.gradle": `${TOOLCHAIN}\ncompileJava.options.release = oldest()` }, "unknown"],
  [
    "a release in a form that is not read",
    { "build.gradle": `${TOOLCHAIN}\ncompileJava.options.compilerArgs.add("--release=8")` },
    "unknown",
  ],
  [
    "a release in one branch",
    { "build.gradle": "sourceCompatibility = 8\nif (ci) { compileJava.options.release = 17 }" },
    "8 api",
  ],
  [
    "a script from the network",
    { "build.gradle": `apply from: 'https://example.com/java.gradle'\n${TOOLCHAIN}` },
    "unknown",
  ],
  [
    "a convention plugin with a package, in an included build",
    {
      "build.gradle.kts": 'plugins { id("shop.java") }',
      "settings.gradle.kts": 'pluginManagement { includeBuild("gradle/plugins") }',
      "gradle/plugins/src/main/kotlin/shop/java.gradle.kts": `package shop\n${EIGHT}`,
    },
    "8",
  ],
  ["a plugin that is a class", { "build.gradle": TOOLCHAIN, "buildSrc/src/main/kotlin/Own.kt": EIGHT }, "unknown"],
  ["a copy", { "build.gradle": 'sourceSets.main.java.srcDirs = ["$buildDir/copy"]' }, "unknown"],
])("Gradle: %s", ([, files, expected]) => {
  expect(read(files)).toBe(expected);
});

const ant = (body: string): Files => ({ "build.xml": `<project>${body}</project>` });
const JAVAC = '<javac srcdir="src/main/java"';

test.for<Row>([
  ["ant.build.javac.source", ant(`<property name="ant.build.javac.source" value="1.6"/>${JAVAC}/>`), "6 api"],
  [
    "a macro",
    ant(
      '<macrodef name="c" uri="x"><attribute name="from"/><attribute name="level" default="1.8"/><sequential><javac srcdir="@{from}" source="@{level}"/></sequential></macrodef><j:c from="src/main/java" level="1.6"/>',
    ),
    "6 api",
  ],
  ["a preset", ant('<presetdef name="c"><javac source="1.6"/></presetdef><c srcdir="src/main/java"/>'), "6 api"],
  [
    "a condition",
    ant(
      `<condition property="s" value="1.5"><os family="mac"/></condition><property name="s" value="1.8"/>${JAVAC} source="\${s}"/>`,
    ),
    "unknown",
  ],
  ["two tasks on one folder", ant(`${JAVAC} source="1.8"/>${JAVAC} source="1.6"/>`), "6 api"],
  [
    "a copy",
    ant('<copy todir="work/src"><fileset dir="src/main/java"/></copy><javac srcdir="work/src" release="8"/>'),
    "8",
  ],
])("Ant: %s", ([, files, expected]) => {
  expect(read(files)).toBe(expected);
});

test("a module that compiles its parent's folder is the one that others depend on", () => {
  const { sourceSets } = workspace({
    "p/pom.xml": pom(
      "g:all:1",
      "<packaging>pom</packaging><modules><module>a</module><module>b</module><module>user</module></modules>",
    ),
    "p/a/pom.xml": pom("g:a:1", "<build><sourceDirectory>../src/main/java</sourceDirectory></build>"),
    "p/b/pom.xml": pom("g:b:1", "<build><sourceDirectory>../src/main/java</sourceDirectory></build>"),
    "p/user/pom.xml": pom("g:user:1", dependencies("g:b:1")),
    "p/src/main/java/A.java": "",
    "p/user/src/main/java/U.java": "",
  }).discover()!;
  expect(sourceSets.map(({ name, dependsOn }) => [name, dependsOn])).toEqual([
    ["a", []],
    ["user", ["a"]],
  ]);
});
