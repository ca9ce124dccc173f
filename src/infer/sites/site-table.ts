// Opens sites: gives each declaration and written type as the solver sees it, with placeholders for what is missing.
// Invariant: a site is made once, so its placeholders are the same in every body that mentions it.

import type { Span } from "../../source/source-file.ts";
import { generatedUsersOf } from "../../symbols/lombok/generated-users.ts";
import type { Program } from "../../symbols/program.ts";
import { isWritten, withBracketsOf } from "../../symbols/source-members.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import {
  type ClassTypeNode,
  Flag,
  type MethodDeclaration,
  type Name,
  type New,
  type Select,
  type TypeNode,
  type Variable,
} from "../../syntax/tree.ts";
import { ANY_WILDCARD, arrayOf, classType, UNKNOWN, wildcard, withDimensions } from "../../types/construct.ts";
import { isParameterized, isRaw } from "../../types/predicates.ts";
import { instantiate } from "../../types/substitute.ts";
import { asSuper, isSubclass } from "../../types/supertypes.ts";
import type { ClassSymbol, ClassType, MethodSymbol, Type, TypeVariable, VariableSymbol } from "../../types/type.ts";
import { cached } from "../../util/collections.ts";
import { NONE } from "../../util/lists.ts";
import { hasPlaceholders, newPlaceholder, type Placeholder, placeholdersIn } from "../model/placeholder.ts";
import { withPlans } from "../model/plans.ts";
import type { Site, SiteCandidate, SiteSelector } from "../model/site.ts";
import type { World } from "../model/world.ts";
import { type Api, isInApi, isVisibleClass, isVisibleMember } from "./exposure.ts";
import { type Setting, settingIn } from "./setting.ts";
import { SiteScopes } from "./site-scopes.ts";

/** What a repair may see of the sites. Asking for a declaration's type may open its site, which decides nothing. */
export interface SiteView
  extends
    World,
    Pick<
      SiteTable,
      "api" | "isOpen" | "siteOf" | "scopeOf" | "field" | "parameters" | "result" | "supertypes" | "hasPlannedVariables"
    > {
  readonly all: readonly Site[];
  readonly plannedVariables: ReadonlySet<TypeVariable>;
  readonly erased: ReadonlySet<Span>;
  readonly bridged: ReadonlySet<Site>;
  readonly onlyRead: ReadonlySet<Placeholder>;
  readonly inputs: ReadonlySet<Site["input"]>;
}

export class SiteTable extends SiteScopes implements SiteView {
  /** In the order in which they were met. */
  readonly all: Site[] = [];
  readonly plans = new Map<Placeholder, Type>();
  /** The type parameters that plans have given to classes and methods. */
  readonly plannedVariables = new Set<TypeVariable>();
  readonly gainedVariables = new Set<TypeVariable>();
  /** The expressions that do not fit the plans, and are cast to their raw type. */
  readonly erased = new Set<Span>();
  /** The sites that were planned along with the type parameters of classes. Casts bridge what does not fit them. */
  readonly bridged = new Set<Site>();
  /** The arguments of parameters whose methods only look at the elements. They ask nothing of what is passed. */
  readonly onlyRead = new Set<Placeholder>();
  /** The kinds of code that have a site so far. */
  readonly inputs = new Set<Site["input"]>();
  private readonly select: SiteSelector;
  private readonly closed = new Set<Site>();
  private readonly byNode = new Map<
    Variable | MethodDeclaration | ClassTypeNode | Select,
    Map<object, Site | undefined>
  >();

  private readonly creations = new Map<ClassSymbol, New>();
  private readonly diamonds = new Map<ClassSymbol, ClassType>();
  private openSupertypes = new Map<ClassSymbol, readonly ClassType[] | undefined>();
  /** By a value of `openSupertypes`. */
  private readonly inherited = new WeakMap<readonly ClassType[], readonly Placeholder[]>();
  private epoch = 0;

  constructor(
    program: Program,
    select: SiteSelector,
    readonly api: Api,
    readonly followsEscapes: boolean,
  ) {
    super(program);
    this.select = select;
  }

  /** From now on the site stays as it is written. */
  close(site: Site): void {
    this.closed.add(site);
    if (site.position === "supertype") this.openSupertypes = new Map();
  }

  reopen(site: Site): void {
    this.closed.delete(site);
    if (site.position === "supertype") this.openSupertypes = new Map();
  }

  isOpen(site: Site): boolean {
    return !this.closed.has(site);
  }

  /** The site of a declaration that lacks its type, open or closed. */
  siteOf(declaration: Variable | MethodDeclaration): Site | undefined {
    return this.byNode.get(declaration)?.get(declaration);
  }

