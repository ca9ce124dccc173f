// The second check alone keeps the meaning: these run with the solver's taint switched off, and with it.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { CODEMODS } from "../../codemods/index.ts";
import { openLibrary } from "../../src/classpath/open.ts";
import { Project } from "../../src/engine/project.ts";
import { CASES } from "../engine/cases.ts";
import { compileAndRun, type Sources, type Verdict } from "../engine/javac.ts";
import { outputsOf } from "../engine/run.ts";
import { compile, hasJavac } from "../support/java.ts";
import { FINISHING, MIXING } from "./programs.ts";

const { library } = openLibrary({});

const PACKAGES = ["io", "lang.reflect", "text", "util", "util.concurrent", "util.function", "util.stream"];

function sourcesOf(program: string): Sources {
  const [body, members = ""] = program.split(/ \|\| (?=static|public|enum|interface|record)/);
  const imports = PACKAGES.map((name) => `import java.${name}.*;`).join(" ");
  const main = `try { ${body} } catch (RuntimeException e) { System.out.println(e.getClass()); }`;
  return {
    "Main.java": `${imports}\npublic class Main { public static void main(String[] args) throws Exception {\n${main} }\n${members} }`,
  };
}

function rewritten(sources: Sources, options: object, without: string[]): Sources {
  const files = Object.entries(sources).map(([path, text]) => ({ path, text }));
  return outputsOf(new Project({ sources: files, library, options }, CODEMODS, without).run());
}

describe.skipIf(!hasJavac)("programs that aim at gaps", () => {
  const programs = [
    ...Object.entries(MIXING).map(([name, text]) => ({ name, text, codemods: ["raw-types", "parameterize"] })),
    ...Object.entries(FINISHING).map(([name, text]) => ({ name, text, codemods: ["for-each", "autoboxing"] })),
  ];
  let verdicts: Verdict[];
  beforeAll(() => {
    verdicts = compileAndRun(
      programs.flatMap(({ text, codemods }) => {
        const sources = sourcesOf(text);
        return [sources, ...[["taint"], []].map((without) => rewritten(sources, { codemods, release: 17 }, without))];
      }),
    );
  });

  test.each(programs.map(({ name }, i) => [name, i] as const))("%s", (_, i) => {
    const [before, ...after] = verdicts.slice(3 * i, 3 * i + 3).map(({ errors, stdout }) => ({ errors, stdout }));
    expect(before.errors).toEqual([]);
    expect(after).toEqual([before, before]);
  });
});

test.skipIf(!hasJavac)("the cases of soundness print the same without the taint", () => {
  const cases = CASES.filter(({ name, stdout }) => /^(sound|meaning)\//.test(name) && stdout !== undefined);
  const verdicts = compileAndRun(cases.map(({ sources, options }) => rewritten(sources, options, ["taint"])));
  expect(cases.length).toBeGreaterThan(50);
  expect(cases.filter(({ stdout }, i) => verdicts[i].stdout !== stdout).map(({ name }) => name)).toEqual([]);
});

test.skipIf(!hasJavac)("a jar's class may be replaced in a field, unless that is transient", () => {
  const classes = mkdtempSync(join(tmpdir(), "typeinsert-"));
  onTestFinished(() => rmSync(classes, { recursive: true }));
  compile(
    { "W.java": "public class W implements java.io.Serializable { Object writeReplace() { return 7; } }" },
    classes,
  );
  const withJar = openLibrary({ classpath: [classes] }).library;
  const isTyped = (modifier: string) => {
    const { "Main.java": text } = sourcesOf(
      `List all = new ArrayList(); all.add(new W()); pad(all, new H().v); all.get(1).toString(); || static <E> void pad(List<E> l, Object o) { l.add((E) o); } static class H implements Serializable { private ${modifier} Object v = new W(); }`,
    );
    const project = new Project({ sources: [{ path: "Main.java", text }], library: withJar, options: {} }, CODEMODS);
    return outputsOf(project.run())["Main.java"].includes("List<W> all");
  };
  expect([isTyped(""), isTyped("transient")]).toEqual([false, true]);
});

test("unknown code may get a concurrent map back from its key set", () => {
  const isTyped = (map: string) => {
    const { "Main.java": text } = sourcesOf(
      `Map m = new ${map}(); m.put("a", "b"); keep(m.keySet()); m.get("a").toString(); || static native void keep(Object o);`,
    );
    const project = new Project({ sources: [{ path: "Main.java", text }], library, options: {} }, CODEMODS);
    return /, String> m\b/.test(outputsOf(project.run())["Main.java"]);
  };
  expect([isTyped("ConcurrentHashMap"), isTyped("HashMap")]).toEqual([false, true]);
});
