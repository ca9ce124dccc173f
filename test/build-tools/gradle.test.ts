import { expect, test } from "vitest";
import { dependencies, jarsOf, managed, published, workspace, type Files } from "./projects.ts";

const CACHE = "home/.gradle/caches/modules-2/files-2.1";

function publishedAll(...notations: string[]): Files {
  return Object.fromEntries(notations.flatMap((notation) => Object.entries(published(notation))));
}

test("reads a Groovy build with several projects", () => {
  const { discover } = workspace({
    "p/settings.gradle":
      "include 'app',\n  'libs:core'\nproject(':app').projectDir = file('application')\n// include 'old'",
    "p/gradle.properties": "aVersion=1",
    "p/build.gradle": `
      buildscript { dependencies { classpath 'x:plugin:1' } }
      ext { versions = [b: '1',
                        c: '1'] }
      subprojects {
        sourceCompatibility = JavaVersion.VERSION_1_8
        tasks.withType(JavaCompile) { options.encoding = 'windows-1252' }
      }
      project(':libs:core') { dependencies { api "x.y:a:$aVersion" } }`,
    "p/libs/core/src/main/java/A.java": "",
    "p/application/build.gradle": `
      sourceCompatibility = 11
      sourceSets { main { java { srcDirs = ['source'] } } }
      dependencies {
        implementation project(':libs:core')
        testImplementation group: 'x', name: 'b', version: versions.b /* implementation 'x:no:1' */
        compileOnly("x:c:\${versions.c}") { exclude group: 'x', module: 'excluded' }
        implementation fileTree(include: ['*.jar'], dir: 'jars')
        runtimeOnly 'x:driver:1'
      }`,
    "p/application/jars/local.jar": "",
    "p/application/source/B.java": "",
    "p/application/src/main/java/Unused.java": "",
    "p/application/src/test/java/C.java": "",
    "p/application/build/generated/sources/apt/java/main/q/G.java": "package q;",
    [`${CACHE}/x.y/a/1/0f3c/a-1.jar`]: "",
    ...publishedAll("x:b:1", "x:b:2"),
    ...published("x:c:1", dependencies("x:excluded:1", "x:b:2")),
  });
  const layout = discover("p/application");
  expect(layout).toMatchObject({ tool: "gradle", directory: "p", warnings: [] });
  expect(layout?.modules).toMatchObject([
    { name: "libs:core", release: 8, encoding: "windows-1252", classpath: [`${CACHE}/x.y/a/1/0f3c/a-1.jar`] },
    {
      name: "app",
      release: 11,
      dependsOn: ["libs:core"],
      sourceRoots: [
        { directory: "p/application/source", kind: "main" },
        { directory: "p/application/src/test/java", kind: "test" },
        { directory: "p/application/build/generated/sources/apt/java/main", kind: "generated" },
      ],
    },
  ]);
  expect(jarsOf(layout, 1)).toEqual(["local", "b-2", "c-1", "a-1"]);
});

test("reads a Kotlin build with a version catalog, a platform and a convention plugin", () => {
  const { discover } = workspace({
    "p/settings.gradle.kts": 'include("app", "core-api")',
    "p/gradle/libs.versions.toml": `
      [versions]
      a = "1" # the last for Java 8
      [libraries]
      lib-a = { module = "x:a", version.ref = "a" }
      b = { group = "x", name = "b", version = "1" }
      c = "x:c:1"
      [bundles]
      both = [
        "b", "c",
      ]`,
    "p/buildSrc/src/main/kotlin/our.java.gradle.kts":
      "java { toolchain { languageVersion.set(JavaLanguageVersion.of(21)) } }",
    "p/core-api/src/main/java/A.java": "",
    "p/app/build.gradle.kts": `
      plugins { id("our.java") }
      val eVersion = "1.+"
      sourceSets["main"].java.srcDir("extra")
      dependencies {
        implementation(projects.coreApi)
        implementation(libs.lib.a)
        implementation(libs.bundles.both)
        implementation(platform("x:bom:1"))
        implementation("x:d")
        testImplementation("x:e:$eVersion")
        implementation(computed())
      }`,
    "p/app/extra/B.java": "",
    ...publishedAll("x:a:1", "x:a:2", "x:b:1", "x:c:1", "x:d:1", "x:d:2", "x:e:1.5", "x:e:2.0"),
    ...published("x:bom:1", managed("x:d:1")),
  });
  const layout = discover();
  expect(layout?.modules[1]).toMatchObject({
    release: 21,
    dependsOn: ["core-api"],
    sourceRoots: [{ directory: "p/app/extra" }],
  });
  expect(jarsOf(layout, 1)).toEqual(["a-1", "b-1", "c-1", "d-1", "e-1.5"]);
  expect(layout?.warnings).toEqual([expect.stringContaining("`implementation(computed())`")]);
});

test("follows `apply from`, even in a circle, to a repository that is a folder", () => {
  const { discover } = workspace({
    "p/build.gradle": "apply from: 'more.gradle'\r\ndependencies { compile 'x:a:1' }",
    "p/more.gradle": "apply from: 'more.gradle'\nrepositories { maven { url \"$rootDir/repo\" } }",
    "p/src/main/java/A.java": "",
    ...published("x:a:1", "", "p/repo"),
  });
  expect(jarsOf(discover())).toEqual(["a-1"]);
});
