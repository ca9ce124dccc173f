// All that Lombok adds to one class, worked out without running it.
//
//     @Getter class Rack { private List bikes; }
//
// `Rack` gets `getBikes()`, whose `resultField` is `bikes`: what a caller does with the result, it does with the field.

import { Flag, type MethodDeclaration, type Variable } from "../../syntax/tree.ts";
import { classType, PRIMITIVES, UNKNOWN } from "../../types/construct.ts";
import type { VariableSymbol } from "../../types/type.ts";
import type { Implicit } from "../implicit-method.ts";
import type { SourceClass } from "../source-class.ts";
import { accessorsOf } from "./accessors.ts";
import { AnnotatedClass, configOf } from "./annotated-class.ts";
import { builderFactories, builderFields, builderMethods, buildersOf, sharesFieldTypes } from "./builders.ts";
import { constructorsOf } from "./constructors.ts";

export interface GeneratedMembers {
  /** With the constructors. */
  readonly methods: readonly Implicit[];
  readonly fields: readonly VariableSymbol[];
  /** The fields and methods whose types a builder repeats without sharing them, so that its callers go unseen. */
  readonly copied: ReadonlySet<Variable | MethodDeclaration>;
}

const LOGGERS: Readonly<Record<string, string>> = {
  Log: "java.util.logging.Logger",
  Slf4j: "org.slf4j.Logger",
  XSlf4j: "org.slf4j.ext.XLogger",
  Log4j: "org.apache.log4j.Logger",
  Log4j2: "org.apache.logging.log4j.Logger",
  CommonsLog: "org.apache.commons.logging.Log",
  JBossLog: "org.jboss.logging.Logger",
  Flogger: "com.google.common.flogger.FluentLogger",
};

/** @param outer the class around it, which may make it its builder */
export function generatedMembers(
  symbol: SourceClass,
  fields: Iterable<VariableSymbol>,
  outer: SourceClass | undefined,
): GeneratedMembers {
  const owner = new AnnotatedClass(symbol, fields);
  const builders = buildersOf(symbol);
  const served = (outer ? buildersOf(outer) : []).filter(({ className }) => className === symbol.name);
  const unlessWritten = [
    ...objectMethods(owner),
    ...builders.flatMap((builder) => builderFactories(owner, builder)),
    ...served.flatMap((builder) => builderMethods(symbol, outer!, builder)),
  ].filter(({ name, parameters }) => !owner.hasMethod(name, parameters === undefined ? 0 : 1));
  const copied = builders
    .filter((builder) => !sharesFieldTypes(symbol, builder))
    .flatMap(({ target }): (Variable | MethodDeclaration)[] =>
      target ? [target] : owner.fields.map(({ node }) => node),
    );
  return {
    methods: [
      ...owner.fields.flatMap((field) => accessorsOf(owner, field)),
      ...constructorsOf(owner),
      // Two `@Builder`s may share one class.
      ...new Map(unlessWritten.map((method) => [method.name, method])).values(),
    ],
    fields: [...loggerOf(owner), ...served.flatMap((builder) => builderFields(symbol, outer!, builder))],
    copied: new Set(copied),
  };
}

function objectMethods({ symbol, annotations }: AnnotatedClass): Implicit[] {
  const has = (name: string): boolean => [name, "Data", "Value"].some((each) => annotations.has(each));
  const test = { parameters: () => [symbol.types.object], result: () => PRIMITIVES.boolean };
  const mayHaveRelatives = !(symbol.flags & Flag.Final) || symbol.origin.node.superclass !== undefined;
  const equality = [
    { name: "equals", flags: Flag.Public, ...test },
    { name: "hashCode", flags: Flag.Public, result: () => PRIMITIVES.int },
    ...(mayHaveRelatives ? [{ name: "canEqual", flags: Flag.Protected, ...test }] : []),
  ];
  return [
    ...(has("ToString") ? [{ name: "toString", flags: Flag.Public, result: () => symbol.types.string }] : []),
    ...(has("EqualsAndHashCode") ? equality : []),
  ];
}

function loggerOf({ symbol, annotations }: AnnotatedClass): VariableSymbol[] {
  // `lombok.log.custom.declaration` reads `my.Logger my.Factory.create(NAME)`, or `my.Logger.create(NAME)`.
  const custom = annotations.has("CustomLog") ? (configOf(symbol, "log.custom.declaration")?.[0] ?? "") : undefined;
  const className =
    custom?.replace(/\s*\(.*/, "").replace(/^(\S+)\s.*|\.\w+$/, "$1") ??
    Object.entries(LOGGERS).find(([name]) => annotations.has(name))?.[1];
  if (className === undefined) return [];
  const isStatic = configOf(symbol, "log.fieldIsStatic")?.[0] !== "false";
  return [
    {
      name: configOf(symbol, "log.fieldName")?.[0] ?? "log",
      owner: symbol,
      flags: Flag.Private | Flag.Final | (isStatic ? Flag.Static : 0),
      get type() {
        const found = symbol.program.findClass(className, symbol.origin.unit);
        return found === undefined ? UNKNOWN : classType(found);
      },
      origin: undefined,
    },
  ];
}