  private find(
    node: Variable | MethodDeclaration | ClassTypeNode | Select,
    opens: SiteCandidate["opens"],
    setting: Setting,
    open: (site: Site) => Type,
    written: Type = UNKNOWN,
    nested = false,
  ): Site | undefined {
    let sites = this.byNode.get(node);
    if (sites === undefined) this.byNode.set(node, (sites = new Map<object, Site | undefined>()));
    // Joint declarators share a written type, and each has a site of its own in it.
    const key = setting.declaration ?? node;
    if (!sites.has(key)) {
      const isType = node.kind === "classType";
      const span = isType ? node : { start: node.nameStart, end: node.nameEnd };
      const exposed = setting.exposed && this.api !== "closed";
      // Spread syntax would give each site a hidden class of its own in V8, and slow every use of one.
      const candidate: SiteCandidate = {
        position: setting.position,
        unit: setting.unit,
        owner: setting.owner,
        declaration: setting.declaration,
        method: setting.method,
        overrides: setting.overrides ?? false,
        inGenericArray: setting.inGenericArray ?? false,
        nested,
        reifiable: setting.reifiable,
        exposed,
        opens,
        span,
        node: isType ? node : undefined,
        type: written,
      };
      const isKept = this.api === "keep" && opens !== "type" && isInApi(candidate);
      const selection = isKept ? undefined : this.select(candidate);
      const site = selection && Object.assign(candidate, selection);
      sites.set(key, site);
      if (site !== undefined) {
        Object.assign(site, { type: open(site) });
        this.all.push(site);
        this.inputs.add(site.input);
      }
    }
    const site = sites.get(key);
    return site === undefined || this.closed.has(site) ? undefined : site;
  }

  /** The placeholders of a declaration that lacks its type, if that site is open. */
  missing(declaration: Variable | MethodDeclaration, setting: Setting): Type | undefined {
    const isElement = declaration.dimensions > 0 || (declaration.kind === "variable" && declaration.varargs);
    const site = this.find(declaration, "type", setting, (made) =>
      newPlaceholder(isElement ? "element" : "value", made),
    );
    if (site === undefined) return undefined;
    return declaration.kind === "variable" ? withBracketsOf(declaration, site.type) : site.type;
  }

  /** A written type that resolves to `type`, with placeholders for the arguments of each raw type in it. */
  written(node: TypeNode, type: Type, setting: Setting, nested = false): Type {
    if (node.kind === "arrayType" && type.kind === "array") {
      // An array of a type variable would need casts that can fail.
      return type.element === this.program.types.object && !setting.inGenericArray
        ? type
        : arrayOf(this.written(node.element, type.element, setting, nested));
    }
    if (node.kind === "wildcardType" && type.kind === "wildcard" && type.variance !== "any" && node.bound) {
      return wildcard(type.variance, this.written(node.bound, type.bound!, setting, true));
    }
    if (node.kind !== "classType" || type.kind !== "class") return type;
    const { symbol } = type;
    if (node.arguments !== undefined) {
      if (node.arguments.length !== type.arguments.length) return type;
      const args = node.arguments.map((argument, i) => this.written(argument, type.arguments[i], setting, true));
      return this.withVagueArguments(node, classType(symbol, args, type.outer), setting, nested);
    }
    if (type === this.program.types.object) {
      return (
        (nested ? undefined : this.find(node, "object", setting, (site) => newPlaceholder("element", site), type))
          ?.type ?? type
      );
    }
    const outer = symbol.thisType.outer;
    if (outer !== undefined && node.qualifier !== undefined) return this.withOpenOuter(node, type, setting, nested);
    // The class around an inner one may have gained type parameters since the type was resolved.
    if (symbol.typeParameters.length === 0)
      return outer !== undefined && type.outer === undefined && setting.owner !== symbol.enclosing?.enclosing
        ? symbol.thisType
        : type;
    return this.withOpenArguments(node, type, setting, nested);
  }

  private withOpenArguments(node: ClassTypeNode, type: ClassType, setting: Setting, nested: boolean): Type {
    const { symbol } = type;
    const { outer } = symbol.thisType;
    const isInstance = !nested && (setting.position === "creation" || setting.position === "supertype");
    const role = isInstance ? "instance" : "argument";
    const open = (site: Site): Type => {
      const known = placeholdersIn(site.type);
      const placeholders = symbol.typeParameters.map(
        (p) => known.find(({ parameter }) => parameter === p) ?? newPlaceholder(role, site, p),
      );
      return classType(symbol, placeholders, outer);
    };
    const site = this.find(node, "arguments", setting, open, type, nested);
    // The class may have gained type parameters since.
    if (
      site?.opens === "arguments" &&
      site.type.kind === "class" &&
      site.type.arguments.length !== symbol.typeParameters.length
    )
      Object.assign(site, { type: open(site) });
    return site?.type ?? classType(symbol);
  }

