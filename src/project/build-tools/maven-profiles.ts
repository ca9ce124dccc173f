// Which profiles of a POM are active.

import { resolve } from "node:path";
import { exists } from "./disk.ts";
import { elementsAt, textAt, type XmlElement } from "./xml.ts";

export interface Activation {
  /** The POM's folder. */
  readonly directory: string;
  /** From the ID of a profile to whether it is turned on by name. */
  readonly named: ReadonlyMap<string, boolean>;
  /** The value of a property that Maven is started with. */
  readonly valueOf: (name: string) => string | undefined;
  /** A profile that depends on the machine, and is taken to be on. The others count as off. */
  readonly assumed?: XmlElement;
}

/** A later profile wins over an earlier one, and so comes first. */
export function activeProfiles(root: XmlElement, activation: Activation): XmlElement[] {
  const profiles = elementsAt(root, "profiles/profile")
    .filter((profile) => activation.named.get(idOf(profile)) !== false)
    .reverse();
  const triggered = profiles.filter(
    (profile) =>
      profile === activation.assumed || activation.named.has(idOf(profile)) || verdictOn(profile, activation) === true,
  );
  return triggered.length > 0
    ? triggered
    : profiles.filter((profile) => textAt(profile, "activation/activeByDefault") === "true");
}

/** Those that the JDK or the system turns on, so that the build differs from one machine to the next. */
export function machineProfiles(root: XmlElement, activation: Activation): XmlElement[] {
  return elementsAt(root, "profiles/profile").filter(
    (profile) => !activation.named.has(idOf(profile)) && verdictOn(profile, activation) === "depends on the machine",
  );
}

function idOf(profile: XmlElement): string {
  return textAt(profile, "id") ?? "default";
}

function verdictOn(profile: XmlElement, activation: Activation): boolean | "depends on the machine" {
  const conditions = elementsAt(profile, "activation/*").filter(({ name }) => name !== "activeByDefault");
  const verdicts = conditions.map((condition) => holds(condition, activation));
  if (verdicts.length === 0 || verdicts.includes(false)) return false;
  return verdicts.includes(undefined) ? "depends on the machine" : true;
}

/** Absent where the repository does not decide it. */
function holds(condition: XmlElement, { directory, valueOf }: Activation): boolean | undefined {
  if (condition.name === "file") {
    const isThere = (path: string) => exists(resolve(directory, path.replace(/\$\{(project\.)?basedir\}/, ".")));
    const [present, absent] = [textAt(condition, "exists"), textAt(condition, "missing")];
    return present ? isThere(present) : absent !== undefined && !isThere(absent);
  }
  if (condition.name !== "property") return undefined;
  const [name = "", wanted] = [textAt(condition, "name"), textAt(condition, "value")];
  const key = name.replace(/^!/, "");
  const value = valueOf(key);
  if (value === undefined && /^(?:env|java|os)\./.test(key) && !name.startsWith("!")) return undefined;
  if (!wanted) return name.startsWith("!") === !value;
  return wanted.startsWith("!") !== (value === wanted.replace(/^!/, ""));
}
