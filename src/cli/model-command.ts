// `typeinsert --print-build-model [PATH…]`

import { printBuildModel } from "../project/build-tools/build-model.ts";
import { resolveTarget } from "../project/files/inputs.ts";
import { ProjectError } from "../project/project-error.ts";
import type { Invocation } from "./flags.ts";
import { remedyFor, say } from "./reporting.ts";
import { type Host, Session } from "./session.ts";

export async function modelCommand(host: Host, invocation: Invocation): Promise<0> {
  const paths = invocation.paths.length > 0 ? invocation.paths : ["."];
  const targets = paths.map((path) => resolveTarget(host.cwd, path));
  const { layout, warnings } = (await Session.open(host, invocation, targets)).workspace;
  if (layout === undefined) {
    throw new ProjectError(`found no Maven, Gradle, Eclipse or Ant build for ${paths.join(", ")}`);
  }
  for (const warning of warnings) say(host.stderr, "warning", warning);
  if (layout.missing.length > 0) say(host.stderr, "warning", remedyFor(layout));
  host.stdout.write(printBuildModel(layout));
  return 0;
}
