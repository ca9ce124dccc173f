// Legacy programs that mix values on purpose. Each fills a container with values of one class, reaches it again by a few
// steps, puts in a value of another class there, and reads all the values at the end of a few other steps:
//
//     List v = new ArrayList();   v.add("ash");                          // origin
//     Object o = v;   ((List) o).set(1, Integer.valueOf(7));             // write steps, write
//     for (Object e : new ArrayList(v)) System.out.println(e.toString());   // read steps, read, use
//
// A tool that loses sight of the container on the way writes `List<String>`, and a hidden cast then fails.

import { ALIASES } from "./mixing/aliases.ts";
import { COPIES } from "./mixing/copies.ts";
import { MENTIONS } from "./mixing/mentions.ts";
import { ORIGINS } from "./mixing/origins.ts";
import { READS, USES } from "./mixing/reads.ts";
import { infoOf, type Part, type Parts, partsFor, type Sort } from "./mixing/sorts.ts";
import { WRITES } from "./mixing/writes.ts";
import type { Choose, Draft, Family, RunOptions } from "./plan.ts";
import { Templates } from "./template.ts";

const STRINGS = { A: "String", a: '"ash"', b: '"birch"' };
const INTEGERS = { A: "Integer", a: "Integer.valueOf(1000)", b: "Integer.valueOf(0)" };
const PETS =
  "static class Pet implements Serializable { public String toString() { return getClass().getSimpleName(); } } static class Cat extends Pet { } static class Dog extends Pet { }";

/** The first two values `a` and `b` are of the class `A`, and the late value `v` is of the class `B`. */
const VALUES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "string-integer": { ...STRINGS, B: "Integer", v: "Integer.valueOf(7)" },
  "integer-string": { ...INTEGERS, B: "String", v: '"cedar"' },
  "integer-long": { ...INTEGERS, B: "Long", v: "Long.valueOf(7)" },
  "cat-dog": { A: "Cat", a: "new Cat()", b: "new Cat()", B: "Dog", v: "new Dog()", classes: PETS },
  "string-null": { ...STRINGS, B: "Integer", v: "(String) null" },
  "only-strings": { ...STRINGS, B: "Integer", v: '"cedar"' },
  "only-integers": { ...INTEGERS, B: "Long", v: "Integer.valueOf(1)" },
  "only-char-arrays": {
    A: "char[]",
    a: '"ash".toCharArray()',
    b: "new char[0]",
    B: "String",
    v: '"cedar".toCharArray()',
  },
};

const RAW_TYPES = { codemods: ["raw-types"] };
const PARAMETERIZE = { codemods: ["raw-types", "parameterize"] };
const NAMED_CLASS = { ...PARAMETERIZE, classes: ["Box"] };
const RUNS: Readonly<Record<string, readonly RunOptions[]>> = {
  "raw-types": [RAW_TYPES],
  parameterize: [PARAMETERIZE],
  "two-runs": [RAW_TYPES, PARAMETERIZE],
  closed: [{ ...PARAMETERIZE, api: "closed" }],
  "raw-types-closed": [{ ...RAW_TYPES, api: "closed" }],
  keep: [{ ...PARAMETERIZE, api: "keep" }],
  "all-codemods": [{ codemods: [...PARAMETERIZE.codemods, "explicit-var", "lambda-params", "type-arguments"] }],
};

const ACCESS = { package: "", private: "private", public: "public" };

/** For each step on a path, how many programs in a hundred skip it. */
const WRITE_STEPS = [10, 50, 75];
const READ_STEPS = [50, 75];

function draft(choose: Choose, release: number): Draft {
  const values = choose("values", VALUES, 35);
  const access = choose("access", ACCESS);
  const templates = new Templates({ ...values, P: access });
  const partsOf = (table: Parts, sort: Sort): Record<string, Part> => partsFor(table, sort, release);
  const expand = (template: string, sort: Sort, x: string, rest?: (value: string) => string): string =>
    templates.expand(template, { x, e: x, T: infoOf(sort).type }, rest);

  /** Takes a step for each of `skips`, and goes on with `end`. */
  function path(side: "write" | "read", skips: readonly number[], sort: Sort, x: string, end: typeof write): string {
    if (skips.length === 0) return end(sort, x);
    const steps = {
      none: { template: "@{$x}", sort },
      ...partsOf(ALIASES, sort),
      ...(side === "read" && partsOf(COPIES, sort)),
    };
    const step = choose(`${side}-step-${skips.length}`, steps, skips[0]);
    return expand(step.template, sort, x, (value) => path(side, skips.slice(1), step.sort, value, end));
  }

  function write(sort: Sort, x: string): string {
    return expand(choose("write", partsOf(WRITES, sort), 30).template, sort, x);
  }

  function read(sort: Sort, x: string): string {
    const use = (element: string): string => expand(choose("use", partsOf(USES, sort), 35).template, sort, element);
    return expand(choose("read", partsOf(READS, sort), 30).template, sort, x, use);
  }

  const { template, sort } = choose("origin", partsOf(ORIGINS, "List"), 5);
  const body = expand(template, sort, "", (x) => {
    const first = /\$a\b/.test(template) ? [] : [values.a, values.b];
    const fills = first.map((v, i) => templates.expand(infoOf(sort).fill!, { x, v, i: String(i) }));
    const mention = choose("mention", { none: { template: "", sort }, ...partsOf(MENTIONS, sort) }, 80);
    const writes = choose("writes", { yes: true, no: false }, sort === "Box" ? 0 : 70);
    return [
      ...fills,
      expand(mention.template, sort, x),
      writes ? path("write", WRITE_STEPS, sort, x, write) : "",
      path("read", READ_STEPS, sort, x, read),
    ].join(" ");
  });
  const runs = choose("run", sort === "Box" ? { named: [NAMED_CLASS], ...RUNS } : RUNS, 25);
  return { body, members: [values.classes ?? "", ...templates.allMembers()], runs };
}

export const MIXING: Family = { incidental: ["values", "writes", "access", "run", "origin"], draft };
