import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { coordinates, dependencies, jarsOf, pom, workspace } from "./projects.ts";

const ASK = { askBuildTool: true };

describe.skipIf(process.platform === "win32")("with a stand-in for the wrapper", () => {
  const wrapper = `#!/bin/sh
    echo run >> ../runs
    for word; do case $word in -Dmdep.outputFile=*) folder=\${word#*=}; folder=\${folder%%/\\$*};; esac; done
    mkdir -p "$folder/g"; printf %s "$PWD/told.jar:$PWD/target/classes" > "$folder/g/p"`;
  const files = {
    "p/pom.xml": pom("g:p:1", dependencies("x:absent:1")),
    "p/mvnw": wrapper,
    "p/told.jar": "",
    "p/target/classes/A.class": "",
    "p/src/main/java/A.java": "",
  };

  test("runs nothing unless asked", () => {
    const { root, discover } = workspace(files);
    discover();
    expect(existsSync(join(root, "runs"))).toBe(false);
  });

  test("keeps the answer until a build file changes, a jar goes or the entry is damaged", () => {
    const { root, write, discover } = workspace(files);
    const runsAfterAsking = () => discover("p", ASK) && readFileSync(join(root, "runs"), "utf8").split("\n").length - 1;
    expect(discover("p", ASK)).toMatchObject({ sourceSets: [{ classpath: ["p/told.jar"] }], warnings: [] });
    expect(runsAfterAsking()).toBe(1);
    const cache = "home/.cache/typeinsert/classpaths";
    write({ [join(cache, readdirSync(join(root, cache))[0])]: '{"p": [' });
    expect(runsAfterAsking()).toBe(2);
    write({ "p/pom.xml": pom("g:p:2") });
    expect(runsAfterAsking()).toBe(3);
    rmSync(join(root, "p/told.jar"));
    expect(runsAfterAsking()).toBe(4);
  });

  test("falls back on the text where the tool fails", () => {
    const { discover } = workspace({ ...files, "p/mvnw": "#!/bin/sh\necho '[ERROR] No such plugin'; exit 1" });
    expect(discover("p", ASK)?.warnings).toEqual([
      "p/mvnw gave no class path, so the build files were read as text: No such plugin",
    ]);
    expect(discover("p", ASK)?.missing).toEqual(["x:absent:1"]);
  });
});

const REPOSITORY = "/usr/share/maven-repo";
const PLUGINS = ["dependency", "compiler", "resources"].map((name) => `maven-${name}-plugin`);
const pluginFolder = (name: string) => join(REPOSITORY, "org/apache/maven/plugins", name);

function isInstalled(tool: string, ...paths: string[]): boolean {
  const absent = [join(REPOSITORY, "junit/junit/4.x"), ...paths].filter((path) => !existsSync(path));
  if (spawnSync("which", [tool]).status !== 0) absent.unshift(tool);
  if (absent.length > 0) console.warn(`Skipping the test with Debian's ${tool}: there is no ${absent[0]}.`);
  return absent.length === 0;
}

describe("with Debian's tools and offline repository, the text gives what the tool gives", { timeout: 180_000 }, () => {
  const sources = { "p/core/src/main/java/A.java": "class A { untyped; }", "p/app/src/main/java/B.java": "" };

  test.runIf(isInstalled("mvn", join(REPOSITORY, "org/junit/junit-bom"), ...PLUGINS.map(pluginFolder)))("Maven", () => {
    const plugins = PLUGINS.map(
      (name) => `<plugin>${coordinates(`:${name}:${readdirSync(pluginFolder(name)).sort().at(-1)}`)}</plugin>`,
    );
    const parent = `<parent>${coordinates("g:all:1")}</parent>`;
    const modules = "<packaging>pom</packaging><modules><module>core</module><module>app</module></modules>";
    const { discover } = workspace({
      ...sources,
      "p/.mvn/maven.config": `--offline\n-Dmaven.repo.local=${REPOSITORY}`,
      "p/pom.xml": pom("g:all:1", `${modules}<build><plugins>${plugins.join("")}</plugins></build>`),
      "p/core/pom.xml": pom(":core", parent + dependencies("junit:junit:4.x")),
      "p/app/pom.xml": pom(":app", parent + dependencies("g:core:1")),
    });
    const read = discover();
    expect(jarsOf(read, 1)).toContain("junit-4.x");
    expect(discover("p", ASK)).toEqual(read);
  });

  test.runIf(isInstalled("gradle"))("Gradle", () => {
    const { root, write, discover } = workspace({
      ...sources,
      "p/settings.gradle": "include 'core', 'app'",
      "p/build.gradle": `subprojects { apply plugin: 'java-library'; repositories { maven { url 'file://${REPOSITORY}' } } }`,
      "p/core/build.gradle": "dependencies { api 'junit:junit:4.x' }",
      "p/app/build.gradle": "dependencies { implementation project(':core') }",
    });
    const read = discover();
    expect(jarsOf(read, 1)).toContain("junit-4.x");
    write({ "p/core/build.gradle": "dependencies { api(['junit', 'junit', '4.X'.toLowerCase()].join(':')) }" });
    expect(jarsOf(discover(), 1)).toEqual([]);
    expect(discover("p", { ...ASK, environment: { GRADLE_USER_HOME: join(root, "home/.gradle") } })).toEqual(read);
  });
});
