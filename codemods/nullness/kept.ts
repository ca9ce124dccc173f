// The reasons for which a declaration keeps its nullness annotations as they are.

import type { Site } from "../../src/nullness/model.ts";
import { isHiddenByModule, isVisibleMember } from "../../src/infer/index.ts";
import { generatedUsersOf } from "../../src/symbols/lombok/generated-users.ts";
import type { Program } from "../../src/symbols/program.ts";
import { Flag } from "../../src/syntax/tree.ts";
import type { MethodSymbol, VariableSymbol } from "../../src/types/type.ts";
import { append, cached } from "../../src/util/collections.ts";
import type { ProgramContext, Why } from "../../src/codemod-api/api.ts";

export const INJECTED: Why = {
  reason: "injected",
  message: "a container supplies it, and takes `@Nullable` to mean that it is optional",
};

export const NEEDS_JAVA_8: Why = {
  reason: "old-release",
  message: "a type annotation needs Java 8",
  next: "--release 8",
};

/** With the members that Lombok or a record makes of a field, as they get its annotation. */
function membersOf(member: MethodSymbol | VariableSymbol): Pick<MethodSymbol, "name" | "flags">[] {
  if ("isConstructor" in member) return [member];
  const accessor = member.owner!.components.includes(member) ? [{ name: member.name, flags: Flag.Public }] : [];
  return [member, ...accessor, ...generatedUsersOf(member)];
}

export function frozenApi({ program, options }: ProgramContext, { member }: Site): Why | undefined {
  if (options.api !== "keep" || member === undefined || isHiddenByModule(program, member.owner!)) return undefined;
  return membersOf(member).some(({ flags }) => isVisibleMember(member.owner!, flags))
    ? {
        reason: "public-api",
        message: "it is in a public signature, which `--api keep` leaves as it is",
        next: "--api open",
      }
    : undefined;
}

interface KotlinFile {
  readonly path: string;
  readonly words: ReadonlySet<string>;
  /** The functions that it overrides. */
  readonly overrides: ReadonlySet<string>;
}

const kotlinFiles = new WeakMap<Program, Map<string, KotlinFile[]>>();

/** By each word in them, in lower case. */
function kotlinFilesOf(program: Program): Map<string, KotlinFile[]> {
  return cached(kotlinFiles, program, () => {
    const byWord = new Map<string, KotlinFile[]>();
    for (const { path, text } of (program.build.foreignFiles ?? []).filter((file) => /\.kts?$/.test(file.path))) {
      const words = new Set(text.toLowerCase().match(/[\p{L}\p{N}_]+/gu));
      const overrides = new Set(
        [...text.matchAll(/\boverride\b[^(]*?\bfun\b[^(]*?([\p{L}\p{N}_]+)`?\s*\(/gu)].map(([, name]) => name),
      );
      for (const word of words) append(byWord, word, { path, words, overrides });
    }
    return byWord;
  });
}

/** Kotlin refuses to dereference a nullable result, and to override a nullable parameter with a plain one. */
export function kotlinUse(program: Program, { member, declaration, part }: Site): Why | undefined {
  const byWord = kotlinFilesOf(program);
  if (member === undefined || byWord.size === 0) return undefined;
  const mentioning = (name: string): KotlinFile[] => byWord.get(name.toLowerCase()) ?? [];
  const isParameter = "isConstructor" in member && declaration.kind === "variable" && part === undefined;
  const names = membersOf(member).flatMap(({ name, flags }) => (flags & Flag.Private ? [] : [name]));
  // Kotlin reads `getItems()` as `items`. A lambda implements an interface's method without naming it.
  const users = isParameter
    ? [
        ...names.flatMap(mentioning).filter(({ overrides }) => overrides.has(member.name)),
        ...(member.flags & Flag.Abstract && member.owner.methods.size === 1 ? mentioning(member.owner.name) : []),
      ]
    : names.flatMap((name) => [...mentioning(name), ...mentioning(name.replace(/^get(?=\P{Ll})/u, ""))]);
  return (
    users[0] && {
      reason: "unknown-use",
      message: `${users[0].path} may use it, and Kotlin would refuse that use of a nullable one`,
    }
  );
}