  /** An earlier run may have written `List<?>` or `List<Object>` where a class that gains a parameter has a `List<T>`. */
  private withVagueArguments(node: ClassTypeNode, type: ClassType, setting: Setting, nested: boolean): Type {
    const { symbol, arguments: args, outer } = type;
    const isVague = (argument: Type): boolean => argument === ANY_WILDCARD || argument === this.program.types.object;
    if (!args.some(isVague) || setting.reifiable) return type;
    const role =
      !nested && (setting.position === "creation" || setting.position === "supertype") ? "instance" : "argument";
    const open = (site: Site): Type =>
      classType(
        symbol,
        args.map((each, i) => (isVague(each) ? newPlaceholder(role, site, symbol.typeParameters[i]) : UNKNOWN)),
        outer,
      );
    const own = this.find(node, "vague", setting, open, type)?.type;
    return own?.kind === "class"
      ? classType(
          symbol,
          args.map((each, i) => (isVague(each) ? own.arguments[i] : each)),
          outer,
        )
      : type;
  }

  /** In `Chain.Link`, it is the qualifier that is raw. In `Chain<String>.Mark<Integer>`, both have arguments or neither. */
  private withOpenOuter(node: ClassTypeNode, type: ClassType, setting: Setting, nested: boolean): Type {
    const { symbol } = type;
    const [outer, qualifier] = [symbol.enclosing!, node.qualifier!];
    const isRawOuter = qualifier.arguments === undefined && qualifier.name === outer.name;
    if (!isRawOuter || setting.position === "creation" || setting.position === "supertype") return type;
    const open = this.written(qualifier, classType(outer), setting);
    if (open.kind !== "class" || !hasPlaceholders(open)) return type;
    const own = symbol.typeParameters.length > 0 ? this.withOpenArguments(node, type, setting, nested) : type;
    return own.kind === "class" && own.arguments.length === symbol.typeParameters.length
      ? classType(symbol, own.arguments, open)
      : type;
  }

  /** The type of a shared empty collection at one use. It holds nothing, so any arguments are true of it. */
  constant(node: Name | Select, { symbol }: ClassType, setting: Setting): Type {
    const open = (site?: Site): Type =>
      classType(
        symbol,
        symbol.typeParameters.map((parameter) => newPlaceholder("instance", site, parameter)),
      );
    return (
      (node.kind === "select" ? this.find(node, "arguments", setting, open, classType(symbol))?.type : undefined) ??
      open()
    );
  }

  /** The type of a variable that Java gives `type`. One without a written type is `unknown` unless its site is open. */
  variable(node: Variable, type: Type, setting: Setting): Type {
    if (!isWritten(node.type)) return this.missing(node, setting) ?? UNKNOWN;
    const brackets = node.dimensions + (node.varargs ? 1 : 0);
    if (brackets > 0 && !setting.inGenericArray && withoutBrackets(type, brackets) === this.program.types.object)
      return type;
    const reifiable = setting.reifiable || node.varargs || node.initializer?.kind === "arrayInitializer";
    const own = reifiable === setting.reifiable ? setting : { ...setting, reifiable };
    return withDimensions(this.written(node.type, withoutBrackets(type, brackets), own), brackets);
  }

  field(field: VariableSymbol): Type {
    const { origin, owner } = field;
    if (origin?.node.kind !== "variable" || owner === undefined) return field.type;
    const exposed =
      isVisibleMember(owner, owner.components.includes(field) ? Flag.Public : field.flags) ||
      generatedUsersOf(field).some((method) => method.parameterFields && isVisibleMember(method.owner, method.flags));
    const { unit, node } = origin;
    const setting: Setting = {
      position: "field",
      unit,
      owner,
      declaration: node,
      method: undefined,
      exposed,
      reifiable: false,
    };
    return this.variable(node, field.type, setting);
  }

  parameters(method: MethodSymbol): readonly Type[] {
    const { origin, owner, parameterTypes } = method;
    const isCanonical = origin === undefined ? method.isConstructor : origin.node.form === "compactConstructor";
    if (isCanonical && owner.form === "record") return owner.components.map((component) => this.field(component));
    if (origin === undefined) return method.parameterFields?.map((field) => this.field(field)) ?? parameterTypes;
    return origin.node.parameters.map((node, i) =>
      this.variable(node, parameterTypes[i], settingIn(method, "parameter", node)),
    );
  }

  result(method: MethodSymbol): Type {
    const { origin, owner, result } = method;
    if (origin === undefined) {
      const component = method.resultField ?? owner.components.find(({ name }) => name === method.name);
      return component === undefined || method.parameterTypes.length > 0 ? result : this.field(component);
    }
    const { node } = origin;
    if (method.isConstructor) return result;
    if (node.dimensions > 0 && isWritten(node.result)) return result;
    const setting = settingIn(method, "result", node);
    if (!isWritten(node.result)) return this.missing(node, setting) ?? UNKNOWN;
    return this.written(node.result, result, setting);
  }

