// Compiles a whole tree with javac.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { javaFilesIn } from "./files.ts";
import { execute, type Outcome } from "./tools.ts";

/** `sources` are paths below `folder`. The default is all its Java files. */
export function compile(
  [javac, ...flags]: readonly string[],
  folder: string,
  classes: string,
  sources: readonly string[] = javaFilesIn(folder),
): Outcome {
  mkdirSync(classes, { recursive: true });
  const list = join(classes, "sources.txt");
  writeFileSync(list, sources.map((path) => JSON.stringify(path)).join("\n"));
  const quickStart = ["-J-XX:+UseSerialGC", "-J-XX:TieredStopAtLevel=1", "-J-Xss16m"];
  const unlimited = ["-Xmaxerrs", "999999", "-Xmaxwarns", "999999"];
  const options = ["-proc:none", "-encoding", "UTF-8", "-d", classes, ...flags];
  return execute([javac, ...quickStart, ...unlimited, ...options, `@${list}`], { cwd: folder });
}
