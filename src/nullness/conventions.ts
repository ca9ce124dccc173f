// What names say where no body can: those of checks in a library, and those of the methods of an object's life cycle.

import type { MethodDeclaration } from "../syntax/tree.ts";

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

export function phaseOf({ name, annotations }: MethodDeclaration): Phase | undefined {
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
