// The sources of a project of three modules, and a way to run a build tool on it with no Node on the PATH.

import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { java } from "../cli/builds.ts";
import type { Files } from "../cli/sandbox.ts";
import { jdkHome } from "../support/java.ts";
import { root, scratch } from "./built.ts";

export const DEBIAN_REPOSITORY = "/usr/share/maven-repo";

/** `app` uses `words`, which uses `core`. The build generates `Codes` from its template. */
export function sources(main = "src/main/java", tests = "src/test/java"): Files {
  return {
    "core/templates/core/Codes.java": java(
      "core",
      "public class Codes { public static Long first() { List raw = new ArrayList(); raw.add(1L); return 1L; } }",
    ),
    [`core/${main}/core/Store.java`]: java(
      "core",
      `public class Store {
         private final List codes = new ArrayList();
         public int fill() { codes.add(Codes.first()); return codes.size(); }
         public List names() { List names = new ArrayList(); names.add("Ada"); return names; }
       }`,
    ),
    "words/src/main/jav/words/Words.jav": `package words;
       public class Words { public static length(core.Store store) { var size = store.fill(); return size * 2L; } }`,
    [`app/${main}/app/App.java`]: java(
      "app",
      `public class App {
         private final List names = new core.Store().names();
         void run() { Set sizes = new HashSet(); sizes.add(words.Words.length(new core.Store())); }
       }`,
    ),
    [`app/${tests}/app/AppTest.java`]: java(
      "app",
      `public class AppTest {
         @org.junit.Test public void runs() { List results = new ArrayList(); results.add(new org.junit.runner.Result()); }
       }`,
    ),
  };
}

/** From the end of a file's path to what `write` puts there. Each type needs something else that the build knows. */
export const WRITTEN = {
  "core/Store.java": ["List<Long> codes = new ArrayList<>()", "public List<String> names()"],
  "app/App.java": ["List<String> names", "Set<Long> sizes"],
  "app/AppTest.java": ["List<Result> results"],
};

export function onPath(name: string): string | undefined {
  return process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** The plug-ins' sources, so that building them leaves nothing in the checkout. */
export function copyOfClone(): string {
  const clone = join(scratch, "clone");
  const filter = (path: string): boolean => !["target", "build", ".gradle"].includes(basename(path));
  for (const name of ["integrations", "package.json"])
    cpSync(join(root, name), join(clone, name), { recursive: true, filter });
  return clone;
}

/** What the start scripts of Maven and Gradle need. */
const SHELL_TOOLS = "sh bash env uname dirname basename ls expr sed tr xargs readlink which cat echo".split(" ");

export interface Built {
  readonly ok: boolean;
  readonly log: string;
}

/** @param path more folders for the PATH */
export function runTool(
  command: string,
  args: string[],
  cwd: string,
  env: NodeJS.ProcessEnv,
  path: string[] = [],
): Promise<Built> {
  const tools = join(scratch, "tools");
  if (!existsSync(tools)) {
    mkdirSync(tools);
    for (const found of SHELL_TOOLS.flatMap((name) => onPath(name) ?? []))
      symlinkSync(found, join(tools, basename(found)));
  }
  const all = { ...env, HOME: scratch, JAVA_HOME: jdkHome, PATH: [tools, ...path].join(delimiter) };
  return new Promise((resolve) =>
    execFile(command, args, { cwd, env: all, maxBuffer: Infinity }, (error, out, err) =>
      resolve({ ok: error === null, log: out + err }),
    ),
  );
}

/** "passes" or "fails" if the log has all of the texts, and else the log, for the test to show. */
export function outcome({ ok, log }: Built, ...texts: string[]): string {
  const absent = texts.filter((text) => !log.includes(text));
  return absent.length > 0 ? `lacks ${absent.join(" and ")}\n${log}` : ok ? "passes" : "fails";
}
