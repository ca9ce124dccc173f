import type { Program } from "../../symbols/program.ts";
import type { ClassSymbol, ClassType, Type, TypeVariable } from "../../types/type.ts";
import type { Head } from "./head.ts";
import type { Placeholder } from "./placeholder.ts";
import type { Site } from "./site.ts";

/** What the graph needs to know about the program. */
export interface World {
  readonly program: Program;
  /** False only to test that the second check keeps the meaning without any help from the taint. */
  readonly followsEscapes: boolean;
  /** The placeholders that were planned before solving. */
  readonly plans: ReadonlyMap<Placeholder, Type>;
  /** The type parameters that declarations in untyped code have gained. */
  readonly gainedVariables: ReadonlySet<TypeVariable>;
  /** As `asSuper`, with placeholders for the arguments of supertypes that are sites. */
  asSuper(type: Type, ancestor: ClassSymbol): ClassType | undefined;
  /** The placeholders in a type, and those in the superclasses of its classes: the `α` of `Bag extends ArrayList<α>`. */
  placeholdersHeldBy(type: Type): readonly Placeholder[];
  /** Whether a class or type variable can be written at a site. */
  canName(site: Site, head: Head): boolean;
}
