// One source class as Lombok sees it: its annotations, its fields, and the `lombok.config` that applies.

import { type Annotation, Flag, type Variable } from "../../syntax/tree.ts";
import type { VariableSymbol } from "../../types/type.ts";
import type { SourceClass } from "../source-class.ts";
import { type LombokAnnotations, lombokAnnotations, valuesOf } from "./annotations.ts";

export interface AnnotatedField {
  readonly symbol: VariableSymbol;
  readonly node: Variable;
  readonly annotations: LombokAnnotations;
}

/** The annotations whose effect on types is modelled, or that have none. The loggers' end in `Log` or the like. */
const MODELLED =
  /^(?:[GS]etter|Data|Value|With|Wither|Builder(?:\.\w+)?|(?:No|Required|All)ArgsConstructor|Accessors|FieldDefaults|NonFinal|PackagePrivate|UtilityClass|StandardException|ExtensionMethod|Tolerate|NonNull|SneakyThrows|Synchronized|Locked(?:\.\w+)?|Generated|Jacksonized|(?:ToString|EqualsAndHashCode)(?:\.\w+)?|\w*Log|X?Slf4j|Log4j2?|Flogger)$/;

/** An annotation of Lombok's on the class or a member that may generate members which the model lacks. */
export function unmodelledAnnotation({ origin: { node, unit } }: SourceClass): string | undefined {
  const parameters = node.members.flatMap((member) => (member.kind === "method" ? member.parameters : []));
  return [node, ...node.components, ...node.members, ...parameters]
    .filter((each) => each === node || each.kind !== "class")
    .flatMap((each) => ("annotations" in each ? [...lombokAnnotations(each, unit).keys()] : []))
    .find((name) => !MODELLED.test(name));
}

export function configOf({ program, origin }: SourceClass, key: string): readonly string[] | undefined {
  return program.build.lombokConfig?.(origin.unit.file.path).get(`lombok.${key}`.toLowerCase());
}

export class AnnotatedClass {
  readonly symbol: SourceClass;
  readonly annotations: LombokAnnotations;
  /** In their order, without those whose name starts with `$`, which Lombok passes over. */
  readonly fields: readonly AnnotatedField[];

  constructor(symbol: SourceClass, fields: Iterable<VariableSymbol>) {
    const { node, unit } = symbol.origin;
    this.symbol = symbol;
    this.annotations = lombokAnnotations(node, unit);
    this.fields = [...fields].flatMap((field) => {
      const declaration = field.origin?.node;
      if (declaration?.kind !== "variable" || field.name.startsWith("$")) return [];
      return [{ symbol: field, node: declaration, annotations: lombokAnnotations(declaration, unit) }];
    });
  }

  /** Those that an all-arguments constructor takes. `@Builder.Default` moves an initializer away from its field. */
  get assignableFields(): AnnotatedField[] {
    return this.fields.filter(
      (field) => !(field.symbol.flags & Flag.Static) && !(field.symbol.flags & Flag.Final && isInitialized(field)),
    );
  }

  /** An element of `@Accessors`: that of the field, else of the nearest class around it, else of `lombok.config`. */
  accessorOption({ annotations }: AnnotatedField, element: string): readonly string[] | undefined {
    const found: (Annotation | undefined)[] = [annotations.get("Accessors")];
    for (let origin = this.symbol.origin, around = this.symbol.enclosing; ; around = around.enclosing) {
      found.push(lombokAnnotations(origin.node, origin.unit).get("Accessors"));
      if (around?.origin === undefined) break;
      origin = around.origin;
    }
    const given = found.map((annotation) => valuesOf(annotation, element)).find((values) => values !== undefined);
    return given ?? configOf(this.symbol, `accessors.${element}`);
  }

  /** With the prefix `m`, the field `mName` is the property `name`. Absent where it has none of the prefixes. */
  propertyName(field: AnnotatedField): string | undefined {
    const { name } = field.symbol;
    const prefixes = this.accessorOption(field, "prefix") ?? [];
    if (prefixes.length === 0) return name;
    const fits = (prefix: string): boolean =>
      name.startsWith(prefix) &&
      name !== prefix &&
      !(/\p{L}$/u.test(prefix) && /^\p{Ll}/u.test(name.slice(prefix.length)));
    const prefix = prefixes.find(fits);
    return prefix
      ? name[prefix.length].toLowerCase() + name.slice(prefix.length + 1)
      : prefix === ""
        ? name
        : undefined;
  }

  /** `get` and `name` give `getName`. */
  joined(verb: string, property: string): string {
    const keepsCase =
      /^.\p{Lu}/u.test(property) && /beanspec/i.test(configOf(this.symbol, "accessors.capitalization")?.[0] ?? "");
    return verb + (verb === "" || keepsCase ? property : property[0].toUpperCase() + property.slice(1));
  }

  /** Lombok generates no method where one of that name, in any case, takes as many arguments. */
  hasMethod(name: string, arity: number): boolean {
    const { node, unit } = this.symbol.origin;
    return node.members.some((member) => {
      if (member.kind !== "method" || member.form !== "method") return false;
      const count = member.parameters.length;
      const takesThem = member.parameters.at(-1)?.varargs ? arity >= count - 1 : arity === count;
      return (
        takesThem &&
        member.name.toLowerCase() === name.toLowerCase() &&
        !lombokAnnotations(member, unit).has("Tolerate")
      );
    });
  }
}

export function isInitialized({ node, annotations }: AnnotatedField): boolean {
  return node.initializer !== undefined && !annotations.has("Builder.Default");
}
