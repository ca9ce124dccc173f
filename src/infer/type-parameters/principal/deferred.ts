// The uses that wait for the type of a value: its members, its elements, and the operators on it. What is still unknown at
// the end of a method is guessed from those uses, one value at a time.

import { JDK } from "../../../jdk/typing.ts";
import { functionalMethod } from "../../../symbols/functional.ts";
import { fieldsNamed, methodsNamed } from "../../../symbols/members.ts";
import type { Node } from "../../../syntax/tree.ts";
import { isSubclass } from "../../../types/supertypes.ts";
import type { ClassSymbol } from "../../../types/type.ts";
import { chooseMethod, guessClass, hasMember, type MemberUse } from "./members.ts";
import type { Round } from "./round.ts";
import { Applied, lowerTo, resolve, SHARED, type Term, Variable } from "./terms.ts";
import { rankOf } from "./unifier.ts";

export type Use = { readonly node: Node; readonly subject: Term; readonly result: Term } & (
  | { readonly kind: "member"; readonly name: string; readonly args: readonly Term[] | undefined }
  | { readonly kind: "element" }
  /** `==`, whose other side is the `result`. A value that is compared with a number is one. */
  | { readonly kind: "equality" }
  | { readonly kind: "operator"; readonly other: Term; readonly mayConcatenate: boolean }
);

function memberOf(use: Use & { kind: "member" }): MemberUse {
  return { name: use.name, count: use.args?.length };
}

function termsOf(use: Use): Term[] {
  return [
    use.subject,
    use.result,
    ...(use.kind === "member" ? (use.args ?? []) : use.kind === "operator" ? [use.other] : []),
  ];
}

export class Deferred {
  private waiting: Use[] = [];

  constructor(private readonly round: Round) {}

  add(use: Use): Term {
    if (!this.resolve(use)) this.waiting.push(use);
    return use.result;
  }

  finish(): void {
    while (this.waiting.length > 0) {
      const before = this.waiting.splice(0);
      for (const use of before) this.add(use);
      if (this.waiting.length < before.length) continue;
      const members = before.filter(({ kind }) => kind === "member" || kind === "element");
      // What one use returns may be the subject of another, and an operator says least.
      const isResult = ({ subject }: Use): boolean =>
        members.some(({ result }) => resolve(result) === resolve(subject));
      const next = members.find((use) => !isResult(use)) ?? members.at(0) ?? before[0];
      this.guess(next);
    }
  }

  private guess(use: Use): void {
    const { classes, unifier, shared } = this.round;
    const subject = resolve(use.subject);
    const uses = this.waiting.filter((each) => resolve(each.subject) === subject);
    const members = uses.flatMap((each) => (each.kind === "member" ? memberOf(each) : []));
    const isShared = subject.kind === "variable" && subject.level === SHARED && this !== shared;
    // `a == b` keeps both sides from becoming generic: on a type variable, it would compare two boxes by identity.
    const guessed =
      use.kind === "operator" || use.kind === "equality" || isShared ? undefined : this.classFor(use, members);
    if (guessed !== undefined) {
      guessed.guessedAt = [use.node];
      unifier.flow(subject, guessed);
    }
    if (resolve(subject) !== subject) return;
    // A slot has its shape in the next round. Anything else is of one type, which the callers will show.
    this.waiting = this.waiting.filter((each) => each !== use);
    if (guessed !== undefined) return;
    for (const term of termsOf(use).map(resolve)) if (term.kind === "slot") unifier.learn(term, new Variable(SHARED));
    lowerTo(SHARED, termsOf(use));
    if (this !== shared) shared.waiting.push(use);
    else if (use.kind === "operator") unifier.flow(classes.named("java.lang.Integer"), use.result);
  }

  private classFor(use: Use, members: readonly MemberUse[]): Applied | undefined {
    const { classes, sources } = this.round;
    const learnt = classes.knowledge.heads.get(use.node);
    if (learnt && learnt !== "function" && members.every((each) => hasMember(learnt, each)))
      return classes.instanceOf(learnt, "use");
    if (members.some(({ name, count }) => name === "length" && count === undefined) && !guessClass(sources, members))
      return new Applied("array", [classes.variable()], "use");
    const symbol =
      members.length > 0
        ? guessClass(sources, members, learnt === "function")
        : sources.program.types.find("java.util.List");
    return symbol && classes.instanceOf(symbol, "use");
  }

