// The built-in codemods, by what they say of themselves.

import { CODEMODS } from "../../../codemods/index.ts";
import type { Codemod, CodemodOptions, InferenceHooks } from "../../codemod-api/api.ts";
import type { CodemodName } from "../../engine/contract.ts";

const namesOf = (codemods: readonly Codemod[]): CodemodName[] => codemods.map(({ name }) => name);

export const BUILT_IN_CODEMODS = namesOf(CODEMODS);
export const DEFAULT_CODEMODS = namesOf(CODEMODS.filter(({ enabledByDefault }) => enabledByDefault));

export function isBuiltInCodemod(name: CodemodName): boolean {
  return BUILT_IN_CODEMODS.includes(name);
}

export function inferringCodemods(test: (hooks: InferenceHooks) => boolean): CodemodName[] {
  return namesOf(CODEMODS.filter((codemod) => "infer" in codemod && test(codemod.infer)));
}

export function codemodsReading(setting: keyof CodemodOptions): CodemodName[] {
  return namesOf(CODEMODS.filter((codemod) => "rewrite" in codemod && codemod.settings?.includes(setting)));
}

/** Those of the named codemods that also edit the files which say that they are generated. */
export function codemodsForGenerated(names: readonly CodemodName[] = []): CodemodName[] {
  return namesOf(CODEMODS.filter(({ name, editsGenerated }) => editsGenerated && names.includes(name)));
}

/** Those that take `--class`. With no class named, they look for some by themselves. */
export const CLASS_CODEMODS = inferringCodemods(({ parameterizes }) => parameterizes !== undefined);

/** For a part of a project that has none of the classes that were named. */
export function withoutClassCodemods(names: readonly CodemodName[] | undefined): CodemodName[] | undefined {
  return names?.filter((name) => !CLASS_CODEMODS.includes(name));
}
