// Unification that tolerates subtyping. Type arguments are made equal, and heads are joined. What does not fit is
// passed over: the solver and the checker have the last word on the result.

import { isUninformativeClass, JDK, NUMBER_BOXES } from "../../../jdk/typing.ts";
import { functionalMethod } from "../../../symbols/functional.ts";
import { isWritten } from "../../../symbols/source-members.ts";
import { isSubclass, supertypesOf } from "../../../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol } from "../../../types/type.ts";
import { distinct } from "../../../util/collections.ts";
import type { Classes } from "./classes.ts";
import {
  Applied,
  copyOf,
  type Head,
  leavesOf,
  lowerTo,
  resolve,
  SHARED,
  type Slot,
  type Term,
  type Variable,
} from "./terms.ts";

/** How deep a field's type may nest, as in a list of functions to pairs. */
const MAX_DEPTH = 5;

export function rankOf(head: Head): number {
  return typeof head === "string" ? -1 : NUMBER_BOXES.indexOf(head.qualifiedName);
}

export class Unifier {
  /** Whether this round has learnt something that the next must start from. */
  hasLearnt = false;
  learnsFields = true;
  /** Whether a guess has turned out wrong, on which the shapes of fields may rest. */
  hasMisguessed = false;
  /** How often two types have met that are unlikely to fit, such as classes with no useful supertype in common. */
  clashes = 0;
  /** The pairs of different classes whose arguments are being unified, the outermost first. */
  private readonly joining: { from: Head; to: Head; size: number }[] = [];

  /** @param signatureIn returns a method's parameters and result, as a member of an instance */
  constructor(
    private readonly classes: Classes,
    private readonly signatureIn: (instance: Applied, method: MethodSymbol) => readonly Term[],
  ) {}

  /** A value of one type goes where the other is wanted. */
  flow(source: Term, target: Term): void {
    const [from, to] = [resolve(source), resolve(target)];
    if (from === to || (to.kind === "applied" && to.head === "any")) return;
    if (to.kind === "variable" && !to.written) return this.bind(to, from, "values");
    if (from.kind === "variable") return this.bind(from, to, "use");
    if (to.kind === "variable") return;
    if (to.kind === "slot") return this.learn(to, from);
    if (from.kind === "slot") return this.learn(from, to);
    if (from.head === to.head) return this.unifyApplied(from, to);
    // Different classes meet in a supertype, whose arguments are no parts of the two terms. With `A implements Iterable<A>` and
    // `B implements Iterable<B>` they are `A` and `B` again, as in JLS §4.10.4. So a pair may recur only in smaller terms.
    const pair = { from: from.head, to: to.head, size: sizeOf(from) + sizeOf(to) };
    if (this.joining.some((outer) => outer.from === pair.from && outer.to === pair.to && outer.size <= pair.size))
      return;
    this.joining.push(pair);
    this.unifyApplied(from, to);
    this.joining.pop();
  }

  private unifyApplied(from: Applied, to: Applied): void {
    if (from.head === "function" || to.head === "function") this.unifyFunctions(from, to);
    else this.unifyClasses(from, to);
  }

  private bind(variable: Variable, term: Term, source: Applied["source"]): void {
    if (variable.written || leavesOf([term]).includes(variable)) return;
    if (source === "use" && term.kind === "applied" && isComparable(term)) return void (variable.isComparable = true);
    // Each `Class<?>` may be of another class.
    if (term.kind === "applied" && isNamed(term, JDK.class) && (resolve(term.args[0]) as Applied).head === "any")
      return this.bind(variable, copyOf(term, [this.classes.variable()], source), source);
    lowerTo(variable.level, [term]);
    if (term.kind !== "applied") term.isComparable ||= variable.isComparable;
    variable.link = term.kind === "applied" && term.source === "declared" ? copyOf(term, term.args, source) : term;
  }

  /** The class's own code makes more of one of its type parameters. */
  learn(slot: Slot, whole: Term): void {
    if (!this.learnsFields) return;
    const term = resolve(whole);
    const hierarchy = this.classes.owners.get(slot);
    if (term.kind === "slot" && hierarchy === undefined && this.classes.owners.has(term)) return this.learn(term, slot);
    if (hierarchy === undefined) return;
    const refine = (part: Slot, other: Term): void => {
      const found = resolve(other);
      if (part.shape !== undefined || found === part) return;
      if (found.kind === "variable") {
        if (found.level === SHARED) part.shape = { kind: "shared" };
      } else if (found.kind === "slot") {
        // Two shapes that are learnt in one round could lead to each other.
        if (this.classes.owners.get(found) !== hierarchy || found.shape !== undefined) return;
        const [first, second] = this.classes.gainedBy(hierarchy).filter((each) => each === part || each === found);
        if (second) second.shape = { kind: "same", slot: first };
        else part.shape = { kind: "same", slot: found };
      } else if (isComparable(found)) return void (part.isComparable = true);
      else if (part.depth >= MAX_DEPTH || (found.args.length === 0 && rankOf(found.head) >= 0))
        part.shape = { kind: "shared" };
      else {
        part.shape = {
          kind: "applied",
          like: copyOf(found, found.args, found.source === "declared" ? "values" : found.source),
        };
        // A `Class<?>` describes a value, and holds none.
        const args = isNamed(found, JDK.class) ? [new Applied("any", [], "declared")] : found.args;
        this.classes.partsOf(part, found, hierarchy).forEach((inner, i) => args[i] && refine(inner, args[i]));
      }
      this.hasLearnt ||= part.shape !== undefined || found.kind === "slot";
    };
    refine(slot, term);
  }

  private unifyArguments(from: readonly Term[], to: readonly Term[]): void {
    from.forEach((each, i) => i < to.length && this.flow(each, to[i]));
  }

