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
  expect(layout?.sourceSets).toMatchObject([
    { name: "libs:core", release: 8, encoding: "windows-1252", classpath: [`${CACHE}/x.y/a/1/0f3c/a-1.jar`] },
    {
      name: "app",
      release: 11,
      dependsOn: ["libs:core"],
      sourceRoots: [
        { directory: "p/application/source" },
        { directory: "p/application/build/generated/sources/apt/java/main", generated: true },
      ],
    },
    {
      name: "app (test)",
      dependsOn: ["app", "libs:core"],
      sourceRoots: [{ directory: "p/application/src/test/java" }],
    },
  ]);
  expect(jarsOf(layout, 1)).toEqual(["local", "c-1", "a-1", "b-2"]);
  expect(jarsOf(layout, 2)).toEqual(["local", "b-1", "a-1"]);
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
    "p/app/src/test/java/C.java": "",
    ...publishedAll("x:a:1", "x:a:2", "x:b:1", "x:c:1", "x:d:1", "x:d:2", "x:e:1.5", "x:e:2.0"),
    ...published("x:bom:1", managed("x:d:1")),
  });
  const layout = discover();
  expect(layout?.sourceSets[1]).toMatchObject({
    release: 21,
    dependsOn: ["core-api"],
    sourceRoots: [{ directory: "p/app/extra" }],
  });
  expect(jarsOf(layout, 1)).toEqual(["a-1", "b-1", "c-1", "d-1"]);
  expect(jarsOf(layout, 2)).toEqual(["a-1", "b-1", "c-1", "d-1", "e-1.5"]);
  expect(layout?.warnings).toEqual([expect.stringMatching(/`implementation\(computed\(\)\)`.*--ask-build-tool/)]);
});

test("takes no other project's jar for a version that a missing platform names", () => {
  const { write, discover } = workspace({
    "p/build.gradle": "dependencies { implementation 'x:a' }",
    "p/src/main/java/A.java": "",
    ...publishedAll("x:a:1"),
  });
  expect(jarsOf(discover(), 0)).toEqual(["a-1"]);
  write({ "p/build.gradle": "dependencies { implementation platform('x:bom:2'); implementation 'x:a' }" });
  expect(discover()).toMatchObject({ missing: ["x:bom:2", "x:a"], sourceSets: [{ classpath: [] }] });
});

test("reads an extension that a Kotlin script names by its type", () => {
  const { discover } = workspace({
    "p/build.gradle.kts": `
      configure<com.android.build.api.dsl.LibraryExtension> { compileSdk = 36 }
      extensions.configure<JavaPluginExtension> { sourceCompatibility = JavaVersion.VERSION_11 }
      the<SourceSetContainer>()["main"].java.srcDir("extra")`,
    "p/extra/A.java": "",
  });
  expect(discover()?.sourceSets).toMatchObject([{ doubt: "android", release: 11 }]);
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

const SOURCES = { "p/src/main/java/A.java": "", "p/src/test/java/B.java": "" };

test.for([
  ["a strict version", 'dependencies { implementation("x:a:1!!") }'],
  ["compileOnlyApi", 'dependencies { compileOnlyApi("x:a:1") }'],
  ["add", 'dependencies { add("testImplementation", "x:a:1") }'],
  ["dotted keys in the catalog", "dependencies { implementation(libs.dotted) }"],
  ["a version from the catalog", 'dependencies { implementation("x:a:${libs.versions.one.get()}") }'],
  ["module metadata", 'dependencies { implementation("x:multi:1") }'],
  [
    "a test suite",
    'testing { suites { val test by getting(JvmTestSuite::class) { dependencies { implementation("x:a:1") } } } }',
  ],
])("finds a dependency given by %s", ([, script]) => {
  const variants = [{ name: "jvmApiElements-published", "available-at": { group: "x", module: "a", version: "1" } }];
  const { discover } = workspace({
    ...SOURCES,
    "p/build.gradle.kts": script,
    "p/gradle/libs.versions.toml": '[versions]\none = "1"\n[libraries]\ndotted.module = "x:a"\ndotted.version = "1"',
    [`${CACHE}/x/multi/1/0f3c/multi-1.module`]: JSON.stringify({ variants }),
    ...publishedAll("x:a:1", "x:a:2"),
  });
  expect(jarsOf(discover(), 1)).toEqual(["a-1"]);
});

test.for([
  ["compileJava { options.release = 8 }\ncompileTestJava { options.release = 17 }", [8, 17]],
  ["tasks.withType(JavaCompile) { options.release = 11 }\njavadoc { options.release = 21 }", [11, 11]],
  ["java { toolchain { languageVersion = JavaLanguageVersion.of(21) } }\ncompileJava.options.release = 8", [8, 21]],
] as const)("each source set has the release of its own task: %j", ([script, releases]) => {
  const { discover } = workspace({ ...SOURCES, "p/build.gradle": script });
  expect(discover()?.sourceSets.map(({ release }) => release)).toEqual(releases);
});

test.for([
  'java.sourceSets["main"].java.srcDir("code")',
  'sourceSets { main { java { setSrcDirs(listOf("code")) } } }',
])("finds the source folder of %s", (script) => {
  const { discover } = workspace({ "p/build.gradle.kts": script, "p/code/A.java": "" });
  expect(discover()?.sourceSets).toMatchObject([{ sourceRoots: [{ directory: "p/code" }] }]);
});

test("a project passes on its `api`, and not its `implementation`", () => {
  const { discover } = workspace({
    "p/settings.gradle": "include 'app', 'core', 'hidden'",
    "p/app/build.gradle": "dependencies { implementation project(':core') }",
    "p/core/build.gradle": "dependencies { api 'x:a:1'; implementation 'x:b:1'; implementation project(':hidden') }",
    ...Object.fromEntries(["app", "core", "hidden"].map((name) => [`p/${name}/src/main/java/A.java`, ""])),
    ...publishedAll("x:a:1", "x:b:1"),
  });
  expect(discover()?.sourceSets[2]).toMatchObject({ name: "app", dependsOn: ["core"] });
  expect(jarsOf(discover(), 2)).toEqual(["a-1"]);
});

test("an Android project has the SDK, its libraries' archives, and a source set for each flavor", () => {
  const { root, write, discover } = workspace({
    "p/build.gradle": "android { compileSdk 33 }\ndependencies { implementation 'x:ui:1' }",
    ...Object.fromEntries(["main", "free", "paid"].map((name) => [`p/src/${name}/java/A.java`, ""])),
    ...Object.fromEntries([33, 34].map((level) => [`sdk/platforms/android-${level}/android.jar`, ""])),
    [`${CACHE}/x/ui/1/0f3c/ui-1.aar`]: "",
  });
  expect(discover()?.missing).toEqual(["the Android SDK (set ANDROID_HOME)"]);
  write({ "p/local.properties": `sdk.dir=${root}/sdk` });
  expect(discover()?.sourceSets).toMatchObject([
    {
      classpath: ["sdk/platforms/android-33/android.jar", `${CACHE}/x/ui/1/0f3c/ui-1.aar`],
      variants: [":p (free)", ":p (paid)"],
    },
    { name: ":p (free)", dependsOn: [":p"] },
    { name: ":p (paid)", dependsOn: [":p"] },
  ]);
});
