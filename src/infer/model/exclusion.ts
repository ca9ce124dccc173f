// Why a site is left as it is written.

import type { Note } from "../../source/diagnostic.ts";
import { isJavaVar } from "../../syntax/dialect.ts";
import type { ClassSymbol } from "../../types/type.ts";
import type { Site } from "./site.ts";

/** `reason` is stable and kebab-case. */
export interface Reason {
  readonly reason: string;
  readonly message: string;
  /** The code behind it. */
  readonly notes?: readonly Note[];
  /** The class that lacks a type parameter. */
  readonly lacking?: ClassSymbol;
}

export const NEAR_ERROR: Reason = {
  reason: "depends-on-error",
  message: "it depends on code that is missing or has errors",
};
export const KEPT_VAR: Reason = { reason: "unwritable-type", message: "only `var` can stand for its type" };

/** Whether a local is valid Java as it stands. */
export function canStayVar({ opens, declaration, unit }: Site): boolean {
  return opens === "type" && declaration?.kind === "variable" && isJavaVar(declaration, unit.file.text);
}
