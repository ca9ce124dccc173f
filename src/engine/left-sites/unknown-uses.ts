// Code that is there and cannot be followed counts as a use of whatever it may reach, and those sites stay raw.
//
//     class Page extends MissingBase { public void load(List rows) { … } }   // may override load(List)
//     missingFactory().create().items().add(1);                              // may call any items()

import type { Body, Facts, Invocation, Invoking } from "../../check/facts.ts";
import type { Reason, Site } from "../../infer/index.ts";
import { outermostClass } from "../../symbols/access.ts";
import { extensionMethodsFor } from "../../symbols/lombok/extension-methods.ts";
import { generatedUsersOf } from "../../symbols/lombok/generated-users.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import type { Program } from "../../symbols/program.ts";
import { SourceClass } from "../../symbols/source-class.ts";
import { Flag } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isStatic, isUnknown } from "../../types/predicates.ts";
import { isIncomplete, supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol } from "../../types/type.ts";
import { append } from "../../util/collections.ts";
import { wordsFor } from "../external-users.ts";

/** A name that did not resolve. It is plain data, so that it holds for later passes too. */
interface UnresolvedName {
  readonly path: string;
  /** How many arguments a call has. Absent for a method reference. */
  readonly arity?: number | "field";
  /** The qualified name of the class whose member it must be, if that much is known. */
  readonly owner?: string;
  readonly why: string;
}

const UNKNOWN_RECEIVER = "code that depends on a missing library may use it";

export class UnknownUses {
  private readonly mentions = new Map<string, UnresolvedName[]>();
  private foreignWords: Map<string, string> | undefined;

  copy(): UnknownUses {
    const copy = new UnknownUses();
    for (const [name, mentions] of this.mentions) copy.mentions.set(name, [...mentions]);
    copy.foreignWords = this.foreignWords;
    return copy;
  }

  note(program: Program, { unit, node, owner }: Body, facts: Facts): void {
    const { path, text } = unit.file;
    for (const [call, invocation] of facts.invocations) {
      if (invocation.method !== undefined) continue;
      this.noteCall(path, call, invocation, facts);
      for (const method of call.kind === "call" ? extensionMethodsFor(call, owner) : []) {
        this.noteMethod(method, { path, why: "Lombok's @ExtensionMethod may call it" });
      }
    }
    for (const [each, type] of facts.types) {
      if (each.kind === "methodReference" && !facts.invocations.has(each)) {
        const name = each.name === "new" && "name" in each.target ? each.target.name : each.name;
        append(this.mentions, name, { path, why: UNKNOWN_RECEIVER });
      } else if (
        each.kind === "select" &&
        isUnknown(type) &&
        !facts.variables.has(each) &&
        !facts.qualifiers.has(each)
      ) {
        append(this.mentions, each.name, { path, arity: "field", why: UNKNOWN_RECEIVER });
      }
    }
    if (node.kind === "class") this.noteClass(owner);
    else if (text.slice(node.start, node.end).includes("class ")) {
      walk(node, (each) => void (each.kind === "class" && this.noteClass(program.classOf(each))));
    }
  }

  private noteCall(path: string, call: Invoking, { site, candidates }: Invocation, facts: Facts): void {
    const arity = call.kind === "methodReference" ? undefined : call.arguments.length;
    for (const method of candidates) this.noteMethod(method, { path, arity, why: UNKNOWN_RECEIVER });
    if (call.kind !== "call" && call.kind !== "methodReference") return;
    const { target } = call;
    const namesClass = (target?.kind === "name" || target?.kind === "select") && facts.qualifiers.has(target);
    // A missing class's static method is none of ours, and one that is inherited from ours has been found.
    const mayBeAny = target === undefined ? candidates.length === 0 : isIncomplete(site) && !namesClass;
    if (mayBeAny || (call.kind === "methodReference" && isUnknown(site))) {
      append(this.mentions, call.name, { path, arity, why: UNKNOWN_RECEIVER });
    }
  }

  /** Overriding between methods of which one has no declaration here. */
  private noteClass(symbol: ClassSymbol | undefined): void {
    if (symbol === undefined) return;
    const { path } = symbol.origin!.unit.file;
    const methodsOf = (each: ClassSymbol): MethodSymbol[] => [...each.methods.values()].flat();
    for (const generated of methodsOf(symbol).filter((each) => each.resultField ?? each.parameterFields)) {
      const above = overriddenMethods(generated);
      const why = `\`${generated.name}\`, which Lombok generates, overrides another method`;
      for (const method of above.length > 0 ? [generated, ...above] : []) this.noteMethod(method, { path, why });
    }
    const ancestors = symbol.incomplete ? [...supertypesOf(symbol).keys()].filter(({ origin }) => origin) : [];
    const why = `in \`${symbol.name}\` it may implement, or be implemented by, a method of a missing class`;
    for (const method of ancestors.flatMap(methodsOf)) {
      const isInherited = !symbol.methods.has(method.name) && !(method.flags & Flag.Private) && !isStatic(method);
      if (isInherited) this.noteMethod(method, { path, why });
    }
  }

