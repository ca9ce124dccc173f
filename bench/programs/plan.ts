// A generated program is a plan: for each slot, such as "the container" or "the first step", the name of a part.
// A slot that the plan leaves out gets its plainest part. So a failing plan shrinks by dropping slots, and the parts
// that remain name the cause.

import type { Random } from "../../test/support/random.ts";

export type Plan = Readonly<Record<string, string>>;

/** Picks a part for a slot. The first is the plainest, and `plainPercent` of random plans get it outright. */
export type Choose = <Part>(slot: string, parts: Readonly<Record<string, Part>>, plainPercent?: number) => Part;

/** The settings of one run of typeinsert. */
export interface RunOptions {
  readonly codemods: readonly string[];
  readonly classes?: readonly string[];
  readonly api?: "open" | "keep" | "closed";
}

export interface Draft {
  /** The statements of `main`, and the other members of `Main`. */
  readonly body: string;
  readonly members: readonly string[];
  /** Each run rewrites the output of the one before. */
  readonly runs: readonly RunOptions[];
}

/** A way to make programs. */
export interface Family {
  /** Slots that a cause may need filled, but that do not tell it from another cause. */
  readonly incidental: readonly string[];
  draft(choose: Choose, release: number): Draft;
  /** Takes types out of a program. The runs then start from that, as a `.jav` file. */
  readonly erase?: (text: string) => string;
}

export interface Program {
  readonly family: Family;
  readonly plan: Plan;
  readonly text: string;
  readonly runs: readonly RunOptions[];
}

export function randomProgram(family: Family, release: number, random: Random): Program {
  return build(family, release, (_, names, plainPercent) =>
    random.below(100) < plainPercent ? undefined : random.pick(names),
  );
}

/** A part that does not fit the parts before it counts as left out. */
export function plannedProgram(family: Family, release: number, plan: Plan): Program {
  return build(family, release, (slot, names) => names.find((name) => name === plan[slot]));
}

function build(
  family: Family,
  release: number,
  nameFor: (slot: string, names: readonly string[], plainPercent: number) => string | undefined,
): Program {
  const plan: Record<string, string> = {};
  const choose: Choose = (slot, parts, plainPercent = 0) => {
    const names = Object.keys(parts);
    const name = nameFor(slot, names, plainPercent) ?? names[0];
    if (name !== names[0]) plan[slot] = name;
    return parts[name];
  };
  const { body, members, runs } = family.draft(choose, release);
  const code = `public class Main { ${members.join(" ")} public static void main(String[] args) { ${body} } }`;
  return { family, plan, runs, text: importsFor(code) + layOut(code) };
}

const IMPORTS: Readonly<Record<string, RegExp>> = {
  "java.io.*": /Serializable|Object(In|Out)put/,
  "java.lang.ref.*": /(Weak|Soft)Reference/,
  "java.lang.reflect.*": /\b(Array\.|Field|Method|InvocationHandler)/,
  "java.util.*": /./,
  "java.util.concurrent.*": /Concurrent|Blocking|CopyOnWrite|Future|Callable/,
  "java.util.concurrent.atomic.*": /Atomic/,
  "java.util.function.*": /Consumer|Supplier|Function|Predicate|Operator/,
  "java.util.stream.*": /\bStream|Collectors/,
};

function importsFor(code: string): string {
  const needed = Object.keys(IMPORTS).filter((name) => IMPORTS[name].test(code));
  return `${needed.map((name) => `import ${name};\n`).join("")}\n`;
}

/** Puts each statement on a line of its own, and indents blocks. */
function layOut(code: string): string {
  const lines: string[] = [];
  const open: string[] = [];
  let line = "";
  const flush = (): void => {
    if (line.trim() !== "") lines.push("    ".repeat(open.filter((each) => each === "{").length) + line.trim());
    line = "";
  };
  // A block's braces stand apart from what is in it; those of an array initializer do not.
  for (const token of code.split(/(\{ | \}(?:[;,)]+| (?=else|catch|finally|while \(false))?|[();])/)) {
    if (token.startsWith(" }")) {
      flush();
      open.splice(open.lastIndexOf("{"));
      open.length -= token.split(")").length - 1;
    }
    line += token;
    if (token === "{ " || (/^( \}[;)]*;| \}|;)$/.test(token) && open.at(-1) !== "(")) flush();
    if (token === "(" || token === "{ ") open.push(token.trim());
    if (token === ")") open.pop();
  }
  flush();
  return `${lines.join("\n")}\n`;
}