  /** Tells which `new` an anonymous class belongs to, and so where its supertype is written. */
  declareAnonymous(symbol: ClassSymbol, creation: New): void {
    this.creations.set(symbol, creation);
    this.openSupertypes.delete(symbol);
  }

  /** The direct supertypes, if any of them or of theirs has placeholders. */
  supertypes(symbol: ClassSymbol): readonly ClassType[] | undefined {
    const { origin } = symbol;
    if (origin === undefined) return undefined;
    if (this.epoch !== this.program.types.writtenEpoch) {
      this.epoch = this.program.types.writtenEpoch;
      this.openSupertypes = new Map();
    }
    if (this.openSupertypes.has(symbol)) return this.openSupertypes.get(symbol);
    this.openSupertypes.set(symbol, undefined);
    const { unit, node } = origin;
    const creation = this.creations.get(symbol);
    const nodes = creation ? [creation.type] : [...(node.superclass ? [node.superclass] : []), ...node.interfaces];
    const exposed = isVisibleClass(symbol);
    const setting: Setting = {
      position: "supertype",
      unit,
      owner: symbol,
      declaration: undefined,
      method: undefined,
      exposed,
      reifiable: false,
    };
    const direct = [...(symbol.superclass ? [symbol.superclass] : []), ...symbol.interfaces].map((type) => {
      const written =
        type === this.program.types.object ? undefined : nodes.find(({ name }) => name === type.symbol.name);
      if (written?.arguments?.length === 0) return this.diamondOf(symbol, type);
      return written === undefined ? type : (this.written(written, type, setting) as ClassType);
    });
    const isOpen = direct.some((type) => hasPlaceholders(type) || this.supertypes(type.symbol) !== undefined);
    this.openSupertypes.set(symbol, isOpen ? direct : undefined);
    return isOpen ? direct : undefined;
  }

  /** What an anonymous class with a diamond extends, where its target may lack a type. */
  private diamondOf(symbol: ClassSymbol, base: ClassType): ClassType {
    if (!lacksTypes(symbol.origin!.unit)) return base;
    let type = this.diamonds.get(symbol);
    if (type === undefined) {
      const placeholders = base.symbol.typeParameters.map((parameter) =>
        newPlaceholder("instance", undefined, parameter),
      );
      this.diamonds.set(symbol, (type = classType(base.symbol, placeholders, base.outer)));
    }
    return type;
  }

  asSuper(type: Type, ancestor: ClassSymbol): ClassType | undefined {
    if (type.kind === "variable") return this.asSuper(type.upper, ancestor);
    if (type.kind !== "class" || type.symbol === ancestor) return asSuper(type, ancestor);
    const direct = this.supertypes(type.symbol)?.find(({ symbol }) => isSubclass(symbol, ancestor));
    if (direct === undefined) return asSuper(type, ancestor);
    if (isRaw(type)) return classType(ancestor);
    // A class's own code keeps the placeholders of its header, which tell where the header matters.
    const isOwn = !isParameterized(type) || type === type.symbol.thisType;
    // In untyped code, a generic class's own code alone decides its header, and the checker has seen the result.
    if (!isOwn && placeholdersIn(direct).some(({ site }) => site?.input === "untyped")) return asSuper(type, ancestor);
    return this.asSuper(isOwn ? direct : instantiate(withPlans(direct, this.plans), type), ancestor);
  }

  hasPlannedVariables({ typeParameters }: ClassSymbol): boolean {
    return this.plannedVariables.size > 0 && typeParameters.some((each) => this.plannedVariables.has(each));
  }

  placeholdersHeldBy(type: Type): readonly Placeholder[] {
    let part = type;
    while (part.kind === "array") part = part.element;
    const own = placeholdersIn(type);
    const inherited = part.kind === "class" ? this.inSuperclassesOf(part.symbol) : NONE;
    return inherited.length === 0 ? own : own.concat(inherited.filter((each) => !this.plans.has(each)));
  }

  /** A class that only implements an interface gets values through its own methods, whose parameters are written. */
  private inSuperclassesOf(symbol: ClassSymbol): readonly Placeholder[] {
    const direct = symbol.origin && symbol.form === "class" && symbol.superclass ? this.supertypes(symbol) : undefined;
    if (direct === undefined) return NONE;
    return cached(this.inherited, direct, () => [
      ...placeholdersIn(direct[0]),
      ...this.inSuperclassesOf(direct[0].symbol),
    ]);
  }
}

function withoutBrackets(type: Type, brackets: number): Type {
  return brackets > 0 && type.kind === "array" ? withoutBrackets(type.element, brackets - 1) : type;
}