  private unifyFunctions(from: Applied, to: Applied): void {
    const [own, other] = from.head === "function" ? [from, to] : [to, from];
    if (other.head !== "function") return this.implement(own, other);
    if (from.args.length !== to.args.length) return;
    const via = from.via ?? to.via;
    for (const term of [from, to]) if (via && !term.via) this.correct(term, via);
    this.merge(from, to, (kept) => (kept.via = via));
    this.unifyArguments(to.args.slice(0, -1), from.args.slice(0, -1));
    const isDropped = [from, to].some(({ args }) => (resolve(args.at(-1)!) as Applied).head === "void");
    if (!isDropped) this.flow(from.args.at(-1)!, to.args.at(-1)!);
  }

  /** A lambda, or a value on which `apply` or `get` is called, meets a class. */
  private implement(own: Applied, other: Applied): void {
    if (typeof other.head === "string") return;
    const method = functionalMethod(other.head);
    if (own.source === "values" && method === undefined) return this.correct(other, "function");
    this.correct(own, other.head);
    if (method?.parameterTypes.length !== own.args.length - 1) return;
    const args = method.origin ? this.signatureIn(other, method) : this.functionOf(other, method);
    if (own.source !== "declared" && !contains(other, own)) own.link = other;
    this.unifyArguments(args.slice(0, -1), own.args);
    this.flow(own.args.at(-1)!, args.at(-1)!);
  }

  /** The parameters and the result of an interface's one method. */
  functionOf(instance: Applied, method: MethodSymbol): Term[] {
    const { classes } = this;
    const { owner, origin } = method;
    const seen = classes.viewAs(instance, owner) ?? instance;
    const bindings = new Map(owner.typeParameters.map((each, i) => [each, seen.args[i]]));
    const holders = origin ? [...origin.node.parameters, origin.node] : [];
    return [...method.parameterTypes, method.result].map((type, i) => {
      const holder = holders.at(i);
      const isOpen = holder && !isWritten(holder.kind === "method" ? holder.result : holder.type);
      return isOpen ? classes.memberOf(seen, classes.typeOfHolder(owner, holder)) : classes.termOf(type, bindings);
    });
  }

  /** The next round starts from the class that has turned up, in place of a guess. Each guess is corrected once. */
  correct({ guessedAt }: Applied, symbol: ClassSymbol | "function"): void {
    const { heads } = this.classes.knowledge;
    for (const node of guessedAt.filter((each) => !heads.has(each))) {
      heads.set(node, symbol);
      this.hasLearnt = true;
      this.hasMisguessed ||= node.kind !== "lambda" && node.kind !== "methodReference";
    }
  }

  /** Makes one term of two whose heads were inferred. */
  private merge(from: Applied, to: Applied, update: (kept: Applied) => unknown): void {
    if (from.source === "declared" || to.source === "declared" || contains(to, from) || contains(from, to)) return;
    from.link = to;
    to.guessedAt = distinct([...to.guessedAt, ...from.guessedAt]);
    update(to);
    if (from.source === "values") to.source = "values";
  }

  private unifyClasses(from: Applied, to: Applied): void {
    const head = this.commonHead(from, to);
    if (head === undefined) {
      if (typeof from.head !== "string" && typeof to.head !== "string" && to.source !== "declared") this.clashes++;
      for (const [guess, other] of [
        [from, to],
        [to, from],
      ])
        if (typeof other.head !== "string" && other.source !== "use") this.correct(guess, other.head);
      return;
    }
    const [own, wanted] = [from, to].map(
      (term) => (typeof head === "string" ? term : (this.classes.viewAs(term, head) ?? term)).args,
    );
    // Of a class and its supertype, the values of one need the supertype, and a use of the other needs the class.
    const narrower = [from, to].find((term) => term.head !== head);
    const wider = narrower === from ? to : from;
    const isNarrowed = narrower && wider.head === head && wider.source === "use";
    const [keptHead, keptArgs] = isNarrowed ? [narrower.head, narrower.args] : [head, wanted];
    // No term may get arguments that contain it, as the passes over terms would then never end.
    const isCyclic = (args: readonly Term[]): boolean => contains({ args }, from) || contains({ args }, to);
    if ((narrower?.source !== "use" || isNarrowed) && !isCyclic(keptArgs))
      this.merge(from, to, (kept) => Object.assign(kept, { head: keptHead, args: keptArgs }));
    if (from.source === "declared" && to.source === "values" && to.head !== head && !isCyclic(wanted))
      Object.assign(to, { head, args: wanted });
    this.unifyArguments(own, wanted);
  }

  private commonHead({ head: a }: Applied, { head: b }: Applied): Head | undefined {
    if (a === b) return a;
    if (typeof a === "string" || typeof b === "string") return undefined;
    if (rankOf(a) >= 0 && rankOf(b) >= 0) return rankOf(a) > rankOf(b) ? a : b;
    const shared = [...supertypesOf(a).keys()].filter((each) => isSubclass(b, each) && !isUninformativeClass(each));
    return (
      shared.find((each) => each === a || each === b) ?? shared.find((each) => each.origin ?? each.form === "interface")
    );
  }
}

function isNamed({ head }: Applied, name: string): boolean {
  return typeof head !== "string" && head.qualifiedName === name;
}

function isComparable(term: Applied): boolean {
  return isNamed(term, JDK.comparable);
}

function sizeOf(whole: Term): number {
  const term = resolve(whole);
  return term.kind === "applied" ? term.args.reduce((size, each) => size + sizeOf(each), 1) : 1;
}

function contains(outer: Pick<Applied, "args">, inner: Applied): boolean {
  return outer.args.map(resolve).some((each) => each === inner || (each.kind === "applied" && contains(each, inner)));
}