  /** Returns whether the use is done with. */
  private resolve(use: Use): boolean {
    const { classes, unifier, sources } = this.round;
    const { types } = sources.program;
    const subject = resolve(use.subject);
    if (use.kind === "operator") return this.operate(subject, resolve(use.other), use);
    if (use.kind === "equality") {
      const sides = [subject, resolve(use.result)];
      const number = sides.find((each) => each.kind === "applied" && rankOf(each.head) >= 0);
      for (const side of sides) if (number && side.kind !== "applied") unifier.flow(number, side);
      return sides.some(({ kind }) => kind === "applied");
    }
    if (subject.kind !== "applied") {
      if (use.kind !== "member" || use.args === undefined) return false;
      if (use.name === "compareTo" && use.args.length === 1) {
        subject.isComparable = true;
        unifier.flow(use.args[0], subject);
        unifier.flow(classes.named("java.lang.Integer"), use.result);
        return true;
      }
      const bound = subject.written?.upper;
      const known = bound?.kind === "class" ? bound.symbol : types.object.symbol;
      return (
        hasMember(known, memberOf(use)) && this.resolve({ ...use, subject: classes.instanceOf(known, "declared") })
      );
    }
    const found = use.kind === "member" ? this.select(subject, use) : this.elementOf(subject);
    if (found !== undefined) unifier.flow(found, use.result);
    return true;
  }

  private elementOf(subject: Applied): Term | undefined {
    const { classes, sources } = this.round;
    return (
      subject.head === "array" ? subject : classes.viewAs(subject, sources.program.types.named(JDK.iterable).symbol)
    )?.args[0];
  }

  private select(subject: Applied, use: Use & { kind: "member" }): Term | undefined {
    const { round } = this;
    const { name, args } = use;
    if (subject.head === "array" && name === "length") return round.classes.named("java.lang.Integer");
    const symbol = this.classWith(subject, use);
    if (resolve(subject) !== subject) return this.select(resolve(subject) as Applied, use);
    if (symbol === undefined) return undefined;
    if (args === undefined) {
      const [field] = fieldsNamed(symbol, name);
      return round.classes.memberOf(round.classes.viewAs(subject, field.owner!) ?? subject, round.typeOfField(field));
    }
    const method = chooseMethod(methodsNamed(symbol, name), args);
    if (subject.head !== "function" || method !== functionalMethod(symbol))
      return method && round.invoke(method, subject, args, use.node);
    args.forEach((each, i) => round.unifier.flow(each, subject.args[i]));
    return subject.args.at(-1);
  }

  /** The class in which a member is found. A head that was inferred narrows to a subclass that has it. */
  private classWith(subject: Applied, use: Use & { kind: "member" }): ClassSymbol | undefined {
    const { classes, unifier, sources } = this.round;
    const member = memberOf(use);
    const { head } = subject;
    const own =
      head === "function" ? subject.via : typeof head === "string" ? sources.program.types.object.symbol : head;
    if (own && hasMember(own, member)) return own;
    const variant =
      typeof head === "string" ? undefined : sources.of(head)?.classes.find((each) => hasMember(each, member));
    const other = variant ?? guessClass(sources, [member]);
    if (other === undefined || subject.source === "declared") return variant;
    if (typeof head !== "string" && !isSubclass(other, head)) return void unifier.correct(subject, other);
    const narrower = classes.instanceOf(other, "use");
    if (head === "function") {
      unifier.flow(subject, narrower);
      return (resolve(subject) as Applied).via ?? other;
    }
    if (typeof head === "string") return undefined;
    classes.viewAs(narrower, head)?.args.forEach((each, i) => unifier.flow(subject.args[i], each));
    Object.assign(subject, { head: other, args: narrower.args });
    return other;
  }

  private operate(left: Term, right: Term, use: Use & { kind: "operator" }): boolean {
    const { unifier, sources, classes } = this.round;
    const known = [left, right].filter((each) => each.kind === "applied");
    const text = use.mayConcatenate && known.find(({ head }) => head === sources.program.types.string.symbol);
    if (!text && known.length < 2) return false;
    const widest = text || known.sort((a, b) => rankOf(b.head) - rankOf(a.head))[0];
    const isSmall = rankOf(widest.head) >= 0 && rankOf(widest.head) < rankOf(classes.named("java.lang.Integer").head);
    unifier.flow(isSmall ? classes.named("java.lang.Integer") : new Applied(widest.head, [], "values"), use.result);
    return true;
  }
}
