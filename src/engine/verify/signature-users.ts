// A visiting codemod's edit to a signature can break other bodies, so those are checked again too.
//
//     final int count = 0;   void add() { count++; }   // `final` is the edit, and `add` has the error

import { bodiesOf } from "../../check/check.ts";
import type { Body } from "../../check/facts.ts";
import type { Fix } from "../../rewrite/fix.ts";
import type { Edit } from "../../source/edit.ts";
import { overlaps } from "../../source/source-file.ts";
import { mentionTest } from "../../source/words.ts";
import type { Program } from "../../symbols/program.ts";
import { Flag } from "../../syntax/tree.ts";
import type { Snapshot } from "../snapshot.ts";

/** Nothing, or strings with braces and commas. */
const KEYS = /^(?:[\s{},]|"[\w-]*")*$/;
const SUPPRESSION = /^\s*@SuppressWarnings\([\s{},"\w-]*\)\s*$/;

/** A `@SuppressWarnings` is no part of a signature. */
export function editsSignature({ node }: Body, { edits }: Fix): boolean {
  if (node.kind !== "method" && node.kind !== "variable") return false;
  const code = node.kind === "method" ? node.body : node.initializer;
  const suppressions = node.annotations.filter(({ type }) => type.name === "SuppressWarnings");
  const onlySuppresses = (edit: Edit): boolean =>
    suppressions.some((each) => overlaps(each, edit))
      ? KEYS.test(edit.text)
      : edit.start === edit.end && SUPPRESSION.test(edit.text);
  return edits.some((edit) => edit.start < (code?.start ?? Infinity) && !onlySuppresses(edit));
}

/** Tests whether a text may use the member. A lambda implements an interface's method without naming it. */
export function useTest({ node, owner }: Body): (text: string) => boolean {
  const isImplicit = node.kind === "method" && !node.hasBody && owner.form === "interface";
  const name = node.kind === "variable" || (node.kind === "method" && node.form === "method") ? node.name : owner.name;
  return mentionTest(new Set([isImplicit ? "" : name]));
}

/** The bodies of each file, in the sources or the context, that may use one of the members. */
export function usersOf(members: readonly Body[], snapshot: Snapshot, program: Program): Body[] {
  const own = new Set(members.map(({ unit }) => unit.file.path));
  const tests = members.filter(({ node }) => !("flags" in node && node.flags & Flag.Private)).map(useTest);
  const files = [...snapshot.units.map(({ file }) => file), ...snapshot.context.files.values()];
  return files
    .filter((file) => own.has(file.path) || tests.some((test) => test(file.text)))
    .flatMap(({ path }) => snapshot.unitAt(path) ?? [])
    .flatMap((unit) => bodiesOf(program, unit));
}
