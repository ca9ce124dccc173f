// Which library code reads generic signatures, by the evidence of its constant pools.
//
// `Gson` names a class that calls `Field.getGenericType()`, so it reads what it is handed. Guava's `Lists` leads to no
// such call, though `TypeToken` in the same jar does.

import type { Container, Library } from "../../classpath/library.ts";
import type { ClassSymbol } from "../../types/type.ts";
import { loadsClass, partsReadByJdkClass, partsReadByReflection } from "./jdk-readers.ts";
import { MEMBERS, WHOLE_CLASS } from "./reader.ts";

/** What some classes, and all that they name in turn, do. */
interface Behaviour {
  readonly parts: number;
  readonly loadsClasses: boolean;
}

const byLibrary = new WeakMap<Library, LibraryReaders>();

export class LibraryReaders {
  private readonly evidence = new Map<string | Container, Behaviour>();
  /** The classes from which no reader can be reached, and no class is loaded by name. */
  private readonly plain = new Set<string>();
  private readonly specifications = new Map<Container, boolean>();

  private constructor(private readonly library: Library) {}

  static of(library: Library): LibraryReaders {
    if (!byLibrary.has(library)) byLibrary.set(library, new LibraryReaders(library));
    return byLibrary.get(library)!;
  }

  isInJdk(symbol: ClassSymbol): boolean {
    const name = internalName(symbol);
    return name.startsWith("java/") || this.library.findCode(name) === undefined;
  }

  /** What the code of a class may read of the objects and classes that it is handed, and of its own subclasses. */
  partsReadBy(symbol: ClassSymbol): number {
    const known = partsReadByJdkClass(symbol.qualifiedName);
    if (known !== 0 || this.isInJdk(symbol)) return known;
    const name = internalName(symbol);
    const { classes, container } = this.library.findCode(name)!;
    const { parts, loadsClasses } = this.evidenceFor(name, () => [name]);
    const needsMissingJar = classes.some((each) => !each.startsWith("java") && !this.library.findClass(each));
    return needsMissingJar || (loadsClasses && parts !== WHOLE_CLASS && this.isSpecification(container))
      ? WHOLE_CLASS
      : parts;
  }

  /** The same for an abstract type, which any class of its jar may implement or look for. */
  partsReadBehind(symbol: ClassSymbol): number {
    if (this.isInJdk(symbol)) return partsReadByJdkClass(symbol.qualifiedName);
    return this.partsReadThrough(this.library.findCode(internalName(symbol))!.container);
  }

  /** The most that any class of a dotted package, or the code behind it, may read. */
  partsReadInPackage(name: string): number {
    const code = this.library.findCode(this.library.classNames(name.replaceAll(".", "/")).at(0) ?? "");
    return code === undefined ? 0 : this.partsReadThrough(code.container);
  }

  private partsReadThrough(container: Container): number {
    return this.isSpecification(container) ? WHOLE_CLASS : this.partsReadIn(container);
  }

  isKeptAtRunTime(annotation: ClassSymbol): boolean {
    return this.library.findCode(internalName(annotation))?.runTimeTargets !== undefined;
  }

  private partsReadIn(container: Container): number {
    return this.evidenceFor(container, () => classesIn(container)).parts;
  }

  /** A jar such as JPA's has run-time annotations for members and no code that reads them: its provider does. */
  private isSpecification(container: Container): boolean {
    let answer = this.specifications.get(container);
    if (answer === undefined) {
      const marksFields = (name: string): boolean =>
        this.library.findCode(name)?.runTimeTargets?.includes("FIELD") === true;
      answer = this.partsReadIn(container) !== WHOLE_CLASS && classesIn(container).some(marksFields);
      this.specifications.set(container, answer);
    }
    return answer;
  }

  private evidenceFor(key: string | Container, starts: () => string[]): Behaviour {
    if (!this.evidence.has(key)) this.evidence.set(key, this.search(starts()));
    return this.evidence.get(key)!;
  }

  /** Code that reads any member is taken to read the whole class, so the search ends there. */
  private search(starts: readonly string[]): Behaviour {
    const reached = new Set(starts);
    let [parts, loadsClasses] = [0, false];
    for (const name of reached) {
      const code = this.plain.has(name) ? undefined : this.library.findCode(name);
      for (const call of code?.jdkCalls ?? []) {
        const owner = call.owner.replaceAll("/", ".");
        parts |= partsReadByReflection(owner, call.name) | partsReadByJdkClass(owner);
        loadsClasses ||= loadsClass(owner, call.name);
      }
      for (const other of code?.classes ?? []) {
        if (other.startsWith("javax/xml/")) parts |= partsReadByJdkClass(other.replaceAll("/", "."));
        if (!other.startsWith("java/")) reached.add(other);
      }
      if (parts & MEMBERS) return { parts: WHOLE_CLASS, loadsClasses };
    }
    if (parts === 0 && !loadsClasses) for (const name of reached) this.plain.add(name);
    return { parts, loadsClasses };
  }
}

function classesIn(container: Container): string[] {
  return [...container.packageNames()].flatMap((name) => [...container.classNames(name)]);
}

function internalName({ enclosing, name, qualifiedName }: ClassSymbol): string {
  return enclosing ? `${internalName(enclosing)}$${name}` : qualifiedName.replaceAll(".", "/");
}
