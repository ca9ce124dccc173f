// What the rest of the pipeline sees of compiled code. Names are internal ones: `java/util/Map$Entry`.

export interface FieldInfo {
  readonly flags: number;
  readonly name: string;
  readonly descriptor: string;
  /** The generic signature (JVMS §4.7.9.1). */
  readonly signature: string | undefined;
  /** The ConstantValue attribute. A long is a bigint; a boolean or char is its number. */
  readonly constant: number | bigint | string | undefined;
}

export interface MethodInfo {
  readonly flags: number;
  readonly name: string;
  readonly descriptor: string;
  readonly signature: string | undefined;
  readonly exceptions: readonly string[];
}

/** A class without its code and synthetic members. */
export interface ClassInfo {
  readonly name: string;
  /** For a member class, the flags of its InnerClasses entry. */
  readonly flags: number;
  readonly superName: string | undefined;
  readonly interfaceNames: readonly string[];
  readonly signature: string | undefined;
  /** Set for a member class. */
  readonly nesting: { readonly outerName: string; readonly simpleName: string } | undefined;
  /** From simple name to internal name. */
  readonly memberClasses: ReadonlyMap<string, string>;
  /** Set for a sealed class. */
  readonly permitted: readonly string[] | undefined;
  /** The names of a record's components. */
  readonly components: readonly string[] | undefined;
  readonly fields: readonly FieldInfo[];
  readonly methods: readonly MethodInfo[];
}

/** What the constant pool of a class on the class path shows of its code. */
export interface CodeInfo {
  /** The jar or folder that holds the class. */
  readonly container: Container;
  /** The classes that it names. */
  readonly classes: readonly string[];
  /** The methods of `java.*` classes that it calls. */
  readonly jdkCalls: readonly { readonly owner: string; readonly name: string }[];
  /** For an annotation that is kept at run time: the names in its `@Target`, such as `FIELD`. */
  readonly runTimeTargets: readonly string[] | undefined;
}

/** Dotted names. Those on a type count only if they are on the whole type, and not on an argument or element. */
export interface MemberAnnotations {
  /** On a field, or on a method and its result. */
  readonly own: readonly string[];
  readonly parameters: readonly (readonly string[] | undefined)[];
}

export interface ClassAnnotations {
  /** By a member's name followed by its descriptor. */
  readonly members: ReadonlyMap<string, MemberAnnotations>;
  /** For an annotation with a `@Target`: the names in it, such as `FIELD`. */
  readonly targets: readonly string[] | undefined;
}

export interface Container {
  readonly path: string;
  packageNames(): Iterable<string>;
  classNames(packageName: string): Iterable<string>;
}

export interface ModuleInfo {
  readonly name: string;
  /** The packages exported to everyone. */
  readonly exports: readonly string[];
  readonly requiresTransitive: readonly string[];
}

/** The JDK and the class path, read lazily. Packages are written with slashes. */
export interface Library {
  findClass(name: string): ClassInfo | undefined;
  /** False for a class of the JDK, even if a jar has a copy of it. */
  isOfClassPath(name: string): boolean;
  /** Absent for a class of the JDK, whose code is not at hand. */
  findCode(name: string): CodeInfo | undefined;
  /** Likewise absent for a class of the JDK. */
  findAnnotations(name: string): ClassAnnotations | undefined;
  hasPackage(packageName: string): boolean;
  /** Sorted. */
  packageNames(): readonly string[];
  /** The internal names of a package's classes, nested ones too, sorted. */
  classNames(packageName: string): readonly string[];
  findModule(name: string): ModuleInfo | undefined;
  /** The JDK module that holds a package; absent for the class path. */
  moduleOf(packageName: string): ModuleInfo | undefined;
}
