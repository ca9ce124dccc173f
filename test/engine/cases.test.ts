import { beforeAll, describe, expect, test } from "vitest";
import type { Result } from "../../src/index.ts";
import { renderDiagnostics, renderDiff, renderSkipped, renderSummary } from "../../src/report/index.ts";
import { hasJavac } from "../support/java.ts";
import { type Case, CASES } from "./cases.ts";
import { compileAndRun, type Sources, type Verdict } from "./javac.ts";
import { errorsOf, outputsOf, run } from "./run.ts";

const results = new Map<Case, Result>();

function resultOf(each: Case): Result {
  if (!results.has(each)) results.set(each, run(each.sources, each.options));
  return results.get(each)!;
}

function holds(text: string, alternatives: string): boolean {
  const dense = (some: string): string => some.replace(/\s/g, "");
  return alternatives.split(" || ").some((each) => dense(text).includes(dense(each)));
}

function withCrlf(sources: Sources): Sources {
  return Object.fromEntries(Object.entries(sources).map(([path, text]) => [path, text.replaceAll("\n", "\r\n")]));
}

/** Moves each file to a numbered folder, so that the paths sort in reverse. A run takes its files in path order. */
function inReverseOrder(sources: Sources): Sources {
  const paths = Object.keys(sources).sort().reverse();
  return Object.fromEntries(paths.map((path, i) => [`${String(i).padStart(3, "0")}/${path}`, sources[path]]));
}

describe.each(CASES.map((each) => [each.name, each] as const))("%s", (_, each) => {
  const { sources, options, expected } = each;

  test("meets its expectations", () => {
    const result = resultOf(each);
    const written = Object.values(outputsOf(result)).join("");
    const said = renderDiagnostics(result.diagnostics) + renderSkipped(result) + renderSummary(result);
    const faults = [
      ...expected("+").flatMap((text) => (holds(written, text) ? [] : `lacks ${text}`)),
      ...expected("-").flatMap((text) => (holds(written, text) ? `has ${text}` : [])),
      ...expected("says").flatMap((text) => (holds(said, text) ? [] : `does not say ${text}`)),
      ...expected("never-says").flatMap((text) => (holds(said, text) ? `says ${text}` : [])),
    ];
    expect(faults, written + said).toEqual([]);
    expect(errorsOf(result).length > 0, said).toBe(each.stdout === undefined);
    for (const count of expected("errors")) expect(errorsOf(result)).toHaveLength(Number(count));
  });

  test("writes just what its patch has", async () => {
    await expect(renderDiff(resultOf(each).files)).toMatchFileSnapshot(`../cases/${each.name}/patch`);
  });

  test("is stable under a second run and CRLF", () => {
    const outputs = outputsOf(resultOf(each));
    expect(outputsOf(run(outputs, { ...options, picks: {} }))).toEqual(outputs);
    expect(outputsOf(run(withCrlf(sources), options))).toEqual(withCrlf(outputs));
  });

  if (Object.keys(sources).length > 1) {
    test("is the same in another file order", () => {
      const moved = Object.entries(outputsOf(run(inReverseOrder(sources), options)));
      const outputs = Object.fromEntries(moved.map(([path, text]) => [path.replace(/^\d+\//, ""), text]));
      expect(outputs).toEqual(outputsOf(resultOf(each)));
    });
  }
});

describe.skipIf(!hasJavac)("javac", () => {
  const sound = CASES.filter(({ stdout }) => stdout !== undefined);
  let verdicts: Verdict[];
  beforeAll(() => void (verdicts = compileAndRun(sound.map((each) => outputsOf(resultOf(each))))));

  test.each(sound.map((each, i) => [each.name, each, i] as const))("compiles and runs %s", (_, each, i) => {
    const { errors, warnings, stdout } = verdicts[i];
    expect(errors).toEqual([]);
    expect(stdout).toBe(each.stdout);
    for (const most of each.expected("warnings")) expect(warnings.slice(Number(most))).toEqual([]);
  });

  test("compiles each alternative of each open choice and method, picked in turn", () => {
    const picked = sound
      .filter(({ name }) => name.startsWith("missing-types/"))
      .flatMap((each) => {
        const result = run(each.sources, { ...each.options, picks: {} });
        return idsOf(result).flatMap((id) =>
          result.alternatives(id).flatMap(({ rank, taken, files }) => {
            if (taken) return [];
            const outputs = outputsOf(run(each.sources, { ...each.options, picks: { [id]: rank } }));
            expect(outputs).toMatchObject(outputsOf({ files }));
            return { name: `${each.name} ${id}=${rank}`, outputs };
          }),
        );
      });
    expect(picked.length).toBeGreaterThan(20);
    const faults = compileAndRun(picked.map(({ outputs }) => outputs)).flatMap(({ errors }, i) =>
      errors.map((error) => `${picked[i].name}: ${error}`),
    );
    expect(faults).toEqual([]);
  });
});

/** The open choices, and the static methods of `Main` that lack a result and are not overloaded. */
function idsOf({ choices, files }: Result): string[] {
  const main = files.find(({ source }) => source.path === "Main.jav");
  const names = [...(main?.source.text.matchAll(/^ {4}static (\w+)\(/gm) ?? [])].map(([, name]) => name);
  const single = names.filter((name) => main!.output.match(new RegExp(`static [^=(]* ${name}\\(`, "g"))?.length === 1);
  return [...new Set([...choices.map(({ id }) => id), ...single.map((name) => `Main.${name}`)])];
}
