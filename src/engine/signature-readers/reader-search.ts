// Works out which declarations readers may see. It starts from calls, annotations, supertypes, management interfaces
// and resource files, and goes on from each class to the classes of its properties.

import type { Body } from "../../check/facts.ts";
import { originalLineAt } from "../../source/source-file.ts";
import { isAccessor, propertyOf } from "../../symbols/properties.ts";
import { resolveClassName, resolveType } from "../../symbols/resolve-type.ts";
import { typeScopeAt } from "../../symbols/scope-at.ts";
import {
  type Annotation,
  type ClassTypeNode,
  type CompilationUnit,
  type Expression,
  Flag,
  type New,
} from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isStatic } from "../../types/predicates.ts";
import { supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, Type, VariableSymbol } from "../../types/type.ts";
import { append, distinct, groupBy } from "../../util/collections.ts";
import type { BodyIndex } from "./body-index.ts";
import { hidesClasses, sourceClassesIn } from "./carried-classes.ts";
import { LibraryReaders } from "./library-readers.ts";
import { Markers } from "./markers.ts";
import { ReadDeclarations } from "./read-declarations.ts";
import { isReflective, type OutsideCall, partsReadAt } from "./reader-calls.ts";
import { MEMBERS, Part, type Reader, WHOLE_CLASS } from "./reader.ts";
import { namesInResource } from "./resource-names.ts";
import { type OriginListener, ValueOrigins } from "./value-origins.ts";

const MISSING_LIBRARY: Reader = { parts: WHOLE_CLASS, name: "a missing library" };

/** The `new` of an anonymous class. */
export interface Creation {
  readonly body: Body;
  readonly node: New;
}

export class ReaderSearch implements OriginListener {
  readonly read = new ReadDeclarations();
  private readonly libraries: LibraryReaders;
  private readonly origins: ValueOrigins;
  private readonly subclasses = new Map<ClassSymbol, ClassSymbol[]>();
  private readonly byName: Map<string, ClassSymbol[]>;
  private readonly reached: { symbol: ClassSymbol; reader: Reader; isSupertype: boolean }[] = [];
  private partsReadByName = 0;
  /** The names that the sources read from their own properties files. */
  private readonly configuredNames: string[] = [];

  /** @param wanted the parts that have any site. A reader of none of them is not followed */
  constructor(
    private readonly bodies: BodyIndex,
    private readonly classes: readonly ClassSymbol[],
    private readonly wanted: number,
  ) {
    this.libraries = LibraryReaders.of(bodies.program.library);
    this.origins = new ValueOrigins(bodies, this);
    this.byName = groupBy(classes, ({ qualifiedName }) => qualifiedName);
    for (const symbol of classes)
      for (const above of symbol.superSymbols) if (above.origin) append(this.subclasses, above, symbol);
  }

  run(calls: readonly OutsideCall[], creations: readonly Creation[]): ReadDeclarations {
    this.startAtResources();
    const hasReaders = calls.map((call) => this.startAtCall(call)).includes(true);
    const markers = new Markers(this.bodies.program, this.libraries, hasReaders);
    for (const symbol of this.classes) {
      this.startAtAnnotations(symbol, markers);
      this.startAtHeader(symbol);
    }
    for (const { body, node } of creations)
      if (node.type.arguments?.length) this.startAtMissingSupertypes(body.unit, [node.type]);
    do {
      for (let next; (next = this.reached.pop());) this.goOnFrom(next.symbol, next.reader, next.isSupertype);
    } while (this.origins.run());
    for (const creation of creations) this.keepSourcesOfDiamond(creation);
    return this.read;
  }

  type(type: Type, reader: Reader, isExact: boolean): void {
    for (const symbol of sourceClassesIn(type)) this.reach(symbol, reader, isExact);
  }

  /** A name that is computed may be any that the sources have in a string, or start with one: `"shop.model." + kind`. */
  className(name: string | undefined, reader: Reader): void {
    if (name !== undefined) {
      for (const symbol of this.byName.get(name.replaceAll("$", ".")) ?? []) this.reach(symbol, reader, true);
      return;
    }
    if (!(reader.parts & ~this.partsReadByName)) return;
    this.partsReadByName |= reader.parts;
    const strings = new Set(this.configuredNames.map((each) => each.replaceAll("$", ".")));
    for (const unit of this.bodies.units)
      walk(
        unit,
        (node) =>
          void (
            node.kind === "literal" &&
            typeof node.value === "string" &&
            strings.add(node.value.replaceAll("$", "."))
          ),
      );
    for (const known of this.byName.keys())
      if (strings.has(known) || strings.has(known.slice(0, known.lastIndexOf(".") + 1) || known))
        this.className(known, reader);
  }

  /** A test runner hands a test the objects that it has made itself, mostly of its own member classes. */
  unknownCaller(unit: CompilationUnit, reader: Reader): void {
    if (!(reader.parts & Part.Hidden) || reader.parts & Part.Name) return;
    for (const { node, owner } of this.bodies.bodiesIn(unit))
      if (node.kind === "class" && owner.enclosing) this.reach(owner, reader, true);
  }

