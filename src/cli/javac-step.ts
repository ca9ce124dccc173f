// `--verify` and `--class-dir`: has javac compile the result, and words its verdict.

import { dirname, join } from "node:path";
import { displayPath } from "../project/paths.ts";
import { isTrustGiven } from "../project/settings/trust.ts";
import type { Invocation } from "./flags.ts";
import { remedyFor, say } from "./reporting.ts";
import { goOnWithout, type Host, type Outcome, type Session } from "./session.ts";

/** Compiles the result, if a flag or a setting asks for that. Returns false if javac stands in the way. */
export async function passesJavac(
  host: Host,
  invocation: Invocation,
  session: Session,
  outcome: Outcome,
): Promise<boolean> {
  const { classDir } = invocation;
  if (!session.settings.verify && classDir === undefined) return true;
  const { processorsOf, verify } = await import("../project/verify/verify.ts");
  const options = { cwd: host.cwd, libraryOf: session.libraries.of, classDir };
  const untrusted = processorsOf(outcome.runs, options).find((jar) => !mayRun(jar, invocation, session));
  if (untrusted !== undefined) {
    say(host.stderr, "warning", goOnWithout(`verifying with ${displayPath(host.cwd, untrusted)}`, invocation));
    return true;
  }
  const verdict = await uninterrupted(host, () => verify(outcome.runs, options));
  if (verdict.kind === "compiles") return true;
  const { errors } = verdict;
  switch (verdict.kind) {
    case "new-errors":
      say(host.stderr, "error", `javac rejects the result, so nothing was written\n${errors}`);
      return false;
    case "old-errors": {
      const remedy = verdict.lacksLibrary ? remedyFor(session.workspace.layout) : "Mend them first.";
      const problem = "javac rejects the input already, so it cannot verify the result, and nothing was written";
      say(host.stderr, "error", `${problem}\n${errors}\nThe result adds no error to these. ${remedy}`);
      return false;
    }
    case "old-errors-elsewhere":
      say(host.stderr, "warning", `javac takes the result, but files outside this run had errors already\n${errors}`);
      return true;
  }
}

/** A jar runs on the user's word, or if the user has asked for javac and the repository does not supply the jar. */
function mayRun(jar: string, { trust, settings: flags, classDir }: Invocation, { workspace }: Session): boolean {
  const isNamed = flags.classpath?.some((entry) => entry === jar || entry === join(dirname(jar), "*"));
  if (isTrustGiven(trust) || isNamed) return true;
  return (flags.verify === true || classDir !== undefined) && !workspace.holds(jar);
}

export async function uninterrupted<Value>(host: Host, work: () => Value): Promise<Value> {
  return host.uninterrupted ? host.uninterrupted(work) : work();
}
