// An override tells the solver to depart from what the constraints alone would give: "this placeholder is not `int`",
// "leave this site as it is". Each round solves from nothing, so overrides are the only decisions that carry over.
// Repairs propose them as data, and repair/log.ts puts them in force and takes them back.

import type { Body } from "../../check/facts.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import type { Span } from "../../source/source-file.ts";
import type { MethodDeclaration, Node } from "../../syntax/tree.ts";
import type { PrimitiveType, Type, TypeVariable } from "../../types/type.ts";
import type { Undo } from "../../util/collections.ts";
import type { Generic } from "./assumptions.ts";
import { canStayVar, NEAR_ERROR, type Reason } from "./exclusion.ts";
import type { Generalization, GenericDeclaration } from "./generalization.ts";
import type { Head } from "./head.ts";
import { type Placeholder, placeholdersIn } from "./placeholder.ts";
import type { Plans } from "./plans.ts";
import type { Site } from "./site.ts";

/** The result of an overridden method, as a lower bound for that of the overriding one. */
export const INHERITED = "inherited";

/** A lower bound that gives way to a use. A primitive is that of a constant, or of what `+=` adds. */
export type WeakBound = PrimitiveType | typeof INHERITED;

/**
 * - `loosen`: the type argument is `?`, or `Object` if things are put in.
 * - `raw`: the placeholder's class is written without arguments.
 * - `covariant`: the type argument is `? extends`, whatever its sources seem to be.
 * - `write-only`: the type argument of a parameter is `? super`.
 * - `awaits-proof`: the type argument shares its values with a public signature that is left raw.
 * - `awaits-step`: it shares them with a site that `parameterize` or `--narrow-overrides` may type.
 */
export type PlaceholderFlag = "loosen" | "raw" | "covariant" | "write-only" | "awaits-proof" | "awaits-step";

export type PlaceholderOverride = { readonly placeholder: Placeholder } & (
  | { readonly kind: "pin" | "ban"; readonly head: Head }
  /** The user says that the type argument is this. */
  | { readonly kind: "assume"; readonly type: Type }
  | { readonly kind: "drop-bound"; readonly bound: WeakBound }
  | { readonly kind: PlaceholderFlag }
);

/** A type variable that a declaration gains. It stands for the `places`, and is `pinned` to some from the start. */
export interface Gain {
  readonly declaration: GenericDeclaration;
  readonly variable: TypeVariable;
  readonly places: readonly Placeholder[];
  readonly pinned: readonly Placeholder[];
}

/** Gives a type parameter to a class, or one each to methods that override each other, a topmost one first. */
export interface AddVariable {
  readonly kind: "add-variable";
  readonly gains: readonly Gain[];
  /** The supertypes of the values that it stands for. One of them may become its bound. */
  readonly supertypes: readonly Head[];
}

/** Makes some placeholders in a declaration a type variable that it can name already. */
export interface UseVariable {
  readonly kind: "use-variable";
  readonly declaration: GenericDeclaration;
  readonly variable: TypeVariable;
  readonly places: readonly Placeholder[];
}

export type Override =
  | PlaceholderOverride
  /** The site stays as it is written. The reason is shown to the user; without one, nothing is amiss. */
  | { readonly kind: "exclude"; readonly site: Site; readonly reason: Reason | undefined }
  /** The site is not written, because of an error. Unlike an excluded one, it keeps its type in the solver. */
  | { readonly kind: "withhold"; readonly site: Site }
  /** The checker forgets the types of these sites, so that no call stays bound to a method because of them. */
  | { readonly kind: "restart"; readonly sites: readonly Site[] }
  /** The method overloads the one without types that it seemed to override. */
  | { readonly kind: "overload"; readonly method: MethodDeclaration }
  /** Some value is cast to this type variable unchecked, so it may stand for anything at run time. */
  | { readonly kind: "unchecked"; readonly variable: Type }
  /** The cast stays, or the `new` gets its arguments in full and no diamond. */
  | { readonly kind: "no-shortcut"; readonly node: Node }
  | { readonly kind: "cast-to-raw"; readonly body: Body; readonly span: Span }
  /**
   * The placeholder has this type, in the variables of its own class or method, whatever its users bring. If it `isBridged`, a
   * value that does not fit gets a cast.
   */
  | { readonly kind: "plan"; readonly placeholder: Placeholder; readonly type: Type; readonly isBridged: boolean }
  /** The method only looks at the elements of this parameter, so plans need not match what its callers pass. */
  | { readonly kind: "only-read"; readonly placeholder: Placeholder }
  /** An error that only inference can see. */
  | { readonly kind: "report"; readonly error: Diagnostic }
  /** A class or a method of valid Java gains these variables, which plans then give to its placeholders. */
  | { readonly kind: "declare"; readonly generalization: Generalization; readonly variables: readonly TypeVariable[] }
  /** Another part of the site is inferred: an `Object` local may become a type variable, and not only a class. */
  | { readonly kind: "reopen"; readonly site: Site; readonly change: Partial<Pick<Site, "opens" | "type">> }
  /** The solver finds the placeholder's type, in place of the planned one. */
  | { readonly kind: "unplan"; readonly placeholder: Placeholder }
  | AddVariable
  | UseVariable
  /** The class gains just the type parameters that are added with this. */
  | { readonly kind: "fix-count"; readonly node: Generic }
  | { readonly kind: "bound"; readonly node: Generic; readonly variable: TypeVariable; readonly upper: Type }
  /** The declaration, or the site, gets a type parameter even where a class would do. */
  | { readonly kind: "force-generic"; readonly subject: Generic | Site }
  /** The declaration loses all that it has gained, and gains nothing again. */
  | { readonly kind: "withdraw"; readonly generalization: Generalization }
  /** Declarations lose these planned variables, and keep their others. */
  | { readonly kind: "drop-variables"; readonly variables: ReadonlySet<TypeVariable> };

