// Asks javac which keys of `@SuppressWarnings` are needless, by compiling the tree with all of them switched off. A key is
// needed if it is the innermost of its kind around a warning.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { lineStarts, positionAt, type SourceFile, type Span } from "../../src/source/source-file.ts";
import { parse } from "../../src/syntax/parse.ts";
import type { Node } from "../../src/syntax/tree.ts";
import { walk } from "../../src/syntax/walk.ts";
import { cachedFolder, hashOfTree, javaFilesIn } from "../support/files.ts";
import { compile } from "../support/javac.ts";
import { jdkTool, settingOf, type Verdict } from "../support/judge.ts";
import type { Tree } from "../support/trees.ts";

const KEYS = /"(unchecked|rawtypes)"/g;

interface Key {
  readonly name: string;
  /** The declaration that it is on. */
  readonly scope: Span;
}

/** What javac says of a tree, with each key switched off or not. */
function lintOf(folder: string, tree: Tree, keys: "on" | "off"): string {
  const cache = cachedFolder("lint", [keys, hashOfTree(folder), ...settingOf(tree)], (scratch) => {
    const work = join(scratch, "work");
    for (const path of javaFilesIn(folder)) {
      const text = readFileSync(join(folder, path), "utf8");
      mkdirSync(dirname(join(work, path)), { recursive: true });
      writeFileSync(join(work, path), keys === "on" ? text : text.replace(KEYS, (key) => key.toUpperCase()));
    }
    const flags = ["-Xlint:unchecked,rawtypes", "-XDshould-stop.ifNoError=FLOW", ...tree.javacFlags];
    writeFileSync(
      join(scratch, "lint"),
      compile([jdkTool(tree, "javac"), ...flags], work, join(work, "classes")).stderr,
    );
    rmSync(work, { recursive: true });
  });
  return readFileSync(join(cache, "lint"), "utf8");
}

function warningsIn(lint: string): { path: string; line: number; column: number; key: string }[] {
  const found = lint.matchAll(/^(\S+):(\d+): warning: \[(unchecked|rawtypes)\].*\r?\n.*\r?\n([ \t]*)\^/gm);
  return Array.from(found, ([, path, line, key, indent]) => ({ path, line: Number(line), column: indent.length, key }));
}

/** Outer ones first. */
function keysIn(file: SourceFile): Key[] {
  const { unit } = file.text.includes("SuppressWarnings") ? parse(file) : { unit: undefined };
  const keys: Key[] = [];
  const seen = new Set<Node>();
  const note = (node: Node): void => {
    for (const annotation of "annotations" in node ? node.annotations : []) {
      if (annotation.type.name !== "SuppressWarnings" || seen.has(annotation)) continue;
      seen.add(annotation);
      for (const [, name] of file.text.slice(annotation.start, annotation.end).matchAll(KEYS))
        keys.push({ name, scope: node });
    }
  };
  if (unit) walk(unit, note);
  return keys;
}

function needlessIn(folder: string, tree: Tree): string[] {
  const warnings = warningsIn(lintOf(folder, tree, "off"));
  return javaFilesIn(folder).flatMap((path) => {
    const file = { path, text: readFileSync(join(folder, path), "utf8") };
    const keys = keysIn(file);
    const needed = warnings
      .filter((warning) => warning.path === path)
      .map(({ line, column, key }) => {
        const offset = lineStarts(file)[line - 1] + column;
        return keys.findLast(({ name, scope }) => name === key && scope.start <= offset && offset < scope.end);
      });
    return keys
      .filter((key) => !needed.includes(key))
      .map(({ name, scope }) => `${path}:${positionAt(file, scope.start).line}: ${name}`);
  });
}

/** Counts the warnings that javac still gives, and the annotations that were added. */
export function countWarnings(tree: Tree, output: string): Verdict {
  const [old, now] = [tree.folder, output].map((folder) => lintOf(folder, tree, "on"));
  const annotationsIn = (folder: string): number =>
    javaFilesIn(folder).flatMap((path) => readFileSync(join(folder, path), "latin1").match(/@SuppressWarnings/g) ?? [])
      .length;
  const errors = errorsIn(now);
  return {
    counts: {
      errors: errors.length,
      warnings: [warningsIn(old).length, warningsIn(now).length],
      warnings_before: warningsIn(old).length,
      suppressions: annotationsIn(output) - annotationsIn(tree.folder),
    },
    findings: [
      ...errors,
      ...warningsIn(now).map(({ path, line, key }) => `warnings: ${path}:${line}: ${key}`),
      "",
    ].join("\n"),
  };
}

function errorsIn(lint: string): string[] {
  return lint.match(/^\S+:\d+: error: .*/gm) ?? [];
}

export function compareSuppressions(tree: Tree, output: string): Verdict {
  const [old, now] = [tree.folder, output].map((folder) => lintOf(folder, tree, "on"));
  const [before, after] = [tree.folder, output].map((folder) => needlessIn(folder, tree));
  const kindsOf = (lint: string): string[] => warningsIn(lint).map(({ path, key }) => `${path} ${key}`);
  const known = kindsOf(old);
  const added = warningsIn(now).filter(({ path, key }) => {
    const index = known.indexOf(`${path} ${key}`);
    return index < 0 || known.splice(index, 1).length === 0;
  });
  const errors = errorsIn(now);
  return {
    counts: { errors: errors.length, new_warnings: added.length, needless_keys: [before.length, after.length] },
    findings: [
      ...errors,
      ...added.map(({ path, line, key }) => `new_warnings: ${path}:${line}: ${key}`),
      ...after.map((each) => `needless_keys: ${each}`),
      "",
    ].join("\n"),
  };
}
