import { expect, test } from "vitest";
import { jarsOf, published, workspace } from "./projects.ts";

function classpath(...entries: [kind: string, path: string][]): string {
  return `<classpath>${entries.map(([kind, path]) => `<classpathentry kind="${kind}" path="${path}"/>`).join("")}</classpath>`;
}

test("reads an Eclipse project and the one that it refers to", () => {
  const { discover } = workspace({
    "p/.classpath": classpath(
      ["src", "src"],
      ["src", "/Core"],
      ["con", "org.eclipse.jdt.launching.JRE_CONTAINER/org.eclipse.jdt.StandardVMType/JavaSE-1.7"],
      ["lib", "lib/a.jar"],
      ["lib", "lib/gone.jar"],
      ["var", "M2_REPO/x/b/1/b-1.jar"],
      ["output", "bin"],
    ),
    "p/.settings/org.eclipse.core.resources.prefs": "encoding/<project>=GBK\r\n",
    "p/src/A.java": "",
    "p/lib/a.jar": "",
    "core/.project": "<projectDescription><name>Core</name></projectDescription>",
    "core/.classpath": classpath(["src", ""], ["lib", "/Core/c.jar"], ["output", ""]),
    "core/c.jar": "",
    ...published("x:b:1"),
  });
  expect(discover()).toMatchObject({
    tool: "eclipse",
    sourceSets: [{ name: "core" }, { name: "p", release: 7, encoding: "GBK", dependsOn: ["core"] }],
    outputFolders: ["p/bin"],
    missing: ["p/lib/gone.jar"],
  });
  expect(jarsOf(discover(), 1)).toEqual(["a", "b-1"]);
});

test("reads an Ant project", () => {
  const { discover } = workspace({
    "p/build.xml": `
      <project name="old">
        <property file="build.properties"/>
        <property name="src" value="unused"/>
        <target name="compile"><javac srcdir="\${src}" destdir="classes" source="1.4" encoding="ISO-8859-1"/></target>
        <target name="tests"><javac destdir="classes"><src path="test"/></javac></target>
      </project>`,
    "p/build.properties": "src = java",
    "p/java/A.java": "",
    "p/test/B.java": "",
    "p/lib/a.jar": "",
    "p/lib/a-sources.jar": "",
    "p/lib/test/b.jar": "",
  });
  const shared = { release: 4, encoding: "ISO-8859-1", classpath: ["p/lib/a.jar", "p/lib/test/b.jar"] };
  expect(discover()).toMatchObject({
    sourceSets: [
      { ...shared, name: "old", sourceRoots: [{ directory: "p/java" }], dependsOn: [] },
      { ...shared, name: "old (test)", sourceRoots: [{ directory: "p/test" }], dependsOn: ["old"] },
    ],
    outputFolders: ["p/classes"],
    warnings: [expect.stringContaining("a Java without generics")],
  });
});

test("an Ant task's class path is what its file sets and references name", () => {
  const { discover } = workspace({
    "p/build.xml": `
      <project name="web">
        <path id="base"><fileset dir="web/WEB-INF/lib" includes="**/*.jar"><exclude name="old-*"/></fileset></path>
        <target name="compile">
          <javac srcdir="src"><classpath><path refid="base"/><pathelement location="extra.jar"/></classpath></javac>
        </target>
      </project>`,
    "p/src/A.java": "",
    ...Object.fromEntries(
      ["web/WEB-INF/lib/a", "web/WEB-INF/lib/old-a", "extra", "lib/unused"].map((name) => [`p/${name}.jar`, ""]),
    ),
  });
  expect(jarsOf(discover())).toEqual(["a", "extra"]);
});
