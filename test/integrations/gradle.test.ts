// The Gradle plug-in in real Gradle, offline, with no Node on the PATH. GRADLE_HOME names a Gradle 8 or later.

import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { Sandbox } from "../cli/sandbox.ts";
import { pom } from "../project/build-tools/projects.ts";
import { executable, hasExecutable, scratch } from "./built.ts";
import { copyOfClone, DEBIAN_REPOSITORY, outcome, runTool, sources, WRITTEN } from "./project.ts";

const { GRADLE_HOME } = process.env;
if (!GRADLE_HOME) console.warn("Skipping the Gradle plug-in: set GRADLE_HOME.");

const repository = join(scratch, "repository");
const home = join(scratch, "gradle-home");
const start = (cwd: string, args: string[]) =>
  runTool(join(GRADLE_HOME!, "bin/gradle"), args, cwd, {
    GRADLE_USER_HOME: home,
    GRADLE_OPTS: "-XX:TieredStopAtLevel=1",
  });
const gradle = (cwd: string, args: string) =>
  start(cwd, ["--offline", "--warning-mode=fail", `-Dmaven.repo.local=${repository}`, ...args.split(" ")]);

/** No reader of build scripts can know these folders, or the release. */
const CONVENTIONS = `
  import org.gradle.api.*;
  import org.gradle.api.tasks.*;
  import org.gradle.api.tasks.compile.JavaCompile;
  public class Conventions implements Plugin<Project> {
    public void apply(Project project) {
      project.getPluginManager().apply("java-library");
      project.getExtensions().getByType(SourceSetContainer.class).all(set -> set.getJava().srcDir("code/" + set.getName().toUpperCase()));
      project.getTasks().withType(JavaCompile.class).configureEach(task -> task.getOptions().getRelease().set(project.getName().equals("core") ? 8 : 11));
    }
  }`;

const SCRIPTS = {
  "settings.gradle": `pluginManagement { repositories { mavenLocal() } }
    dependencyResolutionManagement { repositories { mavenLocal(); maven { url = "file://${DEBIAN_REPOSITORY}" } } }
    include "core", "words", "app"`,
  "gradle.properties": "org.gradle.configuration-cache=true\norg.gradle.parallel=true\n",
  "build.gradle": `plugins { id "typeinsert" version "${manifest.version}" }`,
  "buildSrc/build.gradle": "",
  "buildSrc/src/main/java/Conventions.java": CONVENTIONS,
  "core/build.gradle": `apply plugin: Conventions
    sourceSets.main.java.srcDir tasks.register("codes", Copy) { from "templates"; into layout.buildDirectory.dir("codes") }`,
  "words/build.gradle": 'apply plugin: Conventions\ndependencies { api project(":core") }',
  "app/build.gradle": `apply plugin: Conventions
    dependencies { implementation project(":words"); testImplementation "junit:junit:4.x" }`,
};

describe.runIf(GRADLE_HOME && hasExecutable)("Gradle", { timeout: 600_000 }, () => {
  beforeAll(async () => {
    mkdirSync(home);
    writeFileSync(
      join(home, "gradle.properties"),
      "org.gradle.jvmargs=-Xmx1g -XX:TieredStopAtLevel=1 -XX:+UseSerialGC\n",
    );
    const published = await gradle(copyOfClone(), "--project-dir integrations/gradle publishToMavenLocal");
    expect(outcome(published, "BUILD SUCCESSFUL")).toBe("passes");
  }, 600_000);
  afterAll(() => start(scratch, ["--stop"]));

  test("check fails, write mends it, check passes and is then up to date, and the build compiles", async () => {
    const box = new Sandbox({ ...SCRIPTS, ...sources("code/MAIN", "code/TEST") });
    const run = (args: string) => gradle(box.root, args);
    const without = await run("typeinsertCheck");
    expect(outcome(without, "Found no typeinsert executable")).toBe("fails");
    const folder = join(repository, "typeinsert/typeinsert", manifest.version);
    const classifier = /with the classifier (\S+)/.exec(without.log)![1];
    mkdirSync(folder, { recursive: true });
    copyFileSync(executable, join(folder, `typeinsert-${manifest.version}-${classifier}.exe`));
    writeFileSync(
      join(folder, `typeinsert-${manifest.version}.pom`),
      pom(`typeinsert:typeinsert:${manifest.version}`, "<packaging>pom</packaging>"),
    );

    const listed = ["`gradle typeinsertWrite` writes them", "core/code/MAIN/core/Store.java: would change"];
    expect(outcome(await run("--continue typeinsertDiff typeinsertCheck"), ...listed)).toBe("fails");
    expect(box.read("build/typeinsert/types.patch")).toContain("+++ b/app/code/TEST/app/AppTest.java");
    expect(JSON.parse(box.read("core/build/typeinsert/build-model.json")).sourceSets[0].compilerArgs).toEqual([
      "--release",
      "8",
    ]);

    expect(outcome(await run(`-Ptypeinsert.executable=${executable} typeinsertWrite`), "Changed 3 of")).toBe("passes");
    for (const [name, texts] of Object.entries(WRITTEN)) {
      for (const text of texts) expect(box.read(box.list().find((path) => path.endsWith(name))!)).toContain(text);
    }
    expect(box.read("core/build/codes/core/Codes.java")).toContain("List raw");

    expect(outcome(await run("check"), "No changes in", "Task :app:test\n")).toBe("passes");
    expect(box.list("words/build/classes")).toEqual(["java/main/words/Words.class"]);
    expect(outcome(await run("check"), "Reusing configuration cache", ":typeinsertCheck UP-TO-DATE")).toBe("passes");

    box.write({ ".typeinsertrc.json": '{ "codemod": "unknown" }' });
    expect(outcome(await run("check"), "Reusing configuration cache", "typeinsert could not run")).toBe("fails");
    box.write({ ".typeinsertrc.json": "{}" });
    expect(outcome(await run("check"), "No changes in")).toBe("passes");
    box.write({
      "app/code/TEST/app/New.java": 'package app; class New { { java.util.List all = java.util.List.of(""); } }',
    });
    expect(outcome(await run("check"), "Reusing configuration cache", "New.java: would change")).toBe("fails");
  });
});
