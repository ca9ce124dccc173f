// How a program gets at values other than by Java's names: by a member's name in a string, or through a proxy.

import { bodiesOf, resolveBody } from "../../check/check.ts";
import { NAMED_LOOKUPS } from "../../jdk/reflection.ts";
import type { Program } from "../../symbols/program.ts";
import type { Site } from "../model/site.ts";

/** A body that has none of these words makes none of the calls, and need not be checked for them. */
const WORDS = [...NAMED_LOOKUPS, "putFields", "PutField", "newProxyInstance"];

interface Reflection {
  readonly names: Set<string>;
  hasProxies: boolean;
}

const reflections = new WeakMap<Program, Reflection>();

function reflectionIn(program: Program): Reflection {
  if (!reflections.has(program)) reflections.set(program, findReflection(program));
  return reflections.get(program)!;
}

function findReflection(program: Program): Reflection {
  const found: Reflection = { names: new Set(), hasProxies: false };
  const mayCall = new RegExp(`\\b(?:${WORDS.join("|")})\\b`);
  for (const unit of program.units.filter(({ file }) => mayCall.test(file.text))) {
    for (const body of bodiesOf(program, unit)) {
      if (body.node.kind === "class" || !mayCall.test(unit.file.text.slice(body.node.start, body.node.end))) continue;
      const facts = resolveBody(program, body);
      for (const [node, { method }] of facts.invocations) {
        if (node.kind !== "call" && node.kind !== "methodReference") continue;
        // A call that does not resolve may be of any class.
        const isOf = (owner: string): boolean => (method?.owner.qualifiedName ?? owner) === owner;
        found.hasProxies ||= node.name === "newProxyInstance";
        // The fields that a class writes with `putFields()` are read back by name, with whatever values it has put.
        // A library's helper that is named like a look-up of the JDK, or the program's own, counts too.
        const isLookup =
          NAMED_LOOKUPS.has(node.name) || (node.name === "put" && isOf("java.io.ObjectOutputStream.PutField"));
        for (const argument of isLookup && node.kind === "call" ? node.arguments : []) {
          const value = argument.kind === "literal" ? argument.value : facts.constants.get(argument);
          if (typeof value === "string") found.names.add(value);
        }
      }
    }
  }
  return found;
}

/**
 * Whether reflection can get at a site: some code looks up a member of its name, as in `getDeclaredField("names")`, or it
 * is in an interface and some code makes proxies.
 */
export function isReflected(program: Program, { position, method, declaration, owner }: Site): boolean {
  const member = method ?? (position === "field" ? declaration : undefined);
  if (member === undefined) return false;
  const { names, hasProxies } = reflectionIn(program);
  return names.has(member.name) || (hasProxies && owner.form === "interface" && position === "parameter");
}
