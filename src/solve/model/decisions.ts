import type { MethodDeclaration } from "../../syntax/tree.ts";
import type { PrimitiveType, Type } from "../../types/type.ts";
import type { Head } from "./head.ts";
import type { Hole } from "./hole.ts";

/** The result of the method above, as evidence for that of an overriding one. */
export const ABOVE = "above";

/** A primitive is that of a constant, or of what a compound assignment adds. */
export type SoftEvidence = PrimitiveType | typeof ABOVE;

/** All that one solving passes on to the next: what the user picked, and what retreats have ruled out. */
export class Decisions {
  readonly picked = new Map<Hole, Head>();
  readonly banned = new Map<Hole, Set<Head>>();
  /** The holes whose soft evidence gives way to a use that needs a narrower type. */
  readonly narrowed = new Map<Hole, readonly SoftEvidence[]>();
  /** The type arguments that must be `?`, or `Object` if things are put in. */
  readonly loosened = new Set<Hole>();

  /** The methods that have turned out to overload what they seemed to override. */
  readonly overloads = new Set<MethodDeclaration>();

  /** The holes whose class is written without arguments. */
  readonly raw = new Set<Hole>();
  /** The arguments that are `? extends`, whatever their sources seem to be. */
  readonly covariant = new Set<Hole>();
  /** The arguments of parameters that are `? super`. */
  readonly writeOnly = new Set<Hole>();

  /** The type variables that an `Object` is cast to, and that so promise nothing. */
  readonly leaky = new Set<Type>();

  ban(hole: Hole, head: Head): void {
    this.banned.set(hole, new Set(this.banned.get(hole)).add(head));
  }

  narrow(hole: Hole, evidence: SoftEvidence): void {
    this.narrowed.set(hole, [...(this.narrowed.get(hole) ?? []), evidence]);
  }

  isBanned(hole: Hole, head: Head): boolean {
    return this.banned.get(hole)?.has(head) === true;
  }
}