const NONE: readonly PlaceholderOverride[] = [];

/** The overrides in force, as the solver reads them. */
export class Overrides {
  readonly excluded = new Map<Site, Reason>();
  readonly overloads = new Set<MethodDeclaration>();
  readonly unchecked = new Set<Type>();
  readonly withoutShortcut = new Set<Node>();
  readonly errors = new Set<Diagnostic>();
  readonly assumed = new Map<Placeholder, Type>();
  private readonly byPlaceholder = new Map<Placeholder, readonly PlaceholderOverride[]>();

  constructor(private readonly onChange: (placeholder: Placeholder) => void) {}

  add(override: PlaceholderOverride): Undo {
    this.onChange(override.placeholder);
    this.byPlaceholder.set(override.placeholder, [...this.on(override.placeholder), override]);
    if (override.kind === "assume") this.assumed.set(override.placeholder, override.type);
    return () => void this.remove(override);
  }

  withhold(site: Site): Undo {
    if (this.excluded.has(site)) return () => undefined;
    this.excluded.set(site, NEAR_ERROR);
    return () => void this.excluded.delete(site);
  }

  remove(override: PlaceholderOverride): Undo {
    const all = this.on(override.placeholder);
    if (!all.includes(override)) return () => undefined;
    this.onChange(override.placeholder);
    if (override.kind === "assume") this.assumed.delete(override.placeholder);
    this.byPlaceholder.set(
      override.placeholder,
      all.filter((each) => each !== override),
    );
    return () => void this.add(override);
  }

  on(placeholder: Placeholder): readonly PlaceholderOverride[] {
    return this.byPlaceholder.get(placeholder) ?? NONE;
  }

  get all(): PlaceholderOverride[] {
    return [...this.byPlaceholder.values()].flat();
  }

  get pinnedHeads(): Set<Head> {
    return new Set([...this.byPlaceholder.keys()].flatMap((placeholder) => this.pinOf(placeholder) ?? []));
  }

  /** Of several pins, the last one holds. */
  pinOf(placeholder: Placeholder): Head | undefined {
    const pin = this.byPlaceholder.get(placeholder)?.findLast(({ kind }) => kind === "pin");
    return pin?.kind === "pin" ? pin.head : undefined;
  }

  isAssumed({ type }: Site): boolean {
    return this.assumed.size > 0 && placeholdersIn(type).some((each) => this.assumed.has(each));
  }

  has(placeholder: Placeholder, flag: PlaceholderFlag): boolean {
    return this.byPlaceholder.get(placeholder)?.some(({ kind }) => kind === flag) ?? false;
  }

  isBanned(placeholder: Placeholder, head: Head): boolean {
    return this.byPlaceholder.get(placeholder)?.some((each) => each.kind === "ban" && each.head === head) ?? false;
  }

  isDropped(placeholder: Placeholder, bound: WeakBound): boolean {
    return this.on(placeholder).some((each) => each.kind === "drop-bound" && each.bound === bound);
  }

  /** Whether the site is left without any type, not even the one that Java gives a `var`. */
  isUnknown(site: Site): boolean {
    const reason = this.excluded.get(site)?.reason;
    return site.opens === "type" && reason !== undefined && (reason === NEAR_ERROR.reason || !canStayVar(site));
  }
}

export function exclude(site: Site, reason: Reason | undefined): Override {
  return { kind: "exclude", site, reason };
}

/** Gives a method of valid Java these variables, and its placeholders their plans. What it returns gets casts if it is `bridged`. */
export function planMethod(
  declaration: GenericDeclaration,
  variables: readonly TypeVariable[],
  plans: Plans,
  bridged?: Site,
): Proposal {
  const generalization = { ...declaration, key: declaration.node, placeholders: [...plans.keys()] };
  return [
    ...[...plans].map(([placeholder, type]): Override => ({
      kind: "plan",
      placeholder,
      type,
      isBridged: placeholder.site === bridged,
    })),
    { kind: "declare", generalization, variables },
  ];
}

/** The solved components that an override is about. `undefined` stands for any. */
export function componentsOf(override: Override): (object | undefined)[] {
  if (override.kind === "restart") return [];
  if ("placeholder" in override) return [override.placeholder.graph];
  const places =
    override.kind === "use-variable"
      ? override.places
      : override.kind === "add-variable"
        ? override.gains.flatMap((gain) => gain.places)
        : [];
  return places.length === 0 ? [undefined] : places.map(({ graph }) => graph);
}

/** Overrides that are applied together. A repair proposes none to say that the problem is dealt with already. */
export type Proposal = readonly Override[];
