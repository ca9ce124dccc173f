// The command line's grammar. Values are checked by the same rules as those of a settings file.

import { delimiter, resolve } from "node:path";
import { Command, CommanderError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { CODEMODS } from "../../codemods/index.ts";
import { DEFAULT_CODEMODS } from "../project/settings/codemod-names.ts";
import { ProjectError } from "../project/project-error.ts";
import { FORMATS, validateSettings, type Settings } from "../project/settings/setting-rules.ts";
import { withAbsolutePaths } from "../project/settings/settings.ts";
import type { Terminal } from "./terminal.ts";

export const VERSION = manifest.version;

export interface Site {
  readonly path: string;
  readonly line: number;
  readonly column?: number;
}

/** What this one run is to do, as opposed to the settings. */
export interface Actions {
  readonly write?: boolean;
  readonly outDir?: string;
  readonly classDir?: string;
  readonly check?: boolean;
  /** With `check`: a site that is left fails it too. */
  readonly strict?: boolean;
  readonly staged?: boolean;
  readonly interactive?: boolean;
  /** `true` for every open choice, or the ID of one declaration. */
  readonly solutions?: true | string;
  /** The IDs of the changes that a review has rejected. */
  readonly reject?: readonly string[];
  /** The checksum of the text that a review has seen. */
  readonly expect?: string;
  readonly quiet?: boolean;
  readonly trust?: boolean;
  /** False to set aside `include`, `exclude` and `since` of the settings file. */
  readonly filters?: boolean;
  /** A settings file, or `false` for none. */
  readonly config?: string | false;
}

export interface Invocation extends Actions {
  readonly command:
    | { readonly kind: "run" | "init" | "model" }
    | { readonly kind: "explain"; readonly site: Site }
    | { readonly kind: "program"; readonly path: string; readonly args: readonly string[] };
  readonly paths: readonly string[];
  readonly settings: Settings;
  /** The arguments as they were given, flags first, without those that only choose a report. */
  readonly repeatable: { readonly flags: readonly string[]; readonly paths: readonly string[] };
}

interface RawFlags extends Omit<Actions, "solutions">, Record<string, unknown> {
  readonly solutions?: boolean;
  readonly solutionsOf?: string;
  readonly printBuildModel?: boolean;
  readonly pick?: string[];
  readonly codemod?: string[];
}

const NAME_WIDTH = Math.max(...CODEMODS.map(({ name }) => name.length));

const FOOTER = `
Commands:
  typeinsert explain FILE:LINE[:COL] [PATH...]   why a site has its type, or has none
  typeinsert run FILE [-- ARG...]                type, compile and run a program
  typeinsert init [FOLDER]                       write .typeinsertrc.json from what the project shows
  typeinsert lsp                                 a language server on stdin and stdout, for editors

Codemods ("plugins" in the settings adds your own):
${CODEMODS.map(({ name, summary }) => `  ${name.padEnd(NAME_WIDTH)}   ${summary}`).join("\n")}

Exit 0: done. Exit 1: the sources have errors, or --check found changes. Exit 2: it could not run.`;

function grammar(terminal: Terminal): Command {
  const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return new Command("typeinsert")
    .description(`${manifest.description}. With no flag it prints a diff, and changes no file.`)
    .argument("[PATH...]", "files, folders or globs (default: .)")
    .optionsGroup("What to do:")
    .addOption(new Option("--write", "rewrite the files in place").conflicts(["outDir", "check"]))
    .addOption(new Option("--out-dir <DIR>", "write every source under DIR; .jav becomes .java").conflicts("check"))
    .option("--check", "list what would change, and exit 1 if anything would")
    .option("--strict", "with --check: also exit 1 for a site that is left")
    .option("--staged", "work on what is staged in git")
    .option("--since <REF>", "only the sites on lines changed since the merge base with REF")
    .addOption(new Option("--interactive", "ask about each choice and change").conflicts("check"))
    .option("--reject <ID>", "leave out a change, as the HTML page names it; may repeat", repeated)
    .option("--expect <CHECKSUM>", "stop unless the new text is what the HTML page showed")
    .option("--solutions", "show each open choice; --solutions=ID shows one declaration")
    .addOption(new Option("--solutions-of <ID>").hideHelp())
    .option("--verify", "compile the result with javac before anything is written")
    .option("--class-dir <DIR>", "as --verify, and keep the class files")
    .option("--format <FORMAT>", FORMATS.join(", "))
    .option("--list-unresolved", "show each unresolved name, and not one warning for all")
    .option("--quiet", "leave out the closing summary")
    .optionsGroup("Which types to write:")
    .option("--codemod <A,B>", `the codemods to solve together (default: ${DEFAULT_CODEMODS.join()})`, repeated)
    .option("--class <NAME>", "with parameterize: the class that gains type parameters; may repeat", repeated)
    .option("--narrow-overrides", "let compareTo(Object) become compareTo(Version), and the like")
    .option("--api <KIND>", "public signatures: open (a library; default), keep (frozen), closed (an application)")
    .option("--generics <WHEN>", "add type parameters where needed (default), or always")
    .option("--collections <KIND>", "write interfaces (default) or classes")
    .option("--diamonds", "write new ArrayList<>() (default)")
    .option("--no-diamonds", "write the full type arguments")
    .option("--nullable-annotation <NAME>", "with nullable: the annotation (default: the project's, else JSpecify's)")
    .option("--null-marked", "with nullable: put @NullMarked on each finished package")
    .option("--likely", "also write the likely types of raw sites, which are not proven")
    .option("--pick <ID=N|TYPE>", "take an alternative, by rank or type; may repeat", repeated)
    .optionsGroup("The project:")
    .option("--exclude <GLOB>", "never edit the files that match; may repeat", repeated)
    .option("--force-exclude", "apply --exclude and the source roots to files that are named, too")
    .option("--no-filters", "set aside include, exclude and since of the settings")
    .option("--classpath <PATH>", "jars and class folders, as javac's", repeated)
    .option("--sourcepath <PATH>", "sources that are read and never edited", repeated)
    .option("--release <N>", "the Java release to write for")
    .option("--encoding <NAME>", "the encoding of the sources")
    .option("--jdk <DIR|embedded>", "default: JAVA_HOME, then java on the PATH, then embedded")
    .option("--ask-build-tool", "run mvn or gradle, and so the build scripts, to get the class path")
    .option("--build-model <FILE>", "the source sets as JSON, in place of the build files; may repeat", repeated)
    .addOption(
      new Option("--print-build-model", "print the source sets as JSON, and do nothing else").conflicts([
        "write",
        "outDir",
        "classDir",
        "check",
      ]),
    )
    .option("--trust", "let the settings run code: JavaScript, plug-ins, the build tool, a JDK's javac")
    .option("--config <FILE>", "the settings file (default: the nearest .typeinsertrc.json)")
    .option("--no-config", "read no settings file")
    .optionsGroup("About:")
    .version(VERSION, "--version", "print the version")
    .helpOption("-h, --help", "print this help")
    .addHelpText("after", FOOTER)
    .exitOverride()
    .configureOutput({ writeOut: (text) => terminal.stdout.write(text), outputError: () => undefined });
}

/** Spellings that the grammar cannot state: javac's, and a value that counts only after `=`, as a path may follow. */
function normalized(args: readonly string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const rewrite = (arg: string): string =>
    arg
      .replace(/^--solutions=/, "--solutions-of=")
      .replace(/^(-cp|-classpath|--class-path)(?==|$)/, "--classpath")
      .replace(/^(-sourcepath|--source-path)(?==|$)/, "--sourcepath")
      .replace(/^-encoding$/, "--encoding");
  return [...args.slice(0, end).map(rewrite), ...args.slice(end)];
}

/** Gives nothing after `--help` or `--version`, which it has answered. */
export function parseFlags(args: readonly string[], cwd: string, terminal: Terminal): Invocation | undefined {
  const program = grammar(terminal);
  try {
    program.parse(normalized(args), { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return undefined;
    throw new ProjectError(error.message.replace(/^error: /, "").replace("\n", " "));
  }
  const {
    write,
    outDir,
    classDir,
    check,
    strict,
    staged,
    interactive,
    reject,
    expect,
    quiet,
    trust,
    filters,
    config,
    solutions,
    solutionsOf,
    pick,
    printBuildModel,
    ...rest
  } = program.opts<RawFlags>();
  const raw = { ...rest, codemod: rest.codemod?.join(","), picks: pick && Object.fromEntries(pick.map(parsePick)) };
  const settings = validateSettings(raw, (key) => `--${key.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`)}`);
  const absolute = (path: string | undefined): string | undefined => {
    if (path === "") throw new ProjectError("a flag was given an empty path");
    return path && resolve(cwd, path);
  };
  return {
    ...(printBuildModel ? { command: { kind: "model" }, paths: program.args } : commandOf(program.args)),
    ...{ write, check, strict, staged, interactive, reject, expect, quiet, trust, filters },
    repeatable: { flags: repeatableFlags(program, normalized(args)), paths: program.args },
    outDir: absolute(outDir),
    classDir: absolute(classDir),
    config: config === false ? false : absolute(config),
    solutions: solutionsOf || solutions || undefined,
    settings: withAbsolutePaths(settings, cwd, (list) => list.split(delimiter)),
  };
}

const NOT_REPEATED = ["--format", "--check", "--strict", "--interactive", "--solutions", "--solutions-of", "--expect"];

function repeatableFlags({ options }: Command, args: readonly string[]): string[] {
  const flags: string[] = [];
  for (let at = 0; at < args.length && args[at] !== "--"; at++) {
    const [name, ...value] = args[at].split("=");
    const option = options.find(({ long }) => long === name);
    const words = option?.required && value.length === 0 ? [args[at], args[++at]] : [args[at]];
    if (option !== undefined && !NOT_REPEATED.includes(name)) flags.push(...words);
  }
  return flags;
}

function parsePick(text: string): [string, string | number] {
  const [, id, pick] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (id === undefined || /^0+$/.test(pick)) {
    throw new ProjectError(`--pick cannot be "${text}"; write ID=N, with N from 1, or ID=TYPE`);
  }
  return [id, /^\d+$/.test(pick) ? Number(pick) : pick];
}

function commandOf([first, ...rest]: readonly string[]): Pick<Invocation, "command" | "paths"> {
  if (first === "init") return { command: { kind: "init" }, paths: rest };
  if (first === "run") {
    const [path, ...args] = rest;
    if (path === undefined)
      throw new ProjectError("run needs a FILE, such as Main.jav. A folder of that name is ./run");
    return { command: { kind: "program", path, args }, paths: [] };
  }
  if (first !== "explain") return { command: { kind: "run" }, paths: first === undefined ? [] : [first, ...rest] };
  const [, path, line, column] = /^(.+?):([1-9]\d*)(?::([1-9]\d*))?:?$/.exec(rest[0] ?? "") ?? [];
  if (path === undefined) throw new ProjectError("explain needs FILE:LINE or FILE:LINE:COLUMN, such as Main.java:12");
  const site = { path, line: Number(line), column: column === undefined ? undefined : Number(column) };
  return { command: { kind: "explain", site }, paths: rest.slice(1) };
}
