// A nullness test shows the expected output. Its input is the same text without the annotations that have a `+` in them.

import { expect } from "vitest";
import type { Options, Result } from "../../src/index.ts";
import type { Sources } from "../engine/javac.ts";
import { errorsOf, outputsOf, run } from "../engine/run.ts";

export function annotationSource(qualifiedName: string, targets = "", body = ""): Sources {
  const [, packageName, name] = /(.*)\.(.*)/.exec(qualifiedName)!;
  const target =
    targets && `@java.lang.annotation.Target({${targets.replace(/\w+/g, "java.lang.annotation.ElementType.$&")}})`;
  return {
    [`${qualifiedName.replaceAll(".", "/")}.java`]: `package ${packageName}; ${target} public @interface ${name} {${body}}`,
  };
}

export const JSPECIFY = {
  ...annotationSource("org.jspecify.annotations.Nullable", "TYPE_USE"),
  ...annotationSource("org.jspecify.annotations.NonNull", "TYPE_USE"),
  ...annotationSource("org.jspecify.annotations.NullMarked", "PACKAGE, TYPE"),
};

export const HEAD = "import java.util.*;\nimport org.jspecify.annotations.Nullable;\n";

export function inputOf(members: string): string {
  return `${HEAD}public class Main { ${members.replace(/ @\+Nullable (?=[[.])|@\+Nullable /g, "")} }`;
}

export function outputOf(members: string): string {
  return `${HEAD}public class Main { ${members.replaceAll("@+", "@")} }`;
}

/** A second run must change nothing. */
export function stable(sources: Sources, options: Options, context: Sources = JSPECIFY): Result {
  const result = run(sources, options, context);
  expect(errorsOf(result)).toEqual([]);
  expect(outputsOf(run(outputsOf(result), options, context))).toEqual(outputsOf(result));
  return result;
}

export function expectAnnotations(members: string, options: Options = {}, context: Sources = {}): Result {
  const result = stable(
    { "Main.java": inputOf(members) },
    { codemods: ["nullable"], ...options },
    { ...JSPECIFY, ...context },
  );
  expect(outputsOf(result)["Main.java"]).toBe(outputOf(members));
  return result;
}
