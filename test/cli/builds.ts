// Small builds and sources for the tests of the command line.

import type { Files } from "./sandbox.ts";

/** A Maven build, from each module's name to the names of those that it uses. */
export function mavenBuild(modules: Record<string, string[]>): Files {
  const id = (name: string): string => `<groupId>g</groupId><artifactId>${name}</artifactId><version>1</version>`;
  const each = (tag: string, items: string[]): string => items.map((item) => `<${tag}>${item}</${tag}>`).join("");
  const poms = Object.entries(modules).map(([name, uses]): [string, string] => [
    `${name}/pom.xml`,
    `<project>${id(name)}<dependencies>${each("dependency", uses.map(id))}</dependencies></project>`,
  ]);
  const list = each("module", Object.keys(modules));
  const parent = `<project>${id("all")}<packaging>pom</packaging><modules>${list}</modules></project>`;
  return { "pom.xml": parent, ...Object.fromEntries(poms) };
}

/** A source that imports `java.util.*`. */
export function java(packageName: string, body: string): string {
  return `${packageName && `package ${packageName};\n`}import java.util.*;\n${body}\n`;
}

/** A method with a raw local of that name, which becomes a `List<String>`. */
export function rawMethod(name: string): string {
  return `void ${name}() { List ${name} = new ArrayList(); ${name}.add("x"); }`;
}
