// Compiles copies of some source sets in a scratch folder, each by itself and with its own class path, as a build does.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join, posix } from "node:path";
import { isAndroidArchive, jarsIn, jarsInArchive } from "../../classpath/class-path.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { asJavaName, statOf } from "../paths.ts";
import type { Runner } from "../units/run-units.ts";
import type { ProjectSourceSet } from "../units/source-sets.ts";
import { declaredPackage } from "../files/source-roots.ts";
import { type JavacError, runJavac } from "./javac.ts";

/** A source set, with the text that each file is to have. */
export interface Compilation {
  readonly set: ProjectSourceSet;
  /** Its language level, as the run has taken it. */
  readonly release: number | undefined;
  readonly files: readonly SourceFile[];
  /** Files that javac reads only if the others need them. */
  readonly onDemand: readonly SourceFile[];
}

const FIRST_RELEASE_WITH_MODULES = 9;
const LOMBOK_PROCESSOR = "lombok.launch.AnnotationProcessorHider$AnnotationProcessor";

export interface TrialOptions extends Pick<Runner, "libraryOf"> {
  readonly scratch: string;
  readonly lombokConfigOf: (path: string) => ReadonlyMap<string, readonly string[]>;
}

export class TrialBuild {
  /** The class folder of each source set that has compiled. */
  readonly classes = new Map<ProjectSourceSet, string>();
  private readonly compilations: readonly Compilation[];
  private readonly options: TrialOptions;
  /** From each copy to the path of its original. */
  private readonly originals = new Map<string, string>();

  /** @param compilations each after those that it depends on, as far as that can be */
  constructor(compilations: readonly Compilation[], options: TrialOptions) {
    this.compilations = compilations;
    this.options = options;
  }

  run(): JavacError[] {
    const copies = this.compilations.map((each) => {
      for (const file of each.onDemand) this.copy(file, each);
      return each.files.map((file) => this.copy(file, each));
    });
    const errors = this.compilations.flatMap((each, i) =>
      copies[i].length === 0 ? [] : this.compile(each, copies[i]),
    );
    // A source set that failed is read from its sources by its users, which repeat its errors.
    const unique = new Map(errors.map((error) => [`${error.path}${error.text}`, error]));
    return [...unique.values()].map((error) => ({
      ...error,
      path: this.originals.get(error.path ?? "") ?? error.path,
    }));
  }

  private folderOf(compilation: Compilation, name: string): string {
    return join(this.options.scratch, String(this.compilations.indexOf(compilation)), name);
  }

  /** The copies are UTF-8 and lie in their packages' folders, whatever the originals are like. */
  private copy({ path, text }: SourceFile, compilation: Compilation): string {
    const below = [...declaredPackage(text).filter(Boolean), asJavaName(posix.basename(path))];
    let target = join(this.folderOf(compilation, "sources"), ...below);
    if (this.originals.has(target))
      target = join(this.folderOf(compilation, `duplicate-${this.originals.size}`), ...below);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text);
    this.originals.set(target, path);
    if (text.includes("lombok")) writeFileSync(join(dirname(target), "lombok.config"), this.lombokConfigText(path));
    return target;
  }

  private lombokConfigText(path: string): string {
    const lines = [...this.options.lombokConfigOf(path)].flatMap(([key, values]) =>
      values.map(
        (value) => `${key} ${/prefix$|annotations$/.test(key) && !key.endsWith("noisprefix") ? "+=" : "="} ${value}`,
      ),
    );
    return [...lines, "config.stopBubbling = true", ""].join("\n");
  }

  private compile(compilation: Compilation, copies: readonly string[]): JavacError[] {
    const { set, files, release } = compilation;
    const { library, jdkHome } = this.options.libraryOf(set);
    const used = [...(set.variants ?? []), ...set.dependsOn].flatMap((name) =>
      this.compilations.filter((each) => each.set.name === name),
    );
    const classes = this.folderOf(compilation, "classes");
    mkdirSync(classes, { recursive: true });
    const jars = set.classpath.flatMap((entry) => this.jarsOf(entry));
    const built = [...used.flatMap((each) => this.classes.get(each.set) ?? []), ...jars];
    const unbuilt = [compilation, ...used.filter((each) => !this.classes.has(each.set))].map((each) =>
      this.folderOf(each, "sources"),
    );
    const sourcePath = unbuilt.join(delimiter);
    const classPath = [classes, ...built].join(delimiter);

    const packages = new Set(files.map(({ text }) => declaredPackage(text).join("/")));
    const jdkModule = [...packages].map((name) => library.moduleOf(name)).find((module) => module !== undefined);
    const hasModules = (release ?? Infinity) >= FIRST_RELEASE_WITH_MODULES;
    const descriptor = copies.find((path) => basename(path) === "module-info.java");
    const isModule = descriptor !== undefined && hasModules && jdkModule === undefined && unbuilt.length === 1;
    // javac would find it on the source path, and compile every user as that module.
    if (descriptor !== undefined && !isModule) rmSync(descriptor);
    const listed = copies.filter((path) => isModule || path !== descriptor);
    if (listed.length === 0) return [];
    // Without a processor path, javac would start the plug-ins of any jar on the class path.
    const lombok = lombokOf(set, this.options);
    const processors = lombok
      ? ["-processorpath", lombok, "-processor", LOMBOK_PROCESSOR]
      : ["-processorpath", this.folderOf(compilation, "no-processors"), "-proc:none"];
    const args = [
      ...["-d", classes, "-classpath", classPath, ...processors],
      ...(jdkModule ? ["--patch-module", `${jdkModule.name}=${sourcePath}`] : ["-sourcepath", sourcePath]),
      ...(isModule ? ["--module-path", built.filter(mayBeModule).join(delimiter)] : []),
      ...listed,
    ];
    const errors = runJavac({ jdkHome, release, limitsApi: !set.mayBeNewer, args, scratch: this.options.scratch });
    if (errors.length === 0) this.classes.set(set, classes);
    else if (isModule) rmSync(descriptor);
    return errors;
  }

  /** In an argument file javac does not expand `lib/*`, and it cannot read an Android library. */
  private jarsOf(entry: string): string[] {
    if (!isAndroidArchive(entry)) return withoutWildcard(entry);
    const folder = mkdtempSync(join(this.options.scratch, "aar-"));
    return jarsInArchive(entry).map((bytes, index) => {
      writeFileSync(join(folder, `${index}.jar`), bytes);
      return join(folder, `${index}.jar`);
    });
  }
}

/** The one entry of the class path whose code javac is to run. */
export function lombokOf(set: ProjectSourceSet, { libraryOf }: Pick<Runner, "libraryOf">): string | undefined {
  const hasLombok = (classpath: readonly string[]): boolean =>
    libraryOf({ classpath, release: set.release, mayBeNewer: set.mayBeNewer }).library.hasPackage("lombok/launch");
  return hasLombok(set.classpath)
    ? set.classpath.flatMap(withoutWildcard).find((entry) => hasLombok([entry]))
    : undefined;
}

function withoutWildcard(entry: string): string[] {
  if (basename(entry) !== "*") return [entry];
  return statOf(dirname(entry)) ? jarsIn(dirname(entry)) : [];
}

function mayBeModule(entry: string): boolean {
  return entry.endsWith(".jar") || statOf(join(entry, "module-info.class")) !== undefined;
}