  private noteMethod({ name, owner }: MethodSymbol, mention: UnresolvedName): void {
    if (owner.origin !== undefined) append(this.mentions, name, { ...mention, owner: owner.qualifiedName });
  }

  reasonFor(program: Program, site: Site): Reason | undefined {
    if (hasCycle(site.owner)) return { reason: "depends-on-error", message: "its class inherits from itself" };
    if (site.input !== "valid-java" || !["field", "parameter", "result", "supertype"].includes(site.position)) {
      return undefined;
    }
    const message =
      lombokUse(program, site) ??
      missingSupertypeUse(site) ??
      this.unresolvedUse(program, site) ??
      this.foreignUse(program, site) ??
      otherVariantUse(program, site);
    return message === undefined ? undefined : { reason: "unknown-use", message };
  }

  private unresolvedUse(program: Program, { method, declaration, unit, position }: Site): string | undefined {
    const field = position === "field" && declaration?.kind === "variable" ? program.fieldOf(declaration) : undefined;
    const written = method && program.methodOf(method);
    for (const member of field ? [field, ...generatedUsersOf(field)] : written ? [written] : []) {
      const takes = (arity: UnresolvedName["arity"]): boolean =>
        "parameterTypes" in member
          ? arity !== "field" && (arity === undefined || member.varargs || arity === member.parameterTypes.length)
          : arity === "field" || member.owner!.form === "record";
      const mayMean = ({ path, arity, owner }: UnresolvedName): boolean =>
        takes(arity) &&
        (owner === undefined || owner === member.owner!.qualifiedName) &&
        (path === unit.file.path || !(member.flags & Flag.Private));
      const mention = this.mentions.get(member.name)?.find(mayMean);
      if (mention !== undefined) return mention.why;
    }
    return undefined;
  }

  private foreignUse({ build: { foreignFiles = [] } }: Program, site: Site): string | undefined {
    if (foreignFiles.length === 0) return undefined;
    this.foreignWords ??= new Map(
      foreignFiles.flatMap(({ path, text }) =>
        [...new Set(text.match(/[\p{L}\p{N}_]+/gu))].map((word) => [word.toLowerCase(), path]),
      ),
    );
    // Kotlin and Groovy read `getItems()` as `items`.
    const words = wordsFor(site).flatMap((word) => [word || site.owner.name, word.replace(/^[gs]et(?=\P{Ll})/u, "")]);
    const path = [...words, ...(site.method && words.length > 0 ? [site.method.name] : [])]
      .map((word) => this.foreignWords!.get(word.toLowerCase()))
      .find(Boolean);
    return path && `${path} is not Java, and may use it`;
  }
}

/** Such a class has lost its supertypes, so nothing is known of what its code means. */
function hasCycle(symbol: ClassSymbol | undefined): boolean {
  return symbol instanceof SourceClass && (symbol.cycle !== undefined || hasCycle(symbol.enclosing));
}

function lombokUse(program: Program, { owner, method, declaration, position }: Site): string | undefined {
  const symbol = program.classOf(owner.origin!.node)!;
  const annotation = symbol.unmodelledAnnotation;
  if (annotation !== undefined && position === "field")
    return `the members that Lombok's @${annotation} generates may use it`;
  const member = method ?? declaration;
  return member && symbol.members.lombok?.copied.has(member) ? "a builder that Lombok generates sets it" : undefined;
}

/** A static method counts too: it may hide one, and then must not clash with it. */
function missingSupertypeUse({ owner, method, position }: Site): string | undefined {
  if (!owner.incomplete) return undefined;
  if (position === "supertype") return "a missing supertype may have the same supertype, with other arguments";
  const mayOverride = method?.form === "method" && !(method.flags & Flag.Private);
  return mayOverride ? "its method may override one of a missing class" : undefined;
}

/** Where the flavors `free` and `paid` both declare `Ads`, the main code is checked against only one of them. */
function otherVariantUse(program: Program, site: Site): string | undefined {
  const { sourceSets } = program;
  const set = sourceSets.of(site.unit);
  if (set === undefined || !sourceSets.all.some(({ variants }) => variants?.includes(set.name))) return undefined;
  const { packageName, name } = outermostClass(site.owner);
  const other = program.setsDeclaring(packageName, name).find((each) => each !== set);
  return other && wordsFor(site).length > 0
    ? `${other.name} has its own \`${name}\`, which must serve the same callers`
    : undefined;
}
