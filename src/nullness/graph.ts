// Makes the slot of each declaration on first use, and collects what the bodies do with the slots.

import { placeOf, type Place } from "../source/source-file.ts";
import type { Program } from "../symbols/program.ts";
import { SourceMethod } from "../symbols/source-members.ts";
import type { CompilationUnit, Named, TypeNode } from "../syntax/tree.ts";
import type { MethodSymbol, Type, VariableSymbol } from "../types/type.ts";
import { cached } from "../util/collections.ts";
import { declaredOn, declaredOnElements, declaredOnType, hasNullableBound } from "./declared.ts";
import { isInjected } from "./injection.ts";
import { Slot, type Flow, type Origin, type Site, type Value } from "./model.ts";
import { writtenTypeOf, type Declaration } from "./written-types.ts";

/** The index of an array's elements, beside those of type arguments. */
export const ARRAY_ELEMENTS = -1;

export function mayHoldNull({ kind }: Type): boolean {
  return kind !== "primitive" && kind !== "void";
}

export function namePlace(unit: CompilationUnit, { nameStart, nameEnd }: Named): Place {
  return placeOf(unit.file, { start: nameStart, end: nameEnd });
}

export class Graph {
  readonly slots: Slot[] = [];
  /** The flows that start at an origin. */
  readonly seeds: Flow[] = [];
  /** The fields that some code assigns, and those among them that it assigns while it sets an object up. */
  readonly assigned = new Set<Slot>();
  readonly setUp = new Set<Slot>();
  /** The fields that an initializer assigns. */
  readonly initialized = new Set<Slot>();
  private readonly fields = new Map<VariableSymbol, Slot | undefined>();
  private readonly results = new Map<MethodSymbol, Slot | undefined>();
  private readonly ownResults = new Map<Slot, Slot>();
  private readonly parameterLists = new Map<MethodSymbol, readonly (Slot | undefined)[]>();
  private readonly elementLists = new Map<Declaration, Map<number, Slot | undefined>>();

  constructor(readonly program: Program) {}

  /** Like the others, it is absent for a primitive and for a library's member. */
  field(field: VariableSymbol): Slot | undefined {
    return cached(this.fields, field, () => {
      const { origin } = field;
      if (origin?.node.kind !== "variable" || !mayHoldNull(field.type)) return undefined;
      const site = { unit: origin.unit, declaration: origin.node, member: field };
      return this.declare("field", `the field \`${field.name}\``, site);
    });
  }

  /** A generated getter has the slot of its field. */
  result(method: MethodSymbol): Slot | undefined {
    if (method.owner.origin === undefined || method.owner.form === "annotation" || !mayHoldNull(method.result))
      return undefined;
    return cached(this.results, method, () => {
      const { origin, owner, name } = method;
      if (origin !== undefined)
        return this.declare("result", `the result of \`${name}\``, {
          unit: origin.unit,
          declaration: origin.node,
          member: method,
        });
      const field = method.resultField ?? owner.components.find((component) => component.name === name);
      return field && this.field(field);
    });
  }

  /** The part of a result that can be null whatever the arguments are. `trim(s)` has none if it returns null only for null. */
  ownResult(result: Slot): Slot {
    if (result.kind !== "result") return result;
    return cached(this.ownResults, result, () => {
      const own = this.add(new Slot("result", result.name, undefined));
      own.declared = result.declared === "non-null" ? "non-null" : undefined;
      own.isParametric = result.isParametric;
      this.link(own, result, namePlace(result.site!.unit, result.site!.declaration), "same");
      return own;
    });
  }

  parameters(method: MethodSymbol): readonly (Slot | undefined)[] {
    if (method.owner.origin === undefined) return [];
    return cached(this.parameterLists, method, () => {
      const components = method.isConstructor ? method.owner.components : [];
      if (!(method instanceof SourceMethod))
        return (method.parameterFields ?? components).map((field) => this.field(field));
      const { unit, node } = method.origin;
      return method.parameters.map((declaration, i) => {
        if (!mayHoldNull(method.parameterTypes[i])) return undefined;
        const name = `the parameter \`${declaration.name}\` of \`${method.name}\``;
        if (node.form !== "compactConstructor")
          return this.declare("parameter", name, { unit, declaration, member: method });
        // The component's annotation is about the parameter and the field alike.
        const parameter = this.add(new Slot("parameter", name, undefined));
        this.link(parameter, this.field(components[i]), namePlace(unit, declaration), "same");
        return parameter;
      });
    });
  }

  /** The elements of what a declaration holds, if their type is written in it. */
  elements(holder: Site, index: number): Slot | undefined {
    const { unit, declaration } = holder;
    const known = cached(this.elementLists, declaration, () => new Map<number, Slot | undefined>());
    return cached(known, index, () => {
      const ofArray = index === ARRAY_ELEMENTS;
      const type = elementTypeIn(declaration, index);
      if (type === undefined || (type.kind !== "classType" && (ofArray || type.kind !== "arrayType"))) return undefined;
      const name = `${ofArray ? "an element" : `type argument ${index + 1}`} of \`${declaration.name}\``;
      const slot = this.add(new Slot("element", name, { ...holder, part: { type, ofArray } }));
      slot.declared = ofArray ? declaredOnElements(this.program, unit, declaration, type) : declaredOnType(unit, type);
      slot.hasUnknownSource = true;
      slot.isInjected = isInjected(this.program, holder);
      return slot;
    });
  }

  flow(value: Value, to: Slot, place: Place): void {
    for (const source of value) {
      if (source.kind === "unknown") to.hasUnknownSource = true;
      else this.link(source, to, place, "value");
    }
  }

  link(from: Origin | Slot | undefined, to: Slot | undefined, place: Place, kind: Flow["kind"]): void {
    if (from === undefined || to === undefined || from === to) return;
    (from instanceof Slot ? from.flows : this.seeds).push({ from, to, place, kind });
  }

  /** Notes that a slot is nullable for a reason that is no flow. */
  state(slot: Slot, place: Place, message: string): void {
    this.link({ kind: "stated", place, message }, slot, place, "same");
  }

  private declare(kind: Slot["kind"], name: string, site: Site): Slot {
    const slot = this.add(new Slot(kind, name, site));
    slot.declared = declaredOn(this.program, site.unit, site.declaration);
    slot.isInjected = isInjected(this.program, site);
    slot.isParametric = hasNullableBound(site);
    return slot;
  }

  private add(slot: Slot): Slot {
    this.slots.push(slot);
    return slot;
  }
}

function elementTypeIn(declaration: Declaration, index: number): TypeNode | undefined {
  const type = writtenTypeOf(declaration);
  const outerDimensions = declaration.dimensions + Number(declaration.kind === "variable" && declaration.varargs);
  if (index !== ARRAY_ELEMENTS)
    return type?.kind === "classType" && outerDimensions === 0 ? type.arguments?.[index] : undefined;
  if (outerDimensions > 0) return outerDimensions === 1 ? type : undefined;
  return type?.kind === "arrayType" ? type.element : undefined;
}