  private reach(symbol: ClassSymbol, reader: Reader, isExact: boolean): void {
    if (this.read.add(symbol, "class", reader)) this.reached.push({ symbol, reader, isSupertype: false });
    if (isExact || !this.read.add(symbol, "subclasses", reader)) return;
    for (const below of this.subclasses.get(symbol) ?? []) this.reach(below, reader, false);
  }

  /** Returns whether the call is one of a reader. */
  private startAtCall(call: OutsideCall): boolean {
    const { body, node, method } = call;
    const parts = partsReadAt(call, this.libraries);
    if (!(parts & this.wanted)) return parts !== 0;
    const callee = method
      ? `\`${method.owner.name}${method.isConstructor ? "" : `.${method.name}`}\``
      : MISSING_LIBRARY.name;
    const reader = { parts, name: `${callee} (${body.unit.file.path}:${originalLineAt(body.unit.file, node.start)})` };
    const code = this.bodies.checked(body);
    if (method && isReflective(method)) {
      this.origins.receiver(code, node, reader);
      return true;
    }
    this.origins.arguments(code, node, reader);
    if (node.kind === "methodReference") this.origins.functionInputs(code, node, reader);
    if (node.kind !== "call") return true;
    // A binder also makes objects: `Config config = yaml.load(text)`, `(Config) xstream.fromXML(text)`.
    // A missing library's getter, such as `session.getAttribute("cart")`, is taken to return what it was given.
    if (method === undefined && node.name.startsWith("get")) return true;
    const parent = code.parentOf(code.withParentheses(node));
    const target =
      parent?.kind === "cast" ? code.typeOf(parent) : method ? code.typeOf(node) : code.targetOf(node)?.type;
    if (target !== undefined) this.type(target, reader, false);
    return true;
  }

  /** In `List<Map> rows = json.readValue(text, new TypeReference<>() {})`, it is `List<Map>` that is read. */
  private keepSourcesOfDiamond({ body, node }: Creation): void {
    const symbol = node.type.arguments?.length === 0 ? this.bodies.program.classOf(node.body!) : undefined;
    const found =
      symbol && (this.read.readerOf(symbol, Part.Supertypes) ?? (symbol.incomplete ? MISSING_LIBRARY : undefined));
    if (found === undefined) return;
    const code = this.bodies.checked(body);
    const reader = { ...found, parts: WHOLE_CLASS | Part.Locals };
    const ancestors = code.ancestorsOf(node);
    const whole = ancestors.find((each) => !code.facts.types.has(each as Expression)) ?? node;
    const keep = (member: { name: string; owner: ClassSymbol | undefined } | undefined): void =>
      void (member && this.read.add(member.owner ?? symbol!.enclosing!, { member: member.name }, reader));
    const method = whole.kind === "return" ? ancestors.find((each) => each.kind === "method") : undefined;
    keep(method && code.program.methodOf(method));
    walk(whole, (each) => keep(each.kind === "call" ? code.methodOf(each) : code.variableOf(each)));
  }

  private startAtAnnotations(symbol: ClassSymbol, markers: Markers): void {
    const { unit, node } = symbol.origin!;
    const readerFor = (annotations: readonly Annotation[]): Reader | undefined => {
      const found = annotations.filter((each) => markers.isMarker(unit, each));
      if (found.length === 0) return undefined;
      const reader = { parts: WHOLE_CLASS, name: `the code that looks for \`@${found[0].type.name}\`` };
      for (const each of found) this.reachClassLiterals(unit, each, reader);
      return reader;
    };
    const ofClass = readerFor([...node.annotations, ...node.components.flatMap(({ annotations }) => annotations)]);
    if (ofClass !== undefined) this.reach(symbol, ofClass, false);
    for (const member of node.members) {
      if (member.kind !== "method" && member.kind !== "variables") continue;
      const reader = readerFor(
        member.kind === "method"
          ? [member, ...member.parameters].flatMap(({ annotations }) => annotations)
          : member.annotations,
      );
      if (reader === undefined) continue;
      const { program } = this.bodies;
      const declared =
        member.kind === "method" ? [program.methodOf(member)] : member.variables.map((each) => program.fieldOf(each));
      for (const each of declared) if (each !== undefined) this.reachAnnotated(each, reader);
    }
  }

  /** A binder that is told about one property also takes the public ones that it is not told about. */
  private reachAnnotated(member: MethodSymbol | VariableSymbol, reader: Reader): void {
    const owner = member.owner!;
    const isProperty = !("result" in member) || member.isConstructor || propertyOf(member.name) !== undefined;
    const accessors = isProperty ? methodsOf(owner).filter(isAccessor) : [];
    const names = new Set(accessors.map(({ name }) => propertyOf(name)!.toLowerCase()));
    const fields = [...owner.fields.values()].filter(
      (field) => isProperty && !isStatic(field) && (field.flags & Flag.Public || names.has(field.name.toLowerCase())),
    );
    for (const each of [member, ...accessors, ...fields]) {
      const name = "result" in each && each.isConstructor ? owner.name : each.name;
      this.read.add(owner, { member: name }, reader);
      this.goOnThrough(each, reader);
    }
  }

