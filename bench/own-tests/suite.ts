// Compiles a project's own tests against a version of its library, and runs them.

import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { cachedFolder, hashOfTree, javaFilesIn } from "../support/files.ts";
import { compile } from "../support/javac.ts";
import { settingOf } from "../support/judge.ts";
import { outputOf, tool } from "../support/tools.ts";
import { debianJar, type Tree } from "../support/trees.ts";
import type { TestedProject } from "./projects.ts";

export interface TestResult {
  /** "passes", or the class of what the test throws. */
  readonly result: string;
  readonly detail: string;
}

export interface SuiteRun {
  /** As javac prints them. */
  readonly errors: readonly string[];
  readonly results: ReadonlyMap<string, TestResult>;
}

const RESULTS_JAVA = fileURLToPath(new URL("Results.java", import.meta.url));

const TEST_JARS = [
  ["junit4", "junit4"],
  ["libhamcrest-java", "hamcrest"],
  ["libcommons-logging-java", "commons-logging"],
];

/** The tests look into the JDK's own classes, as Java 8 let them. */
const OPENED = ["java.lang", "java.util"].map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`);

export class Suite {
  private readonly root: string;
  private readonly sources: readonly string[];
  private readonly jars: readonly string[];
  /** Holds the classes and results of the original. */
  private readonly original: string;

  constructor(
    name: string,
    private readonly tree: Tree,
    private readonly project: TestedProject,
  ) {
    this.root = outputOf([tool("corpus"), name, "package"]);
    this.sources = javaFilesIn(join(this.root, project.tests)).filter((path) => !project.leftOut?.test(path));
    this.jars = [tree.classpath, ...TEST_JARS.map(([debianPackage, jar]) => debianJar(debianPackage, jar))];
    const key = [hashOfTree(tree.folder), ...settingOf(tree), ...this.jars, readFileSync(RESULTS_JAVA, "utf8")];
    this.original = cachedFolder("own-tests", [...key, ...this.sources, String(project.entries)], (folder) => {
      const { errors } = this.runIn(folder, tree.folder, []);
      if (errors.length > 0) throw new Error(`The original does not compile:\n${errors[0]}`);
    });
  }

  before(): SuiteRun["results"] {
    return resultsIn(this.original);
  }

  /** `folder` is empty, and gets the classes and results. */
  after(library: string, folder: string, javaFlags: readonly string[] = []): SuiteRun {
    return this.runIn(folder, library, [join(this.original, "tests")], javaFlags);
  }

  /** `fallback` has the classes of test files that do not compile. */
  private runIn(
    folder: string,
    library: string,
    fallback: readonly string[],
    javaFlags: readonly string[] = [],
  ): SuiteRun {
    const [classes, tests] = [join(folder, "library"), join(folder, "tests")];
    const built = compile(["javac", "-nowarn", ...this.tree.javacFlags], library, classes);
    if (built.exit !== 0) return { errors: errorsIn(built.stderr), results: new Map() };
    const resources = [this.project.tests, this.project.main].map((path) => join(this.root, path));
    const path = [tests, ...fallback, classes, ...this.jars].filter(Boolean);
    const errors = this.compileTests(tests, path.join(delimiter));
    const entries = this.sources
      .filter((source) => this.project.entries.test(source))
      .filter((source) => !/^public abstract class/m.test(readFileSync(join(resources[0], source), "latin1")))
      .map((source) => source.replace(/\.java$/, "").replaceAll("/", "."));
    const classpath = [folder, ...path, ...resources].join(delimiter);
    outputOf(["javac", "-d", folder, "-cp", this.jars.join(delimiter), RESULTS_JAVA]);
    const flags = [
      "-XX:+UseSerialGC",
      "-XX:TieredStopAtLevel=1",
      "-Xmx512m",
      ...OPENED,
      ...javaFlags,
      "-cp",
      classpath,
    ];
    outputOf(["java", ...flags, "Results", join(folder, "results.txt"), ...entries], { cwd: this.root });
    return { errors, results: resultsIn(folder) };
  }

  /** One error keeps javac from writing classes, so it runs again without the files that have one. */
  private compileTests(classes: string, classpath: string): string[] {
    const javac = ["javac", "-nowarn", "-encoding", "ISO-8859-1", ...this.tree.javacFlags, "-cp", classpath];
    const errors: string[] = [];
    for (let sources = this.sources; sources.length > 0;) {
      const { exit, stderr } = compile(javac, join(this.root, this.project.tests), classes, sources);
      if (exit === 0) break;
      errors.push(...errorsIn(stderr));
      const rest = sources.filter((source) => !errors.some((error) => error.startsWith(`${source}:`)));
      if (rest.length === sources.length) throw new Error(`javac failed:\n${stderr.slice(-1500)}`);
      sources = rest;
    }
    return errors;
  }
}

/** Each error's first line, and the line of code below it. */
function errorsIn(stderr: string): string[] {
  return [...stderr.matchAll(/^(\S+:\d+: error: .*)\n\s*(.*)/gm)].map(([, error, code]) => `${error}\n    ${code}`);
}

function resultsIn(folder: string): Map<string, TestResult> {
  const lines = readFileSync(join(folder, "results.txt"), "utf8").split("\n").filter(Boolean);
  return new Map(lines.map((line) => line.split("\t")).map(([test, result, detail]) => [test, { result, detail }]));
}
