// Overrides in words, for TYPEINSERT_TRACE.

import type { Diagnostic } from "../../source/diagnostic.ts";
import { positionAt } from "../../source/source-file.ts";
import { describe } from "../../types/describe.ts";
import type { Type } from "../../types/type.ts";
import type { Override } from "./overrides.ts";
import type { Placeholder } from "./placeholder.ts";
import { nameOfSite, type Site } from "./site.ts";

export function describeOverride(override: Override): string {
  return `${override.kind} ${subjectOf(override)}`;
}

export function describeChange(site: Site, type: Type): string {
  return `    ${at(site)} is ${describe(type)}`;
}

export function describeError({ place: { file, start }, message }: Diagnostic): string {
  return `  the checker finds at ${file.path}:${positionAt(file, start).line}: ${message}`;
}

function subjectOf(override: Override): string {
  switch (override.kind) {
    case "pin":
    case "ban":
      return `${override.head.kind === "array" ? "an array" : describe(override.head)} at ${at(override.placeholder.site)}`;
    case "assume":
      return `${describe(override.type)} at ${at(override.placeholder.site)}`;
    case "drop-bound":
    case "loosen":
    case "raw":
    case "covariant":
    case "write-only":
    case "awaits-proof":
    case "awaits-step":
    case "plan":
    case "only-read":
    case "unplan":
      return at(override.placeholder.site);
    case "exclude":
      return `${at(override.site)}${override.reason ? `: ${override.reason.message}` : ""}`;
    case "reopen":
    case "withhold":
      return at(override.site);
    case "report":
      return override.error.message;
    case "restart":
      return `${override.sites.length} sites`;
    case "overload":
      return override.method.name;
    case "unchecked":
      return describe(override.variable);
    case "no-shortcut":
      return `for the ${override.node.kind} at offset ${override.node.start}`;
    case "cast-to-raw":
      return `at offset ${override.span.start}`;
    case "add-variable":
      return override.gains
        .map(({ declaration, pinned }) => `to ${declaration.node.name}, for ${atAll(pinned)}`)
        .join("; ");
    case "use-variable":
      return `${override.variable.name}, for ${atAll(override.places)}`;
    case "bound":
      return `${override.variable.name} of ${override.node.name} by ${describe(override.upper)}`;
    case "fix-count":
      return override.node.name;
    case "force-generic":
      return "opens" in override.subject ? at(override.subject) : override.subject.name;
    case "declare":
    case "withdraw":
      return `the type parameters of ${override.generalization.node.name}`;
    case "drop-variables":
      return [...override.variables].map(describe).join(", ");
  }
}

function atAll(placeholders: readonly Placeholder[]): string {
  return placeholders.map(({ site }) => at(site)).join(", ") || "nothing yet";
}

function at(site: Site | undefined): string {
  if (site === undefined) return "an expression";
  const { file } = site.unit;
  return `${nameOfSite(site)} (${file.path}:${positionAt(file, site.span.start).line})`;
}
