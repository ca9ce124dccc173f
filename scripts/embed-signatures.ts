// Makes data/java-se.bin from a JDK: for each long-term release, the API of the module `java.se` and every class that
// this API mentions. The JDK must be of the newest of these releases, since the others come from its `ct.sym`.
//
//   npx tsx scripts/embed-signatures.ts JDK_FOLDER

import { writeFileSync } from "node:fs";
import { type Signatures, writeEmbedded } from "../src/classpath/embedded.ts";
import { findJdk, openPlatform } from "../src/classpath/jdk.ts";
import type { ClassInfo, Library, ModuleInfo } from "../src/classpath/library.ts";
import { joinRoots } from "../src/classpath/open.ts";
import { packageOf } from "../src/classpath/root.ts";
import { Flag } from "../src/syntax/tree.ts";

const RELEASES = [25, 21, 17, 11, 8];
const FIRST_MODULAR_RELEASE = 9;
const MAX_SIZE = 2_000_000;

function fail(message: string): never {
  console.error(message);
  process.exit(2);
}

function isApi({ flags }: { flags: number }): boolean {
  return (flags & (Flag.Public | Flag.Protected)) !== 0;
}

function modulesOfJavaSe(library: Library): ModuleInfo[] {
  const names = new Set(["java.base", "java.se"]);
  const modules: ModuleInfo[] = [];
  for (const name of names) {
    const module = library.findModule(name) ?? fail(`This JDK lacks the module ${name}`);
    modules.push(module);
    for (const required of module.requiresTransitive) names.add(required);
  }
  return modules.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The classes that a type needs: `Lp/Outer<…>.Inner;` gives only `p/Outer`, whose member classes come with it. */
function namesIn(signature: string): string[] {
  return [...signature.matchAll(/L((?:\w+\/)+[\w$]+)[;<]/g)].map((match) => match[1]);
}

function mentionedBy(info: ClassInfo, library: Library): string[] {
  const members = [...info.fields, ...info.methods].filter(isApi);
  return [
    info.superName ?? [],
    info.interfaceNames,
    info.permitted ?? [],
    info.nesting?.outerName ?? [],
    namesIn(info.signature ?? ""),
    members.flatMap((member) => namesIn(member.descriptor + (member.signature ?? ""))),
    info.methods.filter(isApi).flatMap((method) => method.exceptions),
    [...info.memberClasses.values()].filter((name) => isApi(library.findClass(name) ?? { flags: 0 })),
  ].flat();
}

/** Members outside the API stay too: they hide inherited ones, and they turn "not found" into "not accessible". */
function collectClasses(library: Library, packages: readonly string[]): ClassInfo[] {
  const find = (name: string): ClassInfo => library.findClass(name) ?? fail(`This JDK lacks the class ${name}`);
  const exported = packages.flatMap((name) => library.classNames(name));
  const names = new Set(exported.filter((name) => !name.includes("$") && isApi(find(name))));
  for (const name of names) {
    // `ct.sym` lacks some internal classes that its own signatures name.
    for (const mentioned of mentionedBy(find(name), library)) if (library.findClass(mentioned)) names.add(mentioned);
  }
  return [...names].sort().map((name) => {
    const info = find(name);
    return { ...info, memberClasses: new Map([...info.memberClasses].filter(([, member]) => names.has(member))) };
  });
}

function signaturesOf(home: string | undefined, release: number): Signatures {
  const { roots } = openPlatform(home, release, fail);
  if (roots[0].path.endsWith("java-se.bin")) fail(`This JDK has no signatures for release ${release}`);
  const library = joinRoots(roots, fail);
  const modules = release < FIRST_MODULAR_RELEASE ? [] : modulesOfJavaSe(library);
  const exported =
    release < FIRST_MODULAR_RELEASE
      ? library.packageNames().filter((name) => /^(java|javax|org)\//.test(name))
      : modules.flatMap((module) => module.exports);
  const classes = collectClasses(library, exported);
  const packages = [...new Set(classes.map((info) => packageOf(info.name)))].map((name) => ({
    name,
    module: library.moduleOf(name)?.name,
    classes: classes.filter((info) => packageOf(info.name) === name),
  }));
  console.log(`Java ${release}: ${classes.length} classes in ${packages.length} packages`);
  return { release, modules, packages };
}

const home = findJdk(process.argv[2] ?? fail("Usage: embed-signatures JDK_FOLDER"), fail);
const bytes = writeEmbedded(RELEASES.map((release) => signaturesOf(home, release)));
if (bytes.length > MAX_SIZE) fail(`The signatures take ${bytes.length} bytes, and the limit is ${MAX_SIZE}`);
writeFileSync(new URL("../data/java-se.bin", import.meta.url), bytes);
console.log(`${bytes.length} bytes`);