  private reachClassLiterals(unit: CompilationUnit, annotation: Annotation, reader: Reader): void {
    walk(annotation, (node) => {
      if (node.kind === "classLiteral")
        this.type(resolveType(node.type, typeScopeAt(this.bodies.program, unit, node.start)), reader, true);
    });
  }

  private startAtHeader(symbol: ClassSymbol): void {
    const { form, name } = symbol;
    if (form === "interface" && (name.endsWith("MBean") || name.endsWith("MXBean")))
      this.reach(symbol, { parts: WHOLE_CLASS, name: "JMX" }, true);
    // `new TypeReference<List<Order>>() {}`, `implements ApplicationListener`, `interface Orders extends Repository`.
    for (const [above, type] of supertypesOf(symbol)) {
      if (above.origin || above.packageName.startsWith("java.") || above.typeParameters.length === 0) continue;
      if (type.arguments.length > 0 && !(this.wanted & Part.Supertypes) && sourceClassesIn(type).length === 0) continue;
      const isAbstract = above.form === "interface" || (above.flags & Flag.Abstract) !== 0;
      const parts = this.libraries.partsReadBy(above) || (isAbstract ? this.libraries.partsReadBehind(above) : 0);
      if (!(parts & Part.Supertypes)) continue;
      const reader = { parts: WHOLE_CLASS, name: `the library of \`${above.name}\`` };
      this.reach(symbol, form === "interface" ? reader : { ...reader, parts: Part.Supertypes }, true);
      this.type(type, reader, false);
    }
    const { unit, node } = symbol.origin!;
    if (symbol.incomplete) this.startAtMissingSupertypes(unit, [node.superclass ?? [], node.interfaces].flat());
  }

  private startAtMissingSupertypes(unit: CompilationUnit, written: readonly ClassTypeNode[]): void {
    for (const node of written) {
      const scope = typeScopeAt(this.bodies.program, unit, node.start);
      if (resolveClassName(node, scope) !== undefined) continue;
      for (const argument of node.arguments ?? []) this.type(resolveType(argument, scope), MISSING_LIBRARY, false);
    }
  }

  /** A Hibernate mapping names the package once, and each class by its simple name. */
  private startAtResources(): void {
    const packages = new Set(this.classes.map(({ packageName }) => packageName));
    const prefixes = distinct([...packages].map((name) => name.split(".", 2).join(".")));
    const isOwnKey = (key: string): boolean =>
      prefixes.some((prefix) => prefix.includes(".") && key.startsWith(`${prefix}.`));
    for (const file of this.bodies.program.build.resourceFiles?.() ?? []) {
      if (!prefixes.some((prefix) => file.text.includes(prefix))) continue;
      const reader = { parts: WHOLE_CLASS, name: `the code that loads ${file.path}` };
      const { forFrameworks: names, forSources } = namesInResource(file, isOwnKey);
      for (const name of forSources) this.configuredNames.push(name);
      for (const prefix of ["", ...names.filter((name) => packages.has(name)).map((name) => `${name}.`)])
        for (const name of names) this.className(prefix + name, reader);
    }
  }

  /** An interface that is handed over may get a proxy, which reads all its methods. One that a bean implements only adds properties. */
  private goOnFrom(symbol: ClassSymbol, reader: Reader, isSupertype: boolean): void {
    const mayGetProxy = symbol.form === "interface" && !isSupertype;
    for (const above of symbol.superSymbols.filter(({ origin }) => origin)) {
      if (mayGetProxy || above.form !== "interface") this.reach(above, reader, true);
      else if (this.read.add(above, "supertype", reader))
        this.reached.push({ symbol: above, reader, isSupertype: true });
    }
    if (!(reader.parts & MEMBERS)) return;
    for (const type of [symbol.superclass ?? [], symbol.interfaces].flat())
      for (const argument of type.arguments) this.type(argument, reader, false);
    const fields = [...symbol.fields.values()].filter(({ flags }) => !(flags & (Flag.Static | Flag.Transient)));
    const methods = mayGetProxy ? methodsOf(symbol) : [...methodsOf(symbol).filter(isAccessor), ...symbol.constructors];
    for (const field of reader.parts & Part.Fields ? fields : []) this.goOnThrough(field, reader);
    for (const method of reader.parts & (Part.Results | Part.Parameters) ? methods : [])
      this.goOnThrough(method, reader);
  }

  /** Follows a reader to the classes in a member's signature, and to those of the values that it holds or returns. */
  private goOnThrough(member: MethodSymbol | VariableSymbol, reader: Reader): void {
    if ("result" in member) {
      for (const type of [member.result, ...member.parameterTypes]) this.type(type, reader, false);
      if (member.origin?.node.hasBody && hidesClasses(member.result)) this.origins.result(member, reader);
    } else {
      this.type(member.type, reader, false);
      if (hidesClasses(member.type)) this.origins.variable(member, reader);
    }
  }
}

function methodsOf({ methods }: ClassSymbol): MethodSymbol[] {
  return [...methods.values()].flat();
}
