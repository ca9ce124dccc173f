import type { Program } from "../../symbols/program.ts";
import type { ClassSymbol, ClassType, Type } from "../../types/type.ts";
import type { Head } from "../model/head.ts";
import type { Hole, Site } from "../model/hole.ts";

/** What the graph needs to know about the program. */
export interface World {
  readonly program: Program;
  /** The holes that `parameterize` has decided. */
  readonly plans: ReadonlyMap<Hole, Type>;
  /** As `asSuper`, with holes for the arguments of supertypes that are sites. */
  asSuper(type: Type, ancestor: ClassSymbol): ClassType | undefined;
  /** Whether a class or type variable can be written at a site. */
  canName(site: Site, head: Head): boolean;
  /** The type variable that a name means at a site. */
  variableNamed(site: Site, name: string): Head | undefined;
}
