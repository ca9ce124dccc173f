// What names say where no body can: those of checks in a library, and those of the methods of an object's life cycle.

import { Flag, type ClassDeclaration, type Member, type MethodDeclaration } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { append, cached, distinct } from "../util/collections.ts";

/** What a check does with one argument. */
export type Check = "throws-on-null" | "throws-on-false" | "throws-on-true" | "false-for-null" | "true-for-null";

/** Guava, Spring, Commons Lang, JUnit and their like all use these names for static methods. */
export function checkNamed(name: string): Check | undefined {
  if (/^(?:(?:check|assert|require|verify|ensure)No[nt]Null|not(?:Null|Empty|Blank))$/.test(name))
    return "throws-on-null";
  if (/^(?:isTrue|assertTrue|state|validState|check(?:Argument|State)|verify)$/.test(name)) return "throws-on-false";
  if (/^(?:isFalse|assertFalse)$/.test(name)) return "throws-on-true";
  if (/^(?:has(?:Text|Length)|isNot(?:Empty|Blank))$/.test(name)) return "false-for-null";
  return /^is(?:NullOr)?(?:Empty|Blank)$/.test(name) ? "true-for-null" : undefined;
}

export type Phase = "set-up" | "tear-down";

/** How many calls may lie between `close` and its helper. */
const MAX_HELPER_DEPTH = 3;

const phases = new WeakMap<ClassDeclaration, Map<Member, Phase>>();

/** A private method that only such methods call is part of their phase. */
export function phaseOf(method: MethodDeclaration, owner: ClassDeclaration): Phase | undefined {
  return cached(phases, owner, () => phasesIn(owner)).get(method);
}

function phasesIn({ members }: ClassDeclaration): Map<Member, Phase> {
  const methods = members.filter((member) => member.kind === "method");
  const found = new Map<Member, Phase>();
  for (const method of methods) {
    const phase = phaseByName(method);
    if (phase !== undefined) found.set(method, phase);
  }
  const helpers = found.size === 0 ? [] : methods.filter((method) => method.flags & Flag.Private && !found.has(method));
  const callers = new Map<string, Member[]>();
  for (const member of helpers.length === 0 ? [] : members)
    walk(
      member,
      (node) => void ((node.kind === "call" || node.kind === "methodReference") && append(callers, node.name, member)),
    );
  for (let depth = 0; depth < MAX_HELPER_DEPTH; depth++) {
    for (const helper of helpers) {
      const [phase, ...others] = distinct((callers.get(helper.name) ?? []).map((caller) => found.get(caller)));
      if (phase !== undefined && others.length === 0) found.set(helper, phase);
    }
  }
  return found;
}

function phaseByName({ name, annotations }: MethodDeclaration): Phase | undefined {
  const has = (names: RegExp): boolean => annotations.some(({ type }) => names.test(type.name));
  if (has(/^(?:Before(?:Each|All|Class|Method|Test|Suite)?|PostConstruct|Setup|Activate)$/)) return "set-up";
  if (has(/^(?:After(?:Each|All|Class|Method|Test|Suite)?|PreDestroy|TearDown|Deactivate)$/)) return "tear-down";
  if (
    /^(?:init(?:iali[sz]e)?(?:\p{Lu}.*)?|set[uU]p|afterPropertiesSet|onCreate(?:View)?|onStart|start|open)$/u.test(name)
  )
    return "set-up";
  return /^(?:close|dispose|destroy|shut[dD]own|stop|release|clean[uU]p|tearDown|finalize|onDestroy(?:View)?|onStop)$/.test(
    name,
  )
    ? "tear-down"
    : undefined;
}
